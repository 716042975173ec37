import { ELEMENTS } from '../syntax/jsx.ts';
import type { Node } from '../syntax/node.ts';
import { constantOf, namesIn, resolve } from '../syntax/scope.ts';
import { bare, operatorOf, piecesOf, stringOf } from '../syntax/script.ts';
import type { Choice, Part, Plural } from './phrase.ts';
import { valueFrom } from './value.ts';

export const CHOICE =
  'A condition chooses part of this sentence. Give each case a whole sentence, or write one message with a plural or select.';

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

/** The plural in `const noun = n === 1 ? 'match' : 'matches'`, where its number means the same at `name`. */
function pluralNamed(name: Node): Plural | undefined {
  const constant = constantOf(name);
  const plural = constant && pluralFrom(bare(constant));
  const count = plural?.count.expression;
  if (!plural || !count || count.all('call_expression').length > 0) return undefined;
  const isSame = namesIn(count).every((each) => resolve(each.text, each)?.site === resolve(each.text, name)?.site);
  return isSame ? { ...plural, alias: name } : undefined;
}

function choiceFrom(node: Node): Choice | undefined {
  const [test, ...branches] = node.is('ternary_expression') ? node.children : [];
  // `n > 1` makes a plural, of which other languages have more than two forms.
  if (!test || /[<>]=?\s*[12]$/.test(test.text) || !branches.every(piecesOf)) return undefined;
  const [yes, no] = branches.map((branch) => partsFrom(branch, false));
  const isFlat = yes && no && [...yes, ...no].every(({ kind }) => kind === 'text' || kind === 'value');
  return isFlat ? { kind: 'choice', test, yes, no } : undefined;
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
  const isOpen = (text: string) => /^\s*\p{Ll}|\p{L} $/u.test(text);
  return branches.some((branch) => isOpen(stringOf(branch) ?? '') || givesFragment(bare(branch)));
}

/** An expression as parts of a sentence. Undefined if it chooses among wordings in a way that no message can hold. */
export function partsFrom(given: Node, inMarkup: boolean): Part[] | undefined {
  const node = given.is('parenthesized_expression') ? (given.children[0] ?? given) : given;
  const pieces = piecesOf(node);
  if (!pieces) {
    const plural = pluralFrom(node) ?? pluralNamed(node);
    if (plural) return [plural];
    if (!isChoice(node)) return [valueFrom(node, inMarkup)];
    const choice = choiceFrom(node);
    return choice && [choice];
  }
  const parts = pieces.map((piece): Part[] | undefined =>
    typeof piece === 'string' ? [{ kind: 'text', text: piece }] : partsFrom(piece, false),
  );
  return parts.every((each) => each !== undefined) ? parts.flat() : undefined;
}
