import { visit } from 'jsonc-parser';
import type { Node, Tree } from '../tree/nodes.ts';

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
export function reviewJson({ text, top }: Tree): boolean {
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
