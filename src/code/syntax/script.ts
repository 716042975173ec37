import type { Node } from './node.ts';

export const FUNCTIONS = [
  'arrow_function',
  'function_declaration',
  'function_expression',
  'generator_function',
  'generator_function_declaration',
  'method_definition',
];

const WRAPPERS = [
  'parenthesized_expression',
  'as_expression',
  'satisfies_expression',
  'non_null_expression',
  'await_expression',
  'jsx_expression',
];

/** The expression inside brackets, casts and `await`. */
export function bare(node: Node): Node {
  const inner = node.is(...WRAPPERS) ? node.children[0] : undefined;
  return inner ? bare(inner) : node;
}

/** The expression that a template's `{{ … }}` or directive holds. */
export const expressionIn = (root: Node): Node => bare(root.children[0]?.children[0] ?? root);

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };

const cook = (raw: string) =>
  raw
    .replace(/\r\n?/g, '\n')
    .replace(/\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gis, (written, braced, unit, byte, other) => {
      if (other !== undefined) return other === '\n' ? '' : (ESCAPES[other] ?? other);
      const code = Number.parseInt(braced ?? unit ?? byte, 16);
      return code > 0x10ffff ? written : String.fromCodePoint(code);
    });

export const operatorOf = (node: Node | undefined): string | undefined =>
  node?.is('binary_expression') ? node.field('operator')?.text : undefined;

/** The texts and the expressions of a string, a template or a sum with one of those. Undefined for anything else. */
export function piecesOf(given: Node): (string | Node)[] | undefined {
  const node = given.is('parenthesized_expression') ? bare(given) : given;
  if (node.is('string')) return [cook(node.text.slice(1, -1))];
  if (node.is('template_string')) {
    let at = node.start + 1;
    const pieces = node.children
      .filter((child) => child.is('template_substitution'))
      .flatMap((slot) => {
        const before = cook(node.fileText.slice(at, slot.start));
        at = slot.end;
        return [before, slot.children[0] ?? slot];
      });
    return [...pieces, cook(node.fileText.slice(at, node.end - 1))];
  }
  const [left, right] = operatorOf(node) === '+' ? [node.field('left'), node.field('right')] : [];
  if (!left || !right) return undefined;
  const [before, after] = [piecesOf(left), piecesOf(right)];
  return before || after ? [...(before ?? [left]), ...(after ?? [right])] : undefined;
}

/** The value of an expression that is only text. */
export function stringOf(node: Node | undefined): string | undefined {
  const pieces = node && piecesOf(bare(node));
  return pieces?.every((piece) => typeof piece === 'string') ? pieces.join('') : undefined;
}

export const argumentsOf = (call: Node): Node[] => {
  const list = call.field('arguments');
  return list?.is('arguments') ? list.children : [];
};

/** `toast.error` for `toast.error(…)`. */
export const calleeOf = (call: Node): string =>
  (call.field('function') ?? call.field('constructor'))?.text.replace(/^await\s+/, '') ?? '';

export const lastName = (path: string): string => path.slice(path.lastIndexOf('.') + 1).trim();

export function keyOf(pair: Node): string | undefined {
  const key = pair.field('key');
  return stringOf(key) ?? key?.text;
}

/** An object literal's value for a name. */
export function propertyOf(object: Node | undefined, name: string): Node | undefined {
  const members = object && bare(object).is('object') ? bare(object).children : [];
  const found = members.find((member) => (member.is('pair') ? keyOf(member) : member.text) === name);
  return found?.is('pair') ? found.field('value') : found;
}

export const isAsync = (func: Node): boolean => /^async\b/.test(func.text);

/** Whether a file or a function's body opens with a directive such as 'use client'. */
export function hasDirective(block: Node | undefined, pattern: RegExp): boolean {
  return directivesIn(block).some((directive) => pattern.test(stringOf(directive.children[0]) ?? ''));
}

export function directivesIn(block: Node | undefined): Node[] {
  const statements = block?.children ?? [];
  const end = statements.findIndex((each) => !each.is('expression_statement') || !each.children[0]?.is('string'));
  return end < 0 ? statements : statements.slice(0, end);
}
