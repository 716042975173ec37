import { fileId } from '../config/file-place.ts';
import { decodeText } from '../formats/encoding.ts';
import { type Rules, rulesOf } from '../messages/check.ts';
import { type CountedPair, coverageOf, withGaps } from './coverage.ts';
import { type Contents, type Pair, readLocale, readSources, type SourceCatalog } from './files.ts';
import { checkSources, checkTargets, inReportOrder, missingFindings, type Observation } from './findings.ts';
import { introduced } from './introduced.ts';
import { needsLessons } from './needs-lessons.ts';
import { bytesOf, differingPairs, differingSources, sidesOf } from './sides.ts';
import type { BaseFiles, ProjectFiles, Report, StaleUnits } from './types.ts';

const NONE: StaleUnits = new Map();

/** The earlier text of each unit that the change rewords, by unit id. */
function rewordedUnits(before: readonly SourceCatalog[], after: readonly SourceCatalog[]): Map<string, string> {
  const earlier = new Map(before.flatMap(({ index }) => index.units.map(({ id, text }) => [id, text] as const)));
  const reworded = new Map<string, string>();
  for (const { id, text } of after.flatMap(({ index }) => index.units)) {
    const was = earlier.get(id);
    if (was !== undefined && was !== text) reworded.set(id, was);
  }
  return reworded;
}

/** The translations that a change leaves as they were while it rewords their source. */
function madeStale(before: readonly Pair[], after: readonly Pair[], reworded: ReadonlyMap<string, string>): StaleUnits {
  if (reworded.size === 0) return NONE;
  const earlier = new Map(before.flatMap(({ target }) => [...target.entries]));
  return new Map(
    after.map(({ source, target }) => {
      const edited = [...target.entries.values()].filter(({ key, value }) => earlier.get(key)?.value !== value);
      const updated = new Set(edited.map(({ key }) => source.index.unitOf(key)?.id));
      return [fileId(target), new Map([...reworded].filter(([id]) => !updated.has(id)))];
    }),
  );
}

function linesOf(project: ProjectFiles, path: string): string[] {
  const decoded = decodeText(bytesOf(project, path) ?? new Uint8Array());
  return decoded.ok ? decoded.text.split('\n').map((line) => line.trim().replace(/,$/, '')) : [];
}

/** The earlier state of each source that the change leaves as it was, by path. */
function untouchedSources(
  oldSources: readonly SourceCatalog[],
  sources: readonly SourceCatalog[],
  isSameFile: (path: string) => boolean,
) {
  const syntaxes = new Map(sources.map(({ path, syntax }) => [path, syntax]));
  const untouched = oldSources.filter(
    ({ path, syntax, isGathered }) => !isGathered && syntaxes.get(path) === syntax && isSameFile(path),
  );
  return new Map(untouched.map((source) => [source.path, source]));
}

function findingsIn(touched: readonly CountedPair[], others: readonly Pair[], rules: Rules): Observation[] {
  return [...checkTargets(touched, rules, others), ...touched.flatMap((pair) => missingFindings(pair, rules))];
}

/** When a change repairs an unreadable file, the faults on lines that the file already had are not the change's. */
function withoutOldLines(
  findings: Observation[],
  unreadable: readonly Contents[],
  before: ProjectFiles,
  after: ProjectFiles,
) {
  const oldLines = new Map(
    unreadable.map(({ path }) => {
      const had = new Set(linesOf(before, path));
      return [path, linesOf(after, path).map((line) => had.has(line))];
    }),
  );
  return findings.filter(({ file, line, key }) => key === null || !oldLines.get(file)?.[line - 1]);
}

/**
 * The findings that a change brings in, missing keys among them, and the coverage after it. `before` is undefined when
 * there were no locale files. Without `stale` from a longer history, it is worked out from the change alone. With
 * `onlyTouched`, the locales that the change leaves alone are neither read nor counted.
 */
export function checkChange(
  before: BaseFiles | undefined,
  project: ProjectFiles,
  { stale, onlyTouched }: { stale?: StaleUnits; onlyTouched?: boolean } = {},
): Report {
  const empty = { ...project, layout: { locales: [], families: [] } };
  const sides = sidesOf(before ?? empty, project);
  const { old, now: after, isSameFile, forget } = sides;
  const learns = needsLessons(sides);
  const [oldSources, sources] = [readSources(old, { learns }), readSources(after, { learns })];
  const rules = rulesOf(after.config);
  const untouched = untouchedSources(oldSources, sources, isSameFile);
  const reworded = rewordedUnits(oldSources, sources);
  const isUnreadable = ({ state }: Contents) => state === 'unreadable';
  const isGone = (key: string) => !sources.some(({ index }) => index.unitOf(key));

  const [wasSource, isSource] = differingSources(oldSources, sources);
  const inSources = introduced(checkSources(wasSource, rules), checkSources(isSource, rules), isGone);
  const found = [withoutOldLines(inSources, oldSources.filter(isUnreadable), old, after)];
  const locales: Report['locales'] = {};
  for (const locale of after.layout.locales) {
    // Where neither the source nor the target changed, no finding is new, so the pair is only counted.
    const isSame = ({ path, fileGroup }: SourceCatalog) => {
      const target = fileGroup.targets[locale];
      return target === undefined || (untouched.get(path)?.fileGroup.targets[locale] === target && isSameFile(target));
    };
    if (onlyTouched && sources.every(isSame)) continue;
    const current = readLocale(after, sources, locale);
    const same = current.filter(({ source }) => isSame(source));
    const samePaths = new Set(same.map(({ source }) => source.path));
    const isTouched = ({ path }: SourceCatalog) => !samePaths.has(path);
    const oldPairs = withGaps(readLocale(old, oldSources.filter(isTouched), locale, oldSources), NONE);
    const pairs = withGaps(current, stale ?? madeStale([...same, ...oldPairs], current, reworded));
    forget();
    locales[locale] = coverageOf(pairs);
    if (same.length === current.length) continue;

    const touched = pairs.filter(({ source }) => isTouched(source));
    const [was, is] = differingPairs(oldPairs, touched);
    const now = findingsIn(is, same, rules);
    const own = now.filter(({ code, key }) => code !== 'stale' || reworded.has(key ?? ''));
    const added = introduced(findingsIn(was, same, rules), own, isGone);
    const unreadable = oldPairs
      .map(({ source, target }) => [source, target])
      .filter((files) => files.some(isUnreadable));
    found.push(withoutOldLines(added, unreadable.flat(), old, after));
  }
  return { findings: inReportOrder(found.flat()), locales };
}
