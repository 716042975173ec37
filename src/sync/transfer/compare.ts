import { profileName } from '../../catalog/profile-name.ts';
import type { Pair } from '../../catalog/report/files.ts';
import { pairsOf } from '../../catalog/report/files.ts';
import { fileGroupByName } from '../environment.ts';
import type { Agreed, ChangedSide, Value } from './changed-side.ts';
import { changedSideOf } from './changed-side.ts';
import type { ExportedKey, ExportedProfile, Transfer } from './protocol.ts';
import type { LocalSource, TransferSession } from './session.ts';

export interface Difference {
  key: string;
  local: Value;
  hosted: Value;
  changedSide: ChangedSide;
  /** The file that has the key, or would have it. */
  pair: Pair | undefined;
  committed: Value;
  /** Set where `hosted` is the value under the key's new name. */
  renamedTo?: string;
}

/** One locale's files beside its profile. */
export interface Comparison {
  locale: string;
  profile: string;
  /** Undefined when there is no such profile yet. */
  hosted: Pick<ExportedProfile, 'id' | 'fed'> | undefined;
  hasFiles: boolean;
  /** Every key's values, whether or not it was asked for. */
  values: Record<'local' | 'hosted', Map<string, string>>;
  differences: Difference[];
  unchanged: number;
  /** For the baseline: what it had, and what is the same on both sides now. */
  agreed: Map<string, Agreed>;
  errors: Transfer['errors'];
}

/** The file of each key. A key that two files have is a fault of both, so it has none. */
function homesOf(pairs: readonly Pair[], errors: Transfer['errors']): Map<string, Pair | null> {
  const homes = new Map<string, Pair | null>();
  for (const pair of pairs) {
    for (const key of pair.target.entries.keys()) {
      const other = homes.get(key);
      if (other) {
        errors.push({
          file: pair.target.path,
          message: `"${key}" is in ${other.target.path} too. Rename one of them.`,
        });
      }
      homes.set(key, other === undefined ? pair : null);
    }
  }
  return homes;
}

const isUnreadable = ({ source, target }: Pair) => source.state === 'unreadable' || target.state === 'unreadable';

function errorOf({ source, target }: Pair): Transfer['errors'][number] {
  const [fault] = target.state === 'unreadable' ? target.findings : [];
  const message = fault ? `Line ${fault.line}: ${fault.message}` : `Its source, ${source.path}, cannot be read.`;
  return { file: target.path, message };
}

interface Reading {
  field?: 'value' | 'live';
  /** Whether a key that the project has renamed is compared with what its new name holds. */
  followsRename?(key: string): boolean;
}

export async function compare(
  session: TransferSession,
  { files, checkContext }: LocalSource,
  locale: string,
  { field = 'value', followsRename }: Reading,
): Promise<Comparison> {
  const { workspace, context } = session;
  const profile = profileName(locale, session.environment).name;
  const hosted = session.hostedLocales.includes(locale) ? await context.project.read(profile) : undefined;
  const isSource = locale === workspace.config.source;
  const pairs = pairsOf(workspace, files, locale);
  const pasts = await session.past.of(pairs);
  const errors = pairs.filter(isUnreadable).map(errorOf);
  const homes = homesOf(pairs, errors);
  const bySource = new Map(pairs.map((pair) => [pair.source.path, pair]));
  const placeFor = ({ key, chunk }: ExportedKey) =>
    bySource.get(
      checkContext.sources.find(key)?.file.path ??
        (fileGroupByName(workspace, key, chunk) ?? fileGroupByName(workspace, key))?.source ??
        '',
    );

  const rows = new Map(hosted?.keys.map((row) => [row.key, row]));
  const renames = new Map(hosted?.renamed?.filter(({ key }) => followsRename?.(key)).map((each) => [each.key, each]));
  const result: Comparison = {
    locale,
    profile,
    hosted: hosted && { id: hosted.id, fed: hosted.fed },
    hasFiles: pairs.some(({ target }) => target.state !== 'absent'),
    values: { local: new Map(), hosted: new Map() },
    differences: [],
    unchanged: 0,
    agreed: hosted ? session.baseline.read(hosted.id) : new Map(),
    errors,
  };
  for (const key of new Set([...homes.keys(), ...rows.keys(), ...result.agreed.keys()])) {
    const row = rows.get(key);
    const pair = homes.has(key) ? homes.get(key) : row && placeFor(row);
    // An unreadable file is never an empty one.
    if (pair === null || (pair && isUnreadable(pair))) continue;
    const local = pair?.target.get(key) ?? null;
    // A translation that only awaits its move is no change under the old name.
    const isInUse = checkContext.sources.find(key)
      ? (local ?? row?.value) != null
      : local !== null && local !== row?.git;
    const renamed = isInUse ? renames.get(key) : undefined;
    const moved = isSource ? undefined : renamed;
    const sides = { local, hosted: moved ? moved.value : (row?.[field] ?? null) };
    for (const side of ['local', 'hosted'] as const)
      if (sides[side] !== null) result.values[side].set(key, sides[side]);
    if (!session.wants(key)) continue;
    const past = pair && pasts.get(pair);
    const committed = past?.committed(key) ?? null;
    if (sides.local !== sides.hosted) {
      const changedSide = await changedSideOf({
        ...sides,
        committed,
        git: hosted?.fed ? ((renamed ?? row)?.git ?? null) : undefined,
        agreed: result.agreed.get(key),
        wasCommitted: async (value) => past?.had(key, value) ?? false,
      });
      result.differences.push({ key, ...sides, changedSide, pair, committed, renamedTo: moved?.to });
    } else if (sides.local !== null) {
      result.unchanged++;
      result.agreed.set(key, [sides.local, committed]);
    } else result.agreed.delete(key);
  }
  return result;
}
