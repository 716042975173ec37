import { everydayCategories, listCategories } from '../plurals/cldr.ts';
import { onlyInEarlyBranches, splitOutside, wrapTrimmed } from './pipes.ts';
import { broken, doubtful, excerpt, type Message, type Problem, type Syntax, scan } from './syntax.ts';

/** How one generation of vue-i18n reads a message. */
interface Grammar {
  /** Has the name as its only group. */
  named: RegExp;
  /** The same for a translation of a text with placeholders, where that is wider. */
  namedWithValues?: RegExp;
  link: RegExp;
  /** What stands for a special character. Undefined where there are none, and so nothing is a syntax error. */
  escaped?: RegExp;
  /** An `@` that starts no link makes it throw. Undefined where the version is not known. */
  rejectsAt?: boolean;
}

interface VueMessage extends Message {
  branches: readonly string[];
}

const LITERAL = /\{[ \n]*'(?:[^'\\\n]|\\['\\]|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{6})*'[ \n]*\}/;
const LITERAL_OR_BACKSLASH = new RegExp(`\\\\[{}@|\\\\]|${LITERAL.source}`);
/** A link's key runs up to the next space. */
const ENDS_IN_LINK = /@(?:\.\w+)?:[^\s@]+$/;
const AT_SIGN = "vue-i18n reads @ as the start of a link. Write {'@'} for the sign itself.";

const MOST_NAMES = 20;

const isCount = (name: string) => name === 'n' || name === 'count';

function faultIn(prose: string, branches: readonly string[], { escaped, rejectsAt }: Grammar): string | undefined {
  if (!escaped) return undefined;
  const brace = prose.search(/[{}]/);
  if (brace >= 0) {
    return `The brace at ${excerpt(prose, brace)} is no whole placeholder. Write {name}, or {'{'} for a brace itself.`;
  }
  if (rejectsAt && prose.includes('@')) return AT_SIGN;
  if (branches.length === 1 || branches.every((branch) => /[^ \n]/.test(branch))) return undefined;
  return "A plural branch is empty. Fill it, or write {'|'} for the bar itself.";
}

function compare(source: VueMessage, target: VueMessage, locale: string, grammar: Grammar): Problem[] {
  const problems: Problem[] = [];
  // Version 8 takes a bare @ and later ones do not. A source that escapes it shows which is in use.
  if (grammar.rejectsAt === undefined && target.prose.includes('@') && !source.prose.includes('@')) {
    problems.push((source.text.includes("{'@'}") ? broken : doubtful)('syntax', AT_SIGN));
  }
  const [from, to] = [source.branches.length, target.branches.length];
  if (from > 1 && to === 1 && (everydayCategories(locale)?.length ?? 1) > 1) {
    problems.push(doubtful('plural', `The source has ${from} plural branches, and this has one. Part them with |.`));
  }
  if (grammar.escaped && from === 1 && to > 1 && ![...source.placeholders.keys()].some(isCount)) {
    problems.push(doubtful('plural', "A | parts plural branches, so only one side shows. Write {'|'} for a bar."));
  }
  return problems;
}

function guide(locale: string, { escaped, rejectsAt }: Grammar): string {
  const categories = everydayCategories(locale) ?? [];
  const own =
    categories.length > 2
      ? ` This language tells apart ${listCategories(categories)}, so word the last branch to suit any number.`
      : '';
  const literals = escaped
    ? ` Copy literals such as {'@'}, and write the characters @, |, { and } that way${rejectsAt ? '' : ', unless the source has them bare'}.`
    : '';
  return (
    'vue-i18n messages. Copy each {placeholder} and each link such as @:some.key exactly, with a space after a ' +
    `link.${literals} Keep HTML tags. A | parts plural branches, which are chosen by position: two mean ` +
    `"1 | any other number", and three mean "0 | 1 | any other number". Keep as many branches as the source has.${own}`
  );
}

