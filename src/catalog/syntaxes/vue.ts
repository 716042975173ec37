import { everydayCategories, listCategories } from '../plurals/cldr.ts';
import { onlyInEarlyBranches, splitOutside, wrapTrimmed } from './pipes.ts';
import { broken, doubtful, excerpt, type Message, type Problem, type Syntax, scan } from './syntax.ts';

const LITERAL = /\{\s*'(?:[^'\\]|\\.)*'\s*\}/.source;
const LINK = /@(?:\.[a-zA-Z]+)?:(?:\{[^{}]*\}|\([^()]*\)|[\w-]+(?:\.[\w-]+)*)/.source;
/** Wider than vue-i18n's own, so that it also fits libraries with a plain `{user.name}` or `{0:N2}`. */
const NAMED = /\{\s*([\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.-]*)(?::[^{}]*|\s*)\}/u.source;
const TOKEN = new RegExp(`\\\\[{}@|\\\\]|${LITERAL}|(${LINK})|${NAMED}`, 'gu');
/** A link's key runs up to the next space. */
const ENDS_IN_LINK = /@(?:\.\w+)?:[\w.-]+$/;
const TOKEN_OR_PIPE = new RegExp(`${TOKEN.source}|\\|`, 'gu');

interface VueMessage extends Message {
  branches: readonly string[];
}

const isCount = (name: string) => name === 'n' || name === 'count';

/** A link can take its key from a placeholder, as in `@:{section}`. */
const scanText = (text: string) => scan(text, TOKEN, ([, link, name]) => name ?? link?.match(/\{\s*(\w+)\s*\}/)?.[1]);

function faultIn(prose: string, branches: readonly string[]): string | undefined {
  const brace = prose.search(/[{}]/);
  if (brace >= 0) {
    return `The brace at ${excerpt(prose, brace)} is no whole placeholder. Write {name}, or {'{'} for a brace itself.`;
  }
  if (branches.length === 1 || branches.every((branch) => branch.trim() !== '')) return undefined;
  return "A plural branch is empty. Fill it, or write {'|'} for the bar itself.";
}

export const vue: Syntax<VueMessage> = {
  special: /[{}<@|]/,
  tokens: TOKEN,

  read(text, source) {
    const message = scanText(text);
    if (source && source.branches.length > 1 && [...message.placeholders.keys()].some(isCount)) {
      // A plural gets its number under both names, so either shows it.
      for (const [name, written] of source.placeholders) if (isCount(name)) message.placeholders.set(name, written);
    }
    const branches = splitOutside(text, TOKEN_OR_PIPE);
    return {
      ...message,
      branches,
      fault: faultIn(message.prose, branches),
      optional: onlyInEarlyBranches(branches, scanText),
      references: [...text.matchAll(TOKEN)].flatMap(([, link]) => (link ? [link.replace(/^@\.\w+/, '@')] : [])),
    };
  },

  supplies: (name, source) => isCount(name) && source.branches.length > 1,

  compare(source, target, locale) {
    const problems: Problem[] = [];
    // Version 8 takes a bare @ and later ones do not. A source that escapes it shows which is in use.
    if (target.prose.includes('@') && !source.prose.includes('@')) {
      const weigh = source.text.includes("{'@'}") ? broken : doubtful;
      problems.push(weigh('syntax', "vue-i18n reads @ as the start of a link. Write {'@'} for the sign itself."));
    }
    const [from, to] = [source.branches.length, target.branches.length];
    if (from > 1 && to === 1 && (everydayCategories(locale)?.length ?? 1) > 1) {
      problems.push(doubtful('plural', `The source has ${from} plural branches, and this has one. Part them with |.`));
    }
    if (from === 1 && to > 1 && ![...source.placeholders.keys()].some(isCount)) {
      problems.push(doubtful('plural', "A | parts plural branches, so only one side shows. Write {'|'} for a bar."));
    }
    return problems;
  },

  rewrite: (text, _, reword, wrap) =>
    splitOutside(text, TOKEN_OR_PIPE)
      .map((branch) => wrapTrimmed(reword(branch), (words) => wrap(ENDS_IN_LINK.test(words) ? `${words} ` : words)))
      .join('|'),

  guide(locale) {
    const categories = everydayCategories(locale) ?? [];
    const own =
      categories.length > 2
        ? ` This language tells apart ${listCategories(categories)}, so word the last branch to suit any number.`
        : '';
    return (
      "vue-i18n messages. Copy each {placeholder}, each literal such as {'@'} and each link such as @:some.key " +
      "exactly, with a space after a link. Write the characters @, |, { and } as literals, like {'@'}, unless the " +
      'source has them bare. Keep HTML tags. A | parts plural branches, which are chosen by position: two mean ' +
      `"1 | any other number", and three mean "0 | 1 | any other number". Keep as many branches as the source has.${own}`
    );
  },
};
