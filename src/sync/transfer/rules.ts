import type { Config } from '../../catalog/config/types.ts';
import type { Entry } from '../../catalog/formats/types.ts';
import { groupBy } from '../../catalog/group.ts';
import { placeOf } from '../../catalog/place.ts';
import type { SourceCatalog } from '../../catalog/report/files.ts';
import { type ChunkWriting, type PushedRules, pushedRules } from '../pushed-rules.ts';
import type { TransferSession } from './session.ts';

function factsOf({ key, segments, placeholders, format, countsWholeNumbers }: Entry): ChunkWriting['keys'][number] {
  const splitsAtDots = segments.every((segment) => typeof segment === 'string' && !segment.includes('.'));
  return { key, place: splitsAtDots ? undefined : placeOf(segments), placeholders, format, countsWholeNumbers };
}

const saysMore = ({ key: _, ...facts }: ChunkWriting['keys'][number]) =>
  Object.values(facts).some((fact) => fact !== undefined);

/** A chunk's files may be written in several ways. The commonest comes first, and the others list all their keys. */
function writingIn(chunk: string, files: readonly SourceCatalog[]): ChunkWriting[] {
  const ways = [...groupBy(files, ({ syntax, conventions }) => JSON.stringify([syntax, conventions])).values()];
  return ways
    .flatMap((own) => {
      const keys = own.flatMap(({ entries }) => [...entries.values()].map(factsOf));
      return own.slice(0, 1).map(({ syntax, conventions }) => ({ chunk, syntax, conventions, keys }));
    })
    .sort((a, b) => b.keys.length - a.keys.length)
    .map((way, at) => (at === 0 ? { ...way, keys: way.keys.filter(saysMore) } : way));
}

function rulesIn(config: Config, files: readonly SourceCatalog[], present: PushedRules | null): PushedRules {
  const { source, checks, placeholders, ignore, translate } = config;
  const writing = [...groupBy(files, ({ fileGroup }) => fileGroup.chunk)].flatMap(([chunk, own]) =>
    // An unreadable file shows nothing, so what is known of its chunk stays.
    own.some(({ state }) => state === 'unreadable')
      ? (present?.writing.filter((each) => each.chunk === chunk) ?? [])
      : writingIn(chunk, own),
  );
  return pushedRules.parse({ source, checks, placeholders, ignore, glossary: translate.glossary, writing });
}

export const areSameRules = (one: PushedRules, other: PushedRules | null): boolean =>
  JSON.stringify(one) === JSON.stringify(other);

/** Has an environment that no branch feeds checked as the files are. Returns whether that changes its rules. */
export async function pushRules(
  { context: { project }, workspace, environment }: TransferSession,
  files: readonly SourceCatalog[],
  dryRun: boolean,
): Promise<boolean> {
  const present = await project.rules(environment);
  if (!present || present.fed) return false;
  const rules = rulesIn(workspace.config, files, present.rules);
  if (areSameRules(rules, present.rules)) return false;
  if (!dryRun) await project.setRules(environment, rules);
  return true;
}
