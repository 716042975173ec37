import { ELEMENTS } from '../syntax/jsx.ts';
import { type Node, oncePerNode } from '../syntax/node.ts';
import { constantOf, resolve } from '../syntax/scope.ts';
import { argumentsOf, bare, calleeOf, lastName, operatorOf, piecesOf } from '../syntax/script.ts';
import { type Hints, hintsIn } from './hints.ts';
import { flatten, type Part, type Value } from './phrase.ts';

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

const GIVES_TEXT =
  /^(?:t|String|Number|to[A-Z]\w*|(?:translate|format|parse|capitali[sz]e|plurali[sz]e|truncate|calc)\w*)$/;

/** Whether a function may give elements or a list. One from another file may, unless its name says otherwise. */
function mayRender(call: Node): boolean {
  const name = calleeOf(call);
  if (/(?:^|\.)render[A-Z]\w*$|\.(?:rich|map|flatMap|filter)$/.test(name)) return true;
  if (!/^\w+$/.test(name) || GIVES_TEXT.test(name)) return false;
  const holder = resolve(name, call)?.holder;
  return !holder?.is('function_declaration', 'variable_declarator') || holder.all(...ELEMENTS).length > 0;
}

const MOST_STEPS = 4;

/** The expressions that `given` can evaluate to. The left side of a fallback counts as never absent. */
function outcomesOf(given: Node, isGuarded = false, steps = MOST_STEPS): { node: Node; isGuarded: boolean }[] {
  const node = bare(given);
  if (node.is('ternary_expression'))
    return node.children.slice(1).flatMap((each) => outcomesOf(each, isGuarded, steps));
  if (/^(?:\|\||\?\?)$/.test(operatorOf(node) ?? ''))
    return node.children.flatMap((each, at) => outcomesOf(each, isGuarded || at === 0, steps));
  const constant = steps > 0 ? constantOf(node) : undefined;
  if (constant && (piecesOf(constant) || constant.is('number'))) return [];
  return [{ node, isGuarded }, ...(constant ? outcomesOf(constant, isGuarded, steps - 1) : [])];
}

const ownHints = oncePerNode(({ fileText }) => hintsIn([fileText]));

/** What the file itself declares about a name takes precedence over the rest of the app. */
function isHinted(node: Node, kind: 'optional' | 'nodes', app: Hints | undefined): boolean {
  const [name, own] = [lastName(node.text), ownHints(node.ancestors.at(-1) ?? node)];
  return own[kind].has(name) || (app?.[kind].has(name) === true && !own.plain.has(name));
}

/** The call in `const [name] = useState(…)`. */
function stateOf(node: Node): Node | undefined {
  const value = node.is('identifier') ? resolve(node.text, node)?.holder.field('value') : undefined;
  return value && lastName(calleeOf(value)) === 'useState' ? value : undefined;
}

function mayHoldElements(node: Node, app: Hints | undefined): boolean {
  if (node.is('array') || node.all(...ELEMENTS).length > 0) return true;
  if (node.is('call_expression')) return mayRender(node);
  if (/ReactNode|ReactElement|JSX\.Element|\[\]|\((?:true|false)\)/.test(stateOf(node)?.text ?? '')) return true;
  return /(?:^|\.)(?:children|\w*[iI]con)$/.test(node.text) || isHinted(node, 'nodes', app);
}

function mayBeAbsent(node: Node, app: Hints | undefined): boolean {
  const state = stateOf(node);
  if (state) return argumentsOf(state).length === 0 || /\b(?:null|undefined)\b/.test(state.text);
  const isChain = node.is('identifier', 'member_expression', 'call_expression', 'subscript_expression');
  const isLookup = /\.(?:get|find|at)$/.test(calleeOf(node));
  return (
    node.is('null', 'undefined') ||
    (isChain && (isLookup || node.text.includes('?.') || isHinted(node, 'optional', app)))
  );
}

const holdsOf = (node: Node, app?: Hints) =>
  outcomesOf(node).some((outcome) => mayHoldElements(outcome.node, app)) ? 'node' : 'text';

export function valueFrom(expression: Node, inMarkup: boolean): Value {
  const { start, end, text: code } = expression;
  const holds = inMarkup ? holdsOf(expression) : 'text';
  return { kind: 'value', start, end, name: nameOf(expression), code, holds, expression, inMarkup };
}

/** Judges the values by what the whole app declares. A plural's number has to stay a number. */
export function applyHints(parts: readonly Part[], app: Hints): void {
  const flat = flatten(parts);
  const counts = flat.flatMap((part) => (part.kind === 'plural' ? part.count.code : []));
  for (const part of flat) {
    if (part.kind !== 'value' || !part.expression) continue;
    const isCount = counts.includes(part.code);
    part.holds = part.inMarkup && !isCount ? holdsOf(part.expression, app) : 'text';
    part.mayBeAbsent =
      !isCount && outcomesOf(part.expression).some(({ node, isGuarded }) => !isGuarded && mayBeAbsent(node, app));
  }
}
