import { positionalForms } from '../plurals/positional.ts';
import { branchesFor, branchOrder, lackingBranches, onlyInEarlyBranches, wrapTrimmed } from './pipes.ts';
import { type Message, type Syntax, scan } from './syntax.ts';

const PLACEHOLDER = /:([A-Za-z_]\w*)/g;
/** Laravel finds a condition only at the very start of a branch. */
const CONDITION = /^[{[]([-\d.,* ]*)[}\]]/;

const capitalized = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);
const keyOf = (name: string) =>
  name === name.toUpperCase() ? name.toLowerCase() : name.charAt(0).toLowerCase() + name.slice(1);

/** `:Name` and `:NAME` show `name` in their own case. After a letter, as in `mailto:ann`, only the source's names count. */
function scanText(text: string, source?: Message): Message {
  const known = new Map(
    [...(source?.placeholders.keys() ?? [])].flatMap((key) =>
      [key, capitalized(key), key.toUpperCase()].map((name) => [name, key]),
    ),
  );
  const message = scan(
    text,
    PLACEHOLDER,
    ({ 1: name = '', index }) => known.get(name) ?? (/[\w:]/.test(text.charAt(index - 1)) ? undefined : keyOf(name)),
  );
  return { ...message, isUncertain: true };
}

/** Bars part branches only in `trans_choice`, which is not how an app shows a title such as "Home | Shop". */
const isPlural = ({ text, placeholders }: Message) =>
  text.includes('|') && (CONDITION.test(text) || placeholders.has('count') || !text.includes(' | '));

function covers(branch: string, n: number): boolean {
  const condition = CONDITION.exec(branch)?.[1];
  if (!condition) return false;
  const [from = '', to = from] = condition.split(',');
  return (from === '*' || n >= Number(from)) && (to === '*' || n <= Number(to));
}

/** Laravel's plural rules are Symfony's. */
const formsOf = (locale: string) => positionalForms('symfony', locale);

export const laravel: Syntax = {
  special: /[:<|]/,
  tokens: /(?<![\w:]):[A-Za-z_]\w*/,

  read: (text, source) => ({
    ...scanText(text, source),
    optional: source ? undefined : onlyInEarlyBranches(text.split('|'), scanText),
  }),

  supplies: (name, source) => name === 'count' && isPlural(source),

  compare(source, { text }, locale) {
    if (!isPlural(source)) return [];
    const branches = text.split('|');
    const gaps = (formsOf(locale) ?? [])
      .slice(branches.length)
      .filter(({ examples }) => examples.some((n) => !branches.some((branch) => covers(branch, n))));
    return lackingBranches(gaps, '|');
  },

  rewrite(text, locale, reword, wrap) {
    if (!isPlural(scanText(text))) return wrap(reword(text));
    const own = text.split('|');
    const forms = formsOf(locale);
    const isCovered = forms?.every(({ examples }) => examples.every((n) => own.some((branch) => covers(branch, n))));
    const conditional = own.filter((branch) => CONDITION.test(branch));
    // Positions count conditional branches too, so the branches for other numbers go first.
    const general = branchesFor(
      own.map((branch) => branch.replace(CONDITION, '')).slice(conditional.length > 0 ? -1 : 0),
      forms,
    );
    return [...(isCovered ? [] : general), ...conditional]
      .map((branch) => {
        const head = CONDITION.exec(branch)?.[0] ?? '';
        return head + wrapTrimmed(reword(branch.slice(head.length)), wrap);
      })
      .join('|');
  },

  guide: (locale) =>
    'Laravel messages. Copy each :placeholder exactly, never translate its name, and put no letter right after it. ' +
    'Keep HTML tags. A | parts plural branches. Keep a condition at the start of a branch, such as {0} or [2,*], as ' +
    `it is. Branches without one are chosen by position, so write ${branchOrder(formsOf(locale))}.`,
};
