import type { Node } from '../syntax/node.ts';
import { type Binding, constantOf, resolve } from '../syntax/scope.ts';
import { argumentsOf, bare, calleeOf, lastName, operatorOf, piecesOf, propertyOf } from '../syntax/script.ts';
import { branchesOf, combine, UNKNOWN } from './use.ts';

/** What a `t` does with the keys that it is given. */
export interface TranslatorBinding {
  prefixes?: string[];
  namespaces?: string[];
  isSdk?: boolean;
  isRelative?: boolean;
  hasOwnMessages?: boolean;
}

const MOST_STEPS = 8;

/** The texts that an expression can have, through conditions, constants and lists of them. */
export function textsOf(given: Node, steps = MOST_STEPS): string[] {
  const node = bare(given);
  const next = (inner: Node) => (steps > 0 ? textsOf(inner, steps - 1) : [UNKNOWN]);
  const pieces = piecesOf(node);
  if (pieces) return combine(pieces.map((piece) => (typeof piece === 'string' ? [piece] : next(piece))));
  if (node.is('ternary_expression')) return branchesOf(node).flatMap(next);
  if (node.is('array') || /^(?:\|\||\?\?)$/.test(operatorOf(node) ?? '')) return node.children.flatMap(next);
  if (node.is('number')) return [node.text];
  const constant = constantOf(node);
  if (constant) return next(constant);
  const object = node.is('member_expression', 'subscript_expression')
    ? constantOf(node.field('object') ?? node)
    : undefined;
  const property = node.field('property');
  const members = object && bare(object).is('object') ? bare(object).children : [];
  const values = property ? [propertyOf(object, property.text)] : members.map((member) => member.field('value'));
  return values.length > 0 ? values.flatMap((value) => (value ? next(value) : UNKNOWN)) : [UNKNOWN];
}

export const optionalTexts = (node: Node | undefined): string[] | undefined =>
  node && !node.is('null', 'undefined') ? textsOf(node) : undefined;

/** The name that something was imported under may not be its own. */
export function ownName(name: string, from: Node): string {
  const specifier = resolve(name, from)?.site.parent;
  const own = specifier?.is('import_specifier') ? specifier.field('name')?.text : undefined;
  return own ?? name;
}

/** next-intl takes a namespace, or options that may hold one. */
function namespaceIn(given: Node): string[] | undefined {
  if (!given.is('object')) return optionalTexts(given);
  const isSpread = given.children.some((member) => member.is('spread_element'));
  return optionalTexts(propertyOf(given, 'namespace')) ?? (isSpread ? [UNKNOWN] : undefined);
}

function madeBy(call: Node): TranslatorBinding | undefined {
  const [first, second, third] = argumentsOf(call);
  switch (lastName(ownName(calleeOf(call), call))) {
    case 'useT':
    case 'getT':
      return first && !bare(first).is('object') ? { isRelative: true } : { isSdk: true };
    case 'useTranslations':
    case 'getTranslations':
    case 'createTranslator':
      return { prefixes: first && namespaceIn(bare(constantOf(first) ?? first)) };
    case 'useTranslation':
      return { namespaces: optionalTexts(first), prefixes: optionalTexts(propertyOf(second, 'keyPrefix')) };
    case 'getFixedT':
      return { namespaces: optionalTexts(second), prefixes: optionalTexts(third) };
    case 'useI18n':
      return { hasOwnMessages: propertyOf(first, 'messages') !== undefined };
    default:
      return undefined;
  }
}

/** The call that a name's value comes from, also in `const [a, b] = await Promise.all([…])`. */
function originOf({ site, holder }: Binding): Node | undefined {
  const value = holder.is('variable_declarator') ? holder.field('value') : undefined;
  const call = value && bare(value);
  if (!call || calleeOf(call) !== 'Promise.all') return call;
  const index = holder.field('name')?.children.findIndex((each) => each.start <= site.start && site.end <= each.end);
  const item = argumentsOf(call)[0]?.children[index ?? -1];
  return item && bare(item);
}

/** Whether the name is bound to the call's result or to its `t`, and not to another member such as `i18n`. */
function isTheTranslator({ site }: Binding): boolean {
  const { parent } = site;
  if (parent?.is('pair_pattern')) return /^t[cem]?$/.test(parent.field('key')?.text ?? '');
  return !parent?.is('object_pattern') || /^t[cem]?$/.test(site.text);
}

/** What `name` is where `from` stands, if it is a translator. `outer` is the script behind a Vue template. */
export function translatorNamed(name: string, from: Node, outer?: Node): TranslatorBinding | undefined {
  const behind = outer?.children[0];
  const binding = resolve(name, from) ?? (behind && resolve(name, behind));
  const origin = binding && originOf(binding);
  const made = binding && origin?.is('call_expression') && isTheTranslator(binding) ? madeBy(origin) : undefined;
  if (made || !/^(?:t|\$(?:t[cem]?|_|format|translate))$/.test(name === 't' ? name : ownName(name, from))) return made;
  return { isRelative: binding !== undefined && !binding.holder.is('import_statement') };
}
