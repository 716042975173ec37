import type { Entry } from '../formats/types.ts';
import type { Library, PluralStyle } from '../libraries/library.ts';
import { CATEGORIES, isCategory } from '../plurals/cldr.ts';
import { isPluralList } from '../plurals/lists.ts';
import type { PluralKeys } from './types.ts';

/** The ending of a key that has none, such as `pot` beside `pot_plural`. */
export const BARE = '';

const POSITIONS = ['0', '1', '2', '3', '4', '5'];
const ENDINGS: Record<PluralStyle, readonly string[]> = {
  map: [BARE, ...CATEGORIES],
  suffix: [BARE, ...CATEGORIES],
  legacy: [BARE, 'plural', ...POSITIONS],
  list: POSITIONS,
};
const COUNT = /[{<]-? {0,4}\.?count {0,4}[,}>|]/i;
const LAST_FORM = /^(.+)(\.other|_other|_plural)$/s;

export const keyFor = (style: PluralStyle, base: string, ending: string) =>
  ending === BARE ? base : `${base}${style === 'map' || style === 'list' ? '.' : '_'}${ending}`;

function pluralKeys(style: PluralStyle, base: string, isFree: (key: string, ending: string) => boolean): PluralKeys {
  const keys = new Map<string, string>();
  for (const ending of ENDINGS[style]) {
    const key = keyFor(style, base, ending);
    if (isFree(key, ending)) keys.set(ending, key);
  }
  return { style, base, keys };
}

/** Finds lists of choices that show a count, such as `tab_open: "Open ({{count}})"`. Their `tab_other` is no plural. */
export function basesOfCountedLists(entries: readonly Entry[]): Set<string> {
  const members = entries.filter(({ key, value }) => COUNT.test(value) && !isCategory(key.split(/[._]/).at(-1) ?? ''));
  return new Set(members.flatMap(({ key }) => [key.replace(/\.[^.]*$/, '.'), key.replace(/_[^._]*$/, '_')]));
}

/**
 * The plural group that `entry` is the last form of. A lone `other` is usually the choice "Other" in a list, so a group
 * also needs a `one` form or a count in its text. In a style that is not the library's own, it needs both.
 */
export function groupEndingAt(
  entry: Entry,
  library: Partial<Library>,
  has: (key: string) => boolean,
  lists: ReadonlySet<string>,
): PluralKeys | undefined {
  if (!entry.key.endsWith('other') && !entry.key.endsWith('_plural')) return undefined;
  const [, base, ending] = LAST_FORM.exec(entry.key) ?? [];
  if (base === undefined) return undefined;
  if (library.declaresPlurals) {
    const isForm = entry.segments.length > 1 && entry.segments.at(-1) === 'other';
    const ownsBase = library.declaresPerLocale === true && !has(base);
    return isForm ? pluralKeys('map', base, (_, end) => end !== BARE || ownsBase) : undefined;
  }
  if (ending === '_plural') {
    const isPair = library.plurals?.includes('legacy') && has(base) && !has(`${base}_other`);
    return isPair ? pluralKeys('legacy', base, (key, end) => !/\d/.test(end) || !has(key)) : undefined;
  }
  const style = ending === '.other' ? 'map' : 'suffix';
  if (entry.countsWholeNumbers) return pluralKeys(style, base, (_, end) => end !== BARE || !has(base));
  const hasSingular = has(keyFor(style, base, 'one'));
  const hasCount = (library.showsCount ?? COUNT).test(entry.value);
  // Few languages have a dual, so `step_one`, `step_two` and `step_other` with no count are a list.
  if (!hasCount && has(keyFor(style, base, 'two')) && !has(keyFor(style, base, 'few')) && !base.endsWith('_ordinal')) {
    return undefined;
  }
  const isCounted = hasCount && (has(base) || !lists.has(entry.key.slice(0, -'other'.length)));
  if (!(library.plurals?.[0] === style ? hasSingular || isCounted : hasSingular && hasCount)) return undefined;
  // Beside `pot_one`, `pot` is a message of its own, for calls without a count. Without it, `pot` is the singular.
  const ownsBase = !has(base) || (style === 'suffix' && !hasSingular);
  return pluralKeys(style, base, (_, end) => end !== BARE || ownsBase);
}

/** The group of a singular and a plural that are numbered: the items of a list, or Weblate's `pot_0` and `pot_1`. */
export function numberedGroupAt(
  entry: Entry,
  library: Partial<Library>,
  byKey: ReadonlyMap<string, Entry>,
): PluralKeys | undefined {
  const style = entry.key.endsWith('.1') ? 'list' : entry.key.endsWith('_1') ? 'legacy' : undefined;
  if (library.declaresPlurals) return undefined;
  if (!style || (style === 'legacy' && !(library.plurals?.includes(style) && COUNT.test(entry.value))))
    return undefined;
  const base = entry.key.slice(0, -2);
  const singular = byKey.get(keyFor(style, base, '0'));
  if (!singular || byKey.has(keyFor(style, base, '2')) || !isPluralList([singular.value, entry.value]))
    return undefined;
  return pluralKeys(style, base, (key, ending) => /\d/.test(ending) || !byKey.has(key));
}

/** The forms that a translation may split a single message into, because the app passes it a count. */
export function formsOfSingle(
  entry: Entry,
  library: Partial<Library>,
  legacy: boolean,
  has: (key: string) => boolean,
): PluralKeys | undefined {
  const style = legacy ? 'legacy' : library.plurals?.[0];
  const parent = library.otherIsBare && entry.key.endsWith('.other') ? entry.key.slice(0, -'.other'.length) : undefined;
  if (parent && !has(parent)) return pluralKeys('map', parent, (_, ending) => ending === BARE || ending === 'other');
  const count = (library.declaresPerLocale && library.showsCount) || COUNT;
  const takesCount = count.test(entry.value) || library.keys?.counted?.test(entry.key);
  if (!style || !takesCount || (library.declaresPlurals && !library.declaresPerLocale)) return undefined;
  return pluralKeys(style, entry.key, (key, ending) => ending === BARE || !has(key));
}
