import { TAG } from '../syntaxes/markup.ts';

const NAME = /[A-Za-z\d_](?:[\w.-]{0,60}[A-Za-z\d_])?/.source;
const WORD = /[A-Za-z\d](?:[\w.-]{0,60}?[A-Za-z\d])?/.source;
const SIGN = /[%$#@!~=:*&+^?-]{0,2}/.source;

const between = (open: string, close: string) => `${open}${SIGN} ?${NAME} ?${SIGN}${close}`;

/** The shapes that a placeholder can have, in a style that no syntax of ours knows. */
export const TOKEN = new RegExp(
  [
    `[%$#@!~]?(?:${[between('\\[{1,3}', '\\]{1,3}'), between('\\{{1,3}', '\\}{1,3}'), between('<{1,3}', '>{1,3}')].join('|')})`,
    `${between('\\(\\(', '\\)\\)')}|[%$#@]\\(${NAME}\\)[sd]?|[«‹⟨]{2}${NAME}[»›⟩]{2}`,
    // The same marks on both sides, as in __name__.
    `(?<![A-Za-z\\d])(([%$#@_*~^|:=!&+§¤])\\2{0,2})${WORD}\\1(?![A-Za-z\\d])`,
    /(?<![A-Za-z\d%])%(?:\d\$|\[\d\])?[\d.]{0,4}[A-Za-z@](?![A-Za-z])/.source,
    /(?<![\w:/&#%$@])[%$#@:&^§¤]{1,2}(?:[A-Za-z_]\w{0,60}|\d(?![\d.,]\d|\d))/.source,
    /\b[A-Z]{2,20}(?:_[A-Z\d]{1,20}){1,5}\b/.source,
  ].join('|'),
  'g',
);

const ADDRESS_OR_ENTITY = /\b[a-z]{2,10}:\/\/[^\s<>"]*|&#?\w+;/g;
/** Marks that prose hardly ever has, unlike those of `[Beta]`, `*note*` and `#hashtag`. */
const CODE = /^(?:\[\[|\{|<[<%]|\(\(|[%$#@!~][[{<(]|__|%|\$[A-Za-z_]|:[a-z]|([#@~^|:§¤])\1)/;

/** What may be a placeholder in a text whose known placeholders are taken out. */
export function tokensIn(prose: string): string[] {
  if (!/[[{<(«‹⟨%$#@_*~^|:=!&+§¤]/.test(prose)) return [];
  const withoutTags = prose.replace(TAG, (tag, _closing, _name, _rest, at) => (prose[at - 1] === '<' ? tag : ' '));
  return [...new Set(withoutTags.replace(ADDRESS_OR_ENTITY, ' ').match(TOKEN))];
}

export const looksLikeCode = (token: string) => CODE.test(token);

/** A token with its name left out, such as `[[name]]` for `[[crop]]`. */
export const styleOf = (token: string) =>
  /^[A-Z]/.test(token)
    ? 'A_NAME'
    : token.replace(/[A-Za-z\d](?:[\w.-]*[A-Za-z\d])?/, (name) => (/^\d+$/.test(name) ? '1' : 'name'));

/** Whether a text has the token itself, and not only a longer name that starts with it. */
export function hasToken(text: string, token: string): boolean {
  if (!/\w$/.test(token) || token.startsWith('%')) return text.includes(token);
  return text.split(token).some((after, at) => at > 0 && !/^\w/.test(after));
}
