import { plainSpelling } from '../../formats/table.ts';
import { groupBy } from '../../group.ts';
import { libraryNamed } from '../../libraries/index.ts';
import { canonicalLocale } from '../../locale.ts';
import type { Contents } from '../../report/files.ts';
import { SPELLING } from '../fields.ts';
import { patternMatcher } from '../pattern.ts';
import { recognizeLocale } from '../recognize.ts';
import { localeHome } from './folders.ts';
import { localeOfName } from './language-names.ts';
import { entriesOf, filesOf, type LeftOut, type Scan, shareOf, stemOf, stemsOf } from './scan.ts';
import type { FoundSet } from './sets.ts';

const SPARE_COPY =
  /(?:^|[^a-z])(?:old|new|bak|backup|copy|orig|tmp|temp|test|draft|example|sample|schema|min|meta|context|descriptions?|comments?|unused|missing)(?:$|[^a-z])/i;
const RUN_TOGETHER = /^([a-z]{2})(?=[A-Z]{2}$|Han[st]$)/;

/** A name that is no code, such as `pirate`, gets a private one. */
function localeFor(path: string, spelling: string): string | undefined {
  if (plainSpelling(path, spelling) === '') return undefined;
  const parts = spelling.match(/[a-z\d]{1,12}/gi)?.slice(0, 4) ?? [];
  const privateCode = parts.length > 0 ? canonicalLocale(['und', 'x', ...parts].join('-')) : undefined;
  return (
    localeOfName(spelling) ?? canonicalLocale(plainSpelling(path, spelling).replace(RUN_TOGETHER, '$1-')) ?? privateCode
  );
}

/** Why the files that have `spelling` in a locale's place are no translation of the set. */
function objection(
  set: FoundSet,
  spelling: string,
  files: readonly Contents[],
  known: ReadonlySet<string>,
): string | undefined {
  const entries = entriesOf(files);
  if (libraryNamed(set.library)?.files?.notLocales?.includes(spelling)) return 'it holds notes for translators';
  if (files.every(({ state }) => state === 'unreadable')) return 'its name is no known locale, and it cannot be read';
  if (shareOf(entries, ({ key }) => known.has(stemOf(key))) <= 0.5)
    return "its name is no known locale, and it lacks the set's keys";
  if (SPARE_COPY.test(spelling)) return 'its name says that it is no translation in use';
  if (!SPELLING.test(spelling)) return 'a config cannot spell its name. Rename it to a locale code';
  if (canonicalLocale(spelling) || localeOfName(spelling) || RUN_TOGETHER.test(spelling)) return undefined;
  const texts = new Set(entriesOf(set.sources).map(({ value }) => value));
  return entries.every(({ value }) => !value || texts.has(value))
    ? 'its name is no locale, and it translates nothing'
    : undefined;
}

/**
 * Adds to a set the files in its folder that share its keys under names that are no known locale. `taken` are the
 * files of all sets. Gives the files that stay out.
 */
export function adoptNeighbours(set: FoundSet, scan: Scan, taken: ReadonlySet<string>): LeftOut[] {
  const found = set.series.flatMap((series) => {
    const bindingsOf = patternMatcher(series.template);
    return scan.paths.flatMap((path) => {
      const spelling = taken.has(path) ? undefined : bindingsOf(path)[0]?.spelling;
      return spelling ? { series, path, spelling } : [];
    });
  });
  const known =
    found.length > 0 ? stemsOf(set.sources.length > 0 ? set.sources : filesOf(set, scan)) : new Set<string>();
  return [...groupBy(found, ({ spelling }) => spelling)].flatMap(([spelling, own]) => {
    const locale = localeFor(set.path, spelling) ?? '';
    const twin = own.map(({ series }) => series.files.get(locale)).find(Boolean);
    const files = own.map(({ path }) => scan.read(path, locale, set.library));
    const reason = twin
      ? `${twin} is ${locale} too`
      : locale
        ? objection(set, spelling, files, known)
        : 'its name is no locale';
    if (!reason) for (const { series, path } of own) series.files.set(locale, path);
    // Beside files at a project's top, as with {locale}.json, most neighbours are plainly something else.
    const isNotable = localeHome(set.path) !== undefined || twin;
    const path = own.length === 1 && own[0] ? own[0].path : set.path.replaceAll('{locale}', () => spelling);
    return reason && isNotable ? { path, reason } : [];
  });
}

/** The spellings in the sets' paths that only an alias makes a locale. */
export function aliasesOf(sets: readonly FoundSet[]): Record<string, string> {
  const aliases = sets.flatMap(({ series }) =>
    series.flatMap(({ template, files }) => {
      const bindingsOf = patternMatcher(template);
      return [...files].flatMap(([locale, path]) => {
        const spelling = bindingsOf(path)[0]?.spelling ?? locale;
        return spelling === '' || recognizeLocale(plainSpelling(path, spelling)) === locale ? [] : [[locale, spelling]];
      });
    }),
  );
  return Object.fromEntries(aliases.sort());
}
