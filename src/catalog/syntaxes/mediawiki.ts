import { everydayCategories } from '../plurals/cldr.ts';
import { branchOrder } from './pipes.ts';
import { excerpt, matchesOf, type Syntax, scan } from './syntax.ts';

/** A parameter that only chooses a branch, as in `{{GENDER:$2|he|she}}`, or one that is shown. */
const PARAMETER = /\{\{(?!GRAMMAR|FORMATNUM|BIDI)[\p{L}\p{M}]{1,30}: ?\$(\d+) ?(?=\|)|\$(\d+)/giu;
const BRACES = /\{\{(PLURAL:|GENDER:|GRAMMAR:)?|\}\}/gi;

function faultIn(text: string): string | undefined {
  const open: RegExpExecArray[] = [];
  for (const match of matchesOf(BRACES, text)) {
    if (match[0] === '}}') open.pop();
    else open.push(match);
  }
  const choice = open.find(([, word]) => word);
  return choice && `The choice at ${excerpt(text, choice.index)} is not closed. End it with }}.`;
}

export const mediawiki: Syntax = {
  special: /[${<]/,
  tokens: /\{\{(?:PLURAL|GENDER|GRAMMAR):[^{}|]*|\{\{[^{}|]*|\[\[[^[\]|]*|\$\d+/,

  read(text, source) {
    const message = scan(text, PARAMETER, ([, , shown]) => shown);
    // Messages are often passed a user or a number that only some languages need, so a translation may choose by any.
    const choosers = matchesOf(PARAMETER, text).flatMap(([, name]) => name ?? []);
    const optional = new Set(choosers.filter((name) => !source && !message.placeholders.has(name)));
    for (const name of optional) message.placeholders.set(name, `$${name}`);
    return { ...message, optional, fault: faultIn(text) };
  },

  guide: (locale) =>
    'MediaWiki messages. Copy $1, $2 and so on exactly. In {{PLURAL:$1|…|…}} and {{GENDER:$1|…|…}}, translate only ' +
    `the text after each |. Give PLURAL ${branchOrder(everydayCategories(locale))}. Keep other {{…}} words, the ` +
    'target of each [[link|…]], wiki markup and HTML tags.',
};