function vueOf(grammar: Grammar): Syntax<VueMessage> {
  const { named, link, escaped } = grammar;
  const token = new RegExp(`${escaped ? `${escaped.source}|` : ''}(${link.source})|${named.source}`, 'gu');
  const tokenOrPipe = new RegExp(`${token.source}|\\|`, 'gu');
  /** A link can take its key from a placeholder, as in `@:{section}`. */
  const scanText = (text: string) => scan(text, token, ([, link, name]) => name ?? link?.match(/\{\s*(\w+)\s*\}/)?.[1]);

  return {
    special: /[{}<@|]/,
    tokens: token,

    read(text, source) {
      const message = scanText(text);
      if (grammar.namedWithValues && source?.placeholders.size) {
        for (const [written, name = ''] of text.matchAll(grammar.namedWithValues)) {
          if (!source.text.includes(written)) message.placeholders.set(name, written);
        }
      }
      if (source && source.branches.length > 1 && [...message.placeholders.keys()].some(isCount)) {
        // A plural gets its number under both names, so either shows it.
        for (const [name, written] of source.placeholders) if (isCount(name)) message.placeholders.set(name, written);
      }
      const branches = splitOutside(text, tokenOrPipe);
      return {
        ...message,
        branches,
        fault: faultIn(message.prose, branches, grammar),
        optional: onlyInEarlyBranches(branches, scanText),
        references: [...text.matchAll(token)].flatMap(([, link]) => (link ? [link.replace(/^@\.\w+/, '@')] : [])),
      };
    },

    // Apps often pass a plural's number under a name of their own too. The file's other plurals show that name.
    namesInFile: (entries) =>
      [
        ...new Set(
          entries.flatMap(({ value }) => {
            const names = value.includes('|') ? [...scanText(value).placeholders.keys()] : [];
            return names.length === 1 ? names : [];
          }),
        ),
      ].slice(0, MOST_NAMES),

    supplies: (name, source, _, fromFile) =>
      source.branches.length > 1 && (isCount(name) || fromFile?.includes(name) === true),

    compare: (source, target, locale) => compare(source, target, locale, grammar),

    rewrite: (text, _, reword, wrap) =>
      splitOutside(text, tokenOrPipe)
        .map((branch) => wrapTrimmed(reword(branch), (words) => wrap(ENDS_IN_LINK.test(words) ? `${words} ` : words)))
        .join('|'),

    guide: (locale) => guide(locale, grammar),
  };
}

/** For a version that is not known. Its names are wider than vue-i18n's own, to fit `{user.name}` and `{0:N2}` too. */
export const vue = vueOf({
  named: /\{\s*([\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.-]*)(?::[^{}]*|\s*)\}/u,
  link: /@(?:\.[a-zA-Z]+)?:(?:\{[^{}]*\}|\([^()]*\)|[\w-]+(?:\.[\w-]+)*)/,
  escaped: /\\[{}@|\\]|\{\s*'(?:[^'\\]|\\.)*'\s*\}/,
});

export const vue8 = vueOf({
  named: /\{(\w[\p{L}\p{M}\p{N}_$.-]*)\}/u,
  link: /@(?:\.[a-zA-Z]+)?:(?:[\w./-]+|\([\w:|./-]+\))/,
  // Without values it shows the text as it is. With them, it takes nearly anything in braces for a name.
  namedWithValues: /\{(\w[^}]{0,200})\}/g,
  rejectsAt: false,
});

/** From version 9 on, messages are compiled, and one that does not compile throws. */
const COMPILED: Grammar = {
  named: /\{[ \n]*([A-Za-z_][\w$-]*|-?\d+)[ \n]*\}/,
  link: /@(?:\.[A-Za-z_][\w$]*)?:(?:\{[ \n]*(?:[A-Za-z_][\w$-]*|\d+|'[^'\n]*')[ \n]*\}|\([^(){@|]*\)|[^{@|() :.\n][^{@|() ]*)/,
  escaped: LITERAL,
  rejectsAt: true,
};

export const vue9 = vueOf(COMPILED);

export const vue11 = vueOf({ ...COMPILED, escaped: LITERAL_OR_BACKSLASH });
