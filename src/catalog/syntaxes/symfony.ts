import { positionalForms } from '../plurals/positional.ts';
import { ICU_ARGUMENT, icu } from './icu/index.ts';
import { branchesFor, branchOrder, lackingBranches, onlyInEarlyBranches, splitOutside, wrapTrimmed } from './pipes.ts';
import { broken, doubtful, excerpt, type Message, type Problem, type Syntax, scan } from './syntax.ts';

/** Neither `%C3%A9` in an address nor the text between the signs of "5%到10%" is a placeholder. */
const PLACEHOLDER =
  /%(?![\dA-F]{2}%)([A-Za-z_][\w.-]*)%|(?<!\d)%(?![\dA-F]{2}%)(\p{L}[\p{L}\p{M}_]*)%|\{\{ *[^{}\s]+ *\}\}/gu;
const NUMBER = /-?\d+(?:\.\d+)?/.source;
/** Laravel writes `*` where Symfony has `Inf`. */
export const INTERVAL = new RegExp(
  `^\\s*(?:\\{\\s*(-?\\d[-\\d.,\\s]*)\\}|([[\\]])\\s*(-Inf|\\*|${NUMBER})\\s*,\\s*(\\+?Inf|\\*|${NUMBER})\\s*([[\\]]))`,
);
const LABEL = /^\s*\w+:\s/;
const PIPE = /\|\||\|/g;

interface SymfonyMessage extends Message {
  branches: readonly string[];
}

/** Symfony replaces exact text, so the spaces in `{{ limit }}` are part of its name. */
const scanText = (text: string) => scan(text, PLACEHOLDER, ([written, name, foreign]) => name ?? foreign ?? written);
const hasInterval = (branch: string) => INTERVAL.test(branch);

/** Bars separate branches only when the app passes a count, which it does not for a title such as "Home | Shop". */
const isPlural = ({ text, branches, placeholders }: SymfonyMessage) =>
  branches.some(hasInterval) || (branches.length > 1 && (placeholders.has('count') || !text.includes(' | ')));

function covers(branch: string, n: number): boolean {
  const [, list, left, from, to, right] = INTERVAL.exec(branch) ?? [];
  if (list !== undefined) return list.split(',').some((item) => item.trim() !== '' && Number(item) === n);
  if (from === undefined || to === undefined) return false;
  const [low, high] = [/\d/.test(from) ? Number(from) : -Infinity, /\d/.test(to) ? Number(to) : Infinity];
  return (left === '[' ? n >= low : n > low) && (right === ']' ? n <= high : n < high);
}

function branchProblems(
  source: SymfonyMessage,
  { branches }: SymfonyMessage,
  locale: string,
  isSymfony = false,
): Problem[] {
  const plain = branches.filter((branch) => !hasInterval(branch));
  const garbled = plain.find((branch) => /^\s*[[\]{][^|]{0,12}(?:Inf|\d\s*[,،]|\d\s*\})/i.test(branch));
  if (garbled !== undefined && source.branches.every(hasInterval)) {
    const message = `The interval at ${excerpt(garbled.trim(), 0)} cannot be read. Write it like {0}, [2,4] or ]1,Inf[.`;
    return [broken('syntax', message)];
  }
  const categories = positionalForms('symfony', locale);
  if (!categories || (branches.length === 1 && plain.length === 1 && categories.length === 1)) return [];
  const sourceTakes = (n: number) => source.branches.some((branch) => !hasInterval(branch) || covers(branch, n));
  const gaps = categories
    .slice(plain.length)
    .map((form) => ({
      ...form,
      examples: form.examples.filter((n) => sourceTakes(n) && !branches.some((branch) => covers(branch, n))),
    }))
    .filter(({ examples }) => examples.length > 0);
  // Symfony shows a lone branch for every number, and throws when it has several and none fits.
  const isCounted = source.placeholders.has('count') || source.branches.some(hasInterval);
  const throws = isSymfony && isCounted && (branches.length > 1 || plain.length === 0);
  return lackingBranches(gaps, '|', throws ? broken : doubtful);
}

export const symfony: Syntax<SymfonyMessage> = {
  special: /[%{}<|]/,
  tokens: PLACEHOLDER,

  // Symfony keeps ICU messages in `+intl-icu` files, which one path pattern matches along with the others.
  instead: (text) => (ICU_ARGUMENT.test(text) ? icu : undefined),

  read(text) {
    const branches = splitOutside(text, PIPE);
    return { ...scanText(text), branches, optional: onlyInEarlyBranches(branches, scanText) };
  },

  supplies: (name, source) => name === '{{ value }}' || (name === 'count' && isPlural(source)),

  compare: (source, target, locale) => (isPlural(source) ? branchProblems(source, target, locale) : []),

  rewrite(text, locale, reword, wrap) {
    const message = symfony.read(text);
    if (!isPlural(message)) return wrap(reword(text));
    const plain = message.branches.filter((branch) => !hasInterval(branch));
    return [...message.branches.filter(hasInterval), ...branchesFor(plain, positionalForms('symfony', locale))]
      .map((branch) => {
        const head = (INTERVAL.exec(branch) ?? LABEL.exec(branch))?.[0] ?? '';
        return head + wrapTrimmed(reword(branch.slice(head.length)), wrap);
      })
      .join('|');
  },

  guide(locale) {
    const order = branchOrder(positionalForms('symfony', locale));
    return (
      'Symfony messages. Copy each %placeholder% and {{ placeholder }} exactly, spaces included, and never translate ' +
      'its name. Keep HTML tags. A | parts plural branches. Keep an interval at the start of a branch, such as {0} ' +
      `or ]1,Inf[, as it is. Branches without an interval are chosen by position, so write ${order}.`
    );
  },
};

/** Where the config names Symfony itself, and not only this syntax, it is known what makes it throw. */
export const strictSymfony: Syntax<SymfonyMessage> = {
  ...symfony,
  compare: (source, target, locale) => (isPlural(source) ? branchProblems(source, target, locale, true) : []),
};
