const COUNT = /%(?:\d\$)?[dnis]\b|%\(\w+\)[ds]|\{\{? ?\w* ?\}\}?|:count\b|\$\d/g;
const MAX_LENGTH = 1000;

const wordsOf = (text: string): string[] =>
  text
    .replace(COUNT, ' ')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

/** Such as `pot` and `pots`, or `entry` and `entries`. */
const isInflected = (word: string, singular: string) =>
  singular.length > 2 &&
  word !== singular &&
  word.startsWith(singular.replace(/(?:y|fe?)$/, '')) &&
  word.length <= singular.length + 3;

/** Whether a list is one message's singular and plural, as gettext's converters write them, and not two messages. */
export function isPluralList(texts: readonly string[]): boolean {
  const [singular = '', plural = ''] = texts;
  if (texts.length !== 2 || singular.length + plural.length > MAX_LENGTH || plural.search(COUNT) < 0) return false;
  const [one, other] = [wordsOf(singular), wordsOf(plural)];
  const changed = other.filter((word) => !one.includes(word));
  if (changed.length === 0) return other.length > 0 && one.length - other.length <= 1;
  return (
    changed.length <= 3 && changed.some((word) => one.some((own) => !other.includes(own) && isInflected(word, own)))
  );
}
