import type { Node } from './node.ts';

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '"': '"', "'": "'", '\\': '\\', '\n': '' };

/** The texts and the interpolations of a Python string. Undefined for anything else, and for bytes and rare escapes. */
export function pythonPieces(node: Node): (string | Node)[] | undefined {
  if (node.is('concatenated_string', 'parenthesized_expression')) {
    const all = node.children.map(pythonPieces);
    return all.every((each) => each !== undefined) ? all.flat() : undefined;
  }
  const prefix = node.is('string') ? /^\w*/.exec(node.text)?.[0].toLowerCase() : undefined;
  if (prefix === undefined || /[bt]/.test(prefix)) return undefined;
  if (!prefix.includes('r') && /\\[^nt"'\\\r\n]/.test(node.text.replaceAll('\\\\', ''))) return undefined;
  return node.children.flatMap((child): string | Node | [] => {
    if (!child.is('string_content')) return child.is('interpolation') ? child : [];
    const lines = child.text.replaceAll('\r\n', '\n');
    const text = prefix.includes('r')
      ? lines
      : lines.replace(/\\([\s\S])/g, (written, sign) => ESCAPES[sign] ?? written);
    return prefix.includes('f') ? text.replace(/([{}])\1/g, '$1') : text;
  });
}

export const pythonCallee = (call: Node | undefined): string =>
  (call?.is('call') && call.field('function')?.text) || '';
