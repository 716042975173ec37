import { indentBefore, lineEnd, spacesAfter } from '../text.ts';
import type { Observer, Poll } from '../tree/edit/style.ts';
import { treeFormat } from '../tree/format.ts';
import { parseJson } from './parse.ts';
import { reviewJson } from './review.ts';
import { spliceJson } from './splice.ts';

function observeEscapes(text: string, poll: Poll): void {
  const escaped = /(?<!\\)\\u(?!00[\dab]|20|fe)[\da-f]{4}/i.test(text);
  if (/[^\0-\x7f]/.test(text)) poll.vote('escapeUnicode', false);
  else if (escaped) poll.vote('escapeUnicode', true);
  if (text.includes('/')) poll.vote('escapeSlash', !/(?<!\\)\//.test(text));
}

const observe: Observer = ({ text, top }, first, collection, owner, poll) => {
  if (first !== collection.members[0]) return;
  const [outer, inner] = [indentBefore(text, owner.start), indentBefore(text, first.start)];
  if (outer !== undefined && inner?.startsWith(outer)) poll.vote('indent', inner.slice(outer.length));
  const last = collection.members.at(-1)?.value.end ?? 0;
  if (inner !== undefined) poll.vote('trailingComma', text[spacesAfter(text, last)] === ',');
  const colon = /[ \t]*:[ \t]*$/.exec(text.slice(first.start, first.value.start))?.[0];
  if (collection.kind === 'map' && colon) poll.vote('colon', colon);
  if (owner !== top) return;
  poll.vote('oneLine', lineEnd(text, collection.start) >= collection.end);
  observeEscapes(text, poll);
};

export const json = treeFormat({
  name: 'JSON',
  extensions: ['.json', '.jsonc'],
  parse: parseJson,
  observe,
  blank: ({ eol, finalNewline }) => (finalNewline ? `{}${eol}` : '{}'),
  splicers: [spliceJson],
  verify: reviewJson,
});
