import { UserError } from '../errors.ts';
import { decodeText } from '../formats/encoding.ts';
import { checkLocale, checkSources, inReportOrder } from './check.ts';
import { type Contents, type Pair, readLocale, readSources, type Source } from './files.ts';
import type { Observation } from './findings.ts';
import { introduced } from './introduced.ts';
import type { ProjectFiles, Report, StaleUnits } from './types.ts';

const NONE: StaleUnits = new Map();

/** The earlier text of each unit that the change rewords, by unit id. */
function rewordedUnits(before: readonly Source[], after: readonly Source[]): Map<string, string> {
  const earlier = new Map(before.flatMap(({ index }) => index.units.map(({ id, text }) => [id, text] as const)));
  const reworded = new Map<string, string>();
  for (const { id, text } of after.flatMap(({ index }) => index.units)) {
    const was = earlier.get(id);
    if (was !== undefined && was !== text) reworded.set(id, was);
  }
  return reworded;
}

/** The translations that a change leaves as they were while it rewords their source. */
function leftBehind(
  before: readonly Pair[],
  after: readonly Pair[],
  reworded: ReadonlyMap<string, string>,
): StaleUnits {
  if (reworded.size === 0) return NONE;
  const earlier = new Map(before.flatMap(({ target }) => [...target.entries]));
  return new Map(
    after.map(({ source, target }) => {
      const edited = [...target.entries.values()].filter(({ key, value }) => earlier.get(key)?.value !== value);
      const updated = new Set(edited.map(({ key }) => source.index.unitOf(key)?.id));
      return [target.path, new Map([...reworded].filter(([id]) => !updated.has(id)))];
    }),
  );
}

function linesOf(project: ProjectFiles, path: string): string[] {
  try {
    const decoded = decodeText(project.readFile(path) ?? new Uint8Array());
    return decoded.ok ? decoded.text.split('\n').map((line) => line.trim().replace(/,$/, '')) : [];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** A file that could not be read hid its faults. Mending it brings in only those on lines that it did not have. */
function withoutUnveiled(
  findings: Observation[],
  veiled: readonly Contents[],
  before: ProjectFiles,
  after: ProjectFiles,
) {
  const oldLines = new Map(
    veiled.map(({ path }) => {
      const had = new Set(linesOf(before, path));
      return [path, linesOf(after, path).map((line) => had.has(line))];
    }),
  );
  return findings.filter(({ file, line, key }) => key === null || !oldLines.get(file)?.[line - 1]);
}

/**
 * The findings that a change brings in, missing keys among them, and the coverage after it. `before` is undefined when
 * there were no locale files. Without `stale` from a longer history, it is worked out from the change alone.
 */
export function checkChange(before: ProjectFiles | undefined, after: ProjectFiles, stale?: StaleUnits): Report {
  const old = before ?? { ...after, layout: { locales: [], families: [] } };
  const [oldSources, sources] = [readSources(old), readSources(after)];
  const reworded = rewordedUnits(oldSources, sources);
  const isUnreadable = ({ state }: Contents) => state === 'unreadable';
  const isGone = (key: string) => !sources.some(({ index }) => index.unitOf(key));

  const inSources = introduced(checkSources(old, oldSources), checkSources(after, sources), isGone);
  const found = [withoutUnveiled(inSources, oldSources.filter(isUnreadable), old, after)];
  const locales: Report['locales'] = {};
  for (const locale of after.layout.locales) {
    const [oldPairs, pairs] = [readLocale(old, oldSources, locale), readLocale(after, sources, locale)];
    const now = checkLocale(after, pairs, stale ?? leftBehind(oldPairs, pairs, reworded), true);
    const ownFindings = now.findings.filter(({ code, key }) => code !== 'stale' || reworded.has(key ?? ''));
    const added = introduced(checkLocale(old, oldPairs, NONE, true).findings, ownFindings, isGone);
    const veiled = oldPairs.flatMap(({ source, target }) =>
      isUnreadable(source) || isUnreadable(target) ? [source, target] : [],
    );
    found.push(withoutUnveiled(added, veiled, old, after));
    locales[locale] = now.coverage;
  }
  return { findings: inReportOrder(found.flat()), locales };
}
