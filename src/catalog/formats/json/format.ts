import { visit } from 'jsonc-parser';
import { indentBefore, lineEnd, spacesAfter } from '../text.ts';
import type { Observer, Poll } from '../tree/edit/style.ts';
import { treeFormat } from '../tree/format.ts';
import type { Node, Tree } from '../tree/nodes.ts';
import { parseJson } from './parse.ts';
import { readQuickly } from './quick.ts';
import { spliceJson } from './splice.ts';
import { observeLists } from './width.ts';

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
  if (outer !== undefined) observeLists(text, collection, owner, poll);
  if (owner !== top) return;
  poll.vote('oneLine', lineEnd(text, collection.start) >= collection.end);
  observeEscapes(text, poll);
};

function stringsOf(node: Node, strings: string[]): string[] {
  if (node.kind === 'scalar' && node.isText) strings.push(node.value);
  if (node.kind !== 'map' && node.kind !== 'list') return strings;
  for (const { name, value } of node.members) {
    if (node.kind === 'map') strings.push(String(name));
    stringsOf(value, strings);
  }
  return strings;
}

/** Whether an independent parser accepts a file, and finds the keys and strings that ours does. */
function reviewJson({ text, top }: Tree): boolean {
  const ours = stringsOf(top.value, []);
  let seen = 0;
  let agreed = true;
  const compare = (value: unknown) => {
    if (typeof value === 'string' && value !== ours[seen++]) agreed = false;
  };
  const onError = () => {
    agreed = false;
  };
  visit(text, { onObjectProperty: compare, onLiteralValue: compare, onError }, { allowTrailingComma: true });
  return agreed && seen === ours.length;
}

export const json = treeFormat({
  name: 'JSON',
  extensions: ['.json', '.jsonc'],
  parse: parseJson,
  readQuickly,
  observe,
  blank: ({ eol, finalNewline }) => (finalNewline ? `{}${eol}` : '{}'),
  splicers: [spliceJson],
  verify: reviewJson,
});
