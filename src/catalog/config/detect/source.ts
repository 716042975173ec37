import { UserError } from '../../errors.ts';
import { textOfKey } from '../../formats/keys-as-text.ts';
import type { Entry } from '../../formats/types.ts';
import type { Contents } from '../../report/files.ts';
import { KEYS } from '../fields.ts';
import type { Group } from './groups.ts';
import { entriesOf, filesOf, localesOf, type Scan, shareOf, stemsOf } from './scan.ts';
import { isEnglish } from './series.ts';
import { carriedLocale, findSetSource, unlabelledSource } from './set-source.ts';
import { declaredSource } from './whole.ts';

const USUAL_SOURCES = ['en', 'en-US', 'en-GB'];

/** With no more than this share of the fullest locale's strings, a locale is a framework's stub or a young translation. */
const STUB_SHARE = 0.25;

/** English with less than this share may be a translation that has fallen behind. */
const SURE_SHARE = 0.5;

const unsure = (cause: string, example: string) =>
  new UserError(
    'invalid_input',
    `${cause} Say which locale developers write, as in: localeops init --source ${example}`,
  );

/** How many messages each locale has. Files that only some locales have, such as a framework's, count for nothing. */
function messageCounts(groups: readonly Group[], scan: Scan): Map<string, number> {
  const counts = new Map<string, number>();
  const all = groups.flatMap(({ series }) => series);
  const withEnglish = all.filter(({ files }) => files.size > 1 && [...files.keys()].some(isEnglish));
  for (const { files } of withEnglish.length > 0 ? withEnglish : all) {
    const read = [...files].map(([locale, path]) => scan.read(path, locale));
    const most = Math.max(...read.map((file) => stemsOf([file]).size));
    // An unreadable file counts as the fullest, so that its locale can still be the source.
    for (const file of read) {
      counts.set(
        file.locale,
        (counts.get(file.locale) ?? 0) + (file.state === 'unreadable' ? most : stemsOf([file]).size),
      );
    }
  }
  return counts;
}

/** English is nearly all ASCII, and any long stretch of it has some of its commonest words. */
function readsAsEnglish(texts: readonly string[]): boolean {
  const isForeign = (text: string) => /(?![a-zA-Z])\p{L}/u.test(text);
  const sentences = texts.filter((text) => text.split(' ').length > 4);
  const hasCommonWord = (text: string) => /\b(?:the|to|of|and|you|your|for|this|with|not|are|be)\b/i.test(text);
  return shareOf(texts, isForeign) < 0.1 && (sentences.length < 5 || shareOf(sentences, hasCommonWord) > 0.3);
}

/** An English file that says something else than the unlabelled one is a translation of it. */
function assertEnglishIsSource(group: Group, scan: Scan, english: string): void {
  const unlabelled = unlabelledSource(group, scan, english);
  if (!unlabelled) return;
  const texts = new Set(
    entriesOf(unlabelled.files)
      .map(({ value }) => value)
      .filter(Boolean),
  );
  const own = entriesOf(filesOf(group, scan, english)).filter(({ value }) => value);
  if (texts.size > 0 && own.length > 0 && shareOf(own, ({ value }) => texts.has(value)) < 0.25) {
    throw unsure(`${unlabelled.setting} looks like the source, and the English file like its translation.`, 'de');
  }
}

const textsOf = (files: readonly Contents[], text: (entry: Entry) => string) =>
  entriesOf(files).map(text).filter(Boolean);

/** Whether some group's source is English although no file of its own is named so. */
function hasHiddenEnglish(groups: readonly Group[], all: readonly Group[], scan: Scan): boolean {
  return groups.some((group) => {
    const found = findSetSource(group, all, scan, 'en');
    if (!found?.setting || found.files.some(({ locale }) => locale !== 'en' && !found.from)) return false;
    const texts =
      found.setting === KEYS ? textsOf(filesOf(group, scan), textOfKey) : textsOf(found.files, ({ value }) => value);
    if (found.from || readsAsEnglish(texts)) return true;
    const where = found.setting === KEYS ? `The keys of ${group.path} are` : `${found.setting} is`;
    throw unsure(`${where} the source, in a language that no path names.`, 'de');
  });
}

/** The locale that developers write. Throws where the files leave that in doubt. */
export function chooseSource(groups: readonly Group[], all: readonly Group[], scan: Scan): string {
  const declared = declaredSource(groups, scan);
  if (declared) return declared;
  // Tools write English when nobody has told them the language, so only another one is taken on trust.
  const [carried, ...rivals] = new Set(groups.map((group) => carriedLocale(group, scan)));
  if (carried && rivals.length === 0 && !isEnglish(carried)) return carried;
  const counts = messageCounts(groups, scan);
  const count = (locale: string) => counts.get(locale) ?? 0;
  const [fullest = '', ...others] = [...counts.keys()].sort((a, b) => count(b) - count(a) || (a < b ? -1 : 1));
  const sure = [fullest, ...others].filter(
    (locale) => isEnglish(locale) && count(locale) >= count(fullest) * SURE_SHARE,
  );
  const english = USUAL_SOURCES.find((locale) => sure.includes(locale)) ?? sure[0];
  if (english && english !== 'en' && english !== 'en-US' && hasHiddenEnglish(groups, all, scan)) return 'en';
  if (english) {
    for (const group of groups) assertEnglishIsSource(group, scan, english);
    return english;
  }
  if (hasHiddenEnglish(groups, all, scan)) return 'en';
  if (others.every((locale) => count(locale) <= count(fullest) * STUB_SHARE)) return fullest;
  const sizes = [fullest, ...others].slice(0, 6).map((locale) => `${locale} has ${count(locale)}`);
  const lacksEnglish = groups.every((group) => ![...localesOf(group)].some(isEnglish));
  const cause = lacksEnglish ? 'There is no English file' : 'English has far fewer strings than another locale';
  const extract = lacksEnglish ? ' If the source texts are only in the code, extract them to a file first.' : '';
  throw unsure(`${cause}, so the source is in doubt (${sizes.join(', ')}).${extract}`, fullest);
}
