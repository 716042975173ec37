import type { Node } from '../syntax/node.ts';
import { resolve } from '../syntax/scope.ts';

/** A decided experiment. */
export interface Decision {
  name: string;
  group: string;
  params: Record<string, unknown>;
}

export interface Known {
  value: unknown;
  /** It follows from the experiment, and is no mere literal. */
  isDecided: boolean;
  /** It is the SDK's whole answer, which has no literal. */
  isAnswer?: boolean;
}

/** Calls that give `{ group, params }`, and GrowthBook's, which give the params. */
const GIVES_ANSWER = /(?:^|\.)(?:useExperiment|getExperiment|experiment)$/;
const GIVES_PARAMS = /(?:^|\.)(?:useFeatureValue|getFeatureValue)$/;
const WRAPPERS = [
  'parenthesized_expression',
  'await_expression',
  'non_null_expression',
  'as_expression',
  'satisfies_expression',
];
const WORDS: Record<string, unknown> = { true: true, false: false, null: null, undefined };

function literal(node: Node | undefined): Known | undefined {
  const plain = (value: unknown) => ({ value, isDecided: false });
  if (!node) return undefined;
  if (node.is('string', 'template_string') && !/\\|\$\{/.test(node.text)) return plain(node.text.slice(1, -1));
  if (node.is('number') && !Number.isNaN(Number(node.text))) return plain(Number(node.text));
  return Object.hasOwn(WORDS, node.kind) ? plain(WORDS[node.kind]) : undefined;
}

function member(of: Known | undefined, name: unknown): Known | undefined {
  const object = of?.value;
  if (typeof object !== 'object' || object === null || !Object.hasOwn(object, String(name))) return undefined;
  return { value: Reflect.get(object, String(name)), isDecided: true };
}

/** The part of a value that a name in a destructuring pattern takes. */
function through(site: Node, pattern: Node, whole: Known | undefined): Known | undefined {
  const { parent } = site;
  if (site === pattern || !parent) return whole;
  if (site.is('shorthand_property_identifier_pattern')) return member(through(parent, pattern, whole), site.text);
  if (parent.is('pair_pattern') && parent.parent)
    return member(through(parent.parent, pattern, whole), parent.field('key')?.text);
  return undefined;
}

const operatorOf = (node: Node): string => node.field('operator')?.text ?? '';

/** Tells the value that an expression has, once everyone is in the winning group. */
export class Evaluator {
  readonly #known = new Map<Node, Known | undefined>();

  constructor(readonly decision: Decision) {}

  isCall(node: Node): boolean {
    const callee = node.is('call_expression') ? (node.field('function')?.text ?? '') : '';
    const isOurs = GIVES_ANSWER.test(callee) || GIVES_PARAMS.test(callee);
    return isOurs && this.of(node.field('arguments')?.children[0])?.value === this.decision.name;
  }

  of(node: Node | undefined): Known | undefined {
    if (!node || this.#known.has(node)) return node && this.#known.get(node);
    // Set first, so that a name which is defined by itself ends the search.
    this.#known.set(node, undefined).set(node, literal(node) ?? this.#compute(node));
    return this.#known.get(node);
  }

  decided(node: Node | undefined): Known | undefined {
    const known = this.of(node);
    return known?.isDecided ? known : undefined;
  }

  /** The operand that is left of `a ? b : c`, `a && b`, `a || b` or `a ?? b` when `a` is decided. */
  chosen(node: Node): Node | undefined {
    if (node.is('ternary_expression')) {
      const test = this.decided(node.field('condition'));
      return test && node.field(test.value ? 'consequence' : 'alternative');
    }
    const left = node.is('binary_expression') ? this.decided(node.field('left')) : undefined;
    const goesOn = left && { '&&': Boolean(left.value), '||': !left.value, '??': left.value == null }[operatorOf(node)];
    return goesOn === undefined ? undefined : node.field(goesOn ? 'right' : 'left');
  }

  /** The value of a name where it is declared. */
  declared(site: Node, holder: Node): Known | undefined {
    const pattern = holder.is('variable_declarator') && holder.parent?.text.startsWith('const') && holder.field('name');
    if (!pattern) return undefined;
    const whole = this.of(holder.field('value'));
    // In `{ color = 'gray' }` the name stands one level down.
    const defaulted = site.parent?.is('object_assignment_pattern') && site.parent.parent;
    return defaulted ? member(through(defaulted, pattern, whole), site.text) : through(site, pattern, whole);
  }

  #compute(node: Node): Known | undefined {
    const { group, params } = this.decision;
    if (this.isCall(node)) {
      const isAnswer = GIVES_ANSWER.test(node.field('function')?.text ?? '');
      return { value: isAnswer ? { group, params } : params, isDecided: true, isAnswer };
    }
    if (node.is(...WRAPPERS)) return this.of(node.children[0]);
    if (node.is('identifier', 'shorthand_property_identifier')) {
      const binding = resolve(node.text, node);
      return binding && this.declared(binding.site, binding.holder);
    }
    if (node.is('member_expression')) return member(this.decided(node.field('object')), node.field('property')?.text);
    if (node.is('subscript_expression'))
      return member(this.decided(node.field('object')), this.of(node.field('index'))?.value);
    if (node.is('unary_expression') && operatorOf(node) === '!') {
      const known = this.decided(node.field('argument'));
      return known && { value: !known.value, isDecided: true };
    }
    const chosen = this.of(this.chosen(node));
    if (chosen) return { ...chosen, isDecided: true };
    if (!node.is('binary_expression') || !/^[=!]==?$/.test(operatorOf(node))) return undefined;
    const [left, right] = [this.of(node.field('left')), this.of(node.field('right'))];
    if (!left || !right || !(left.isDecided || right.isDecided)) return undefined;
    if (operatorOf(node).length === 2 && typeof left.value !== typeof right.value) return undefined;
    return { value: (left.value === right.value) === operatorOf(node).startsWith('='), isDecided: true };
  }
}
