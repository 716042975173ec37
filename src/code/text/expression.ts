import { ELEMENTS } from '../syntax/jsx.ts';
import type { Node } from '../syntax/node.ts';
import { constantOf, resolve } from '../syntax/scope.ts';
import { argumentsOf, bare, calleeOf, lastName, operatorOf, piecesOf, stringOf } from '../syntax/script.ts';
import type { Part, Plural, Value } from './phrase.ts';

export const CHOICE =
  'A condition chooses part of this sentence. Give each case a whole sentence, or write one message with a plural or select.';

/** What a translator would call an expression: `user.name` is `name`, and `formatPrice(total)` is `total`. */
function nameOf(given: Node | undefined): string {
  const node = given && bare(given);
  if (!node) return 'value';
  if (node.is('identifier')) return node.text;
  if (node.is('member_expression')) {
    const name = node.field('property')?.text ?? 'value';
    if (name === 'value' || name === 'current') return nameOf(node.field('object'));
    return name === 'length' ? 'count' : name;
  }
  if (!node.is('call_expression'))
    return /^(?:\|\||\?\?)$/.test(operatorOf(node) ?? '') ? nameOf(node.field('left')) : 'value';
  const method = lastName(calleeOf(node));
  if (/^get[A-Z]/.test(method)) return method.replace(/^get(?:Full)?/, '');
  const name = /^(?:to[A-Z]|join$|trim$|slice$)/.test(method) ? node.field('function')?.field('object') : undefined;
  return nameOf(name ?? argumentsOf(node)[0]);
}

/** Whether the file has that name followed by a matching type or value, as props' types do. */
function isDeclared(node: Node, type: string): boolean {
  const name = lastName(node.text);
  return /^\w+$/.test(name) && new RegExp(`\\b${name}${type}`).test(node.fileText);
}

const GIVES_TEXT =
  /^(?:t|String|Number|to[A-Z]\w*|(?:translate|format|parse|capitali[sz]e|plurali[sz]e|truncate|calc)\w*)$/;

/** Whether a function may give elements. One from another file may, unless its name says otherwise. */
function mayRender(call: Node): boolean {
  const name = calleeOf(call);
  if (/(?:^|\.)render[A-Z]\w*$|\.rich$/.test(name)) return true;
  if (!/^\w+$/.test(name) || GIVES_TEXT.test(name)) return false;
  const holder = resolve(name, call)?.holder;
  return !holder?.is('function_declaration', 'variable_declarator') || holder.all(...ELEMENTS).length > 0;
}

function mayHoldElements(node: Node): boolean {
  if (node.is('call_expression')) return mayRender(node);
  if (/(?:^|\.)(?:children|\w*[iI]con)$/.test(node.text)) return true;
  const constant = constantOf(node);
  if (constant && (constant.all(...ELEMENTS).length > 0 || (constant.is('call_expression') && mayRender(constant))))
    return true;
  return isDeclared(node, '(?:\\??:[^;,\\n]*\\b(?:ReactNode|ReactElement|JSX\\.Element)\\b| ?= ?[({\\s]*<[A-Za-z>])');
}

/** `inMarkup` says that elements would be rendered here, and that an absent value would show as nothing. */
export function valueFrom(node: Node, inMarkup: boolean): Value {
  const isChain = node.is('identifier', 'member_expression', 'call_expression', 'subscript_expression');
  const isOptional = node.text.includes('?.') || isDeclared(node, '(?:\\?:|:[^;,\\n]*\\| *(?:null|undefined))');
  return {
    kind: 'value',
    start: node.start,
    end: node.end,
    name: nameOf(node),
    code: node.text,
    holds: inMarkup && mayHoldElements(node) ? 'node' : 'text',
    mayBeAbsent: inMarkup && isChain && isOptional,
  };
}

function pluralFrom(node: Node): Plural | undefined {
  const condition = node.is('ternary_expression') ? node.field('condition') : undefined;
  const test = condition && bare(condition);
  const [operator, count] = [operatorOf(test) ?? '', test?.field('left')];
  if (!count || !/^[!=]==?$/.test(operator) || test?.field('right')?.text !== '1') return undefined;
  const [yes, no] = [stringOf(node.field('consequence')), stringOf(node.field('alternative'))];
  if (yes === undefined || no === undefined) return undefined;
  const [one, other] = operator.startsWith('!') ? [no, yes] : [yes, no];
  // `step === 1 ? 'Next' : 'Finish'` has the same shape, but its words are not forms of one word.
  const isInflected = one === '' || other.startsWith(one.slice(0, Math.max(2, one.length - 3)));
  const isIrregular = /^(?:is are|was were|has have|person people|this these|it them)$/.test(`${one} ${other}`);
  return isInflected || isIrregular ? { kind: 'plural', count: valueFrom(count, false), one, other } : undefined;
}

function isChoice(node: Node): boolean {
  if (operatorOf(node) === '&&' || node.all(...ELEMENTS).length > 0) return true;
  const branches = node.is('ternary_expression') ? node.children.slice(1).map(bare) : [];
  const isWording = (branch: Node) =>
    piecesOf(branch)?.some((piece) => typeof piece === 'string' && /\p{L}/u.test(piece));
  return branches.some((branch) => isWording(branch) || isChoice(branch) || branch.is('null', 'undefined', 'false'));
}

/** Whether a condition gives words that only go on with a sentence, as `n > 1 ? 'items' : 'item'` does. */
export function givesFragment(node: Node): boolean {
  const branches = node.is('ternary_expression') || operatorOf(node) === '&&' ? node.children.slice(1) : [];
  return branches.some((branch) => /^\s*\p{Ll}/u.test(stringOf(branch) ?? ''));
}

/** An expression as parts of a sentence. Undefined if it chooses among wordings in a way that no message can hold. */
export function partsFrom(given: Node, inMarkup: boolean): Part[] | undefined {
  const node = given.is('parenthesized_expression') ? (given.children[0] ?? given) : given;
  const pieces = piecesOf(node);
  if (!pieces) {
    const plural = pluralFrom(node);
    return plural ? [plural] : isChoice(node) ? undefined : [valueFrom(node, inMarkup)];
  }
  const parts = pieces.map((piece): Part[] | undefined =>
    typeof piece === 'string' ? [{ kind: 'text', text: piece }] : partsFrom(piece, false),
  );
  return parts.every((each) => each !== undefined) ? parts.flat() : undefined;
}
