import { contains, type Node, oncePerNode, type Span } from '../syntax/node.ts';
import { calleeOf, FUNCTIONS, lastName, operatorOf } from '../syntax/script.ts';

const pathOf = (member: Node) => member.text.replaceAll('?.', '.');

/** The properties that a function's conditions look at. */
const testedIn = oncePerNode((func) => {
  const tests = func
    .all('if_statement', 'ternary_expression', 'switch_statement', 'binary_expression')
    .flatMap((node) => {
      if (!node.is('binary_expression')) return node.field('condition') ?? node.field('value') ?? [];
      return /^(?:&&|\|\|)$/.test(operatorOf(node) ?? '') ? (node.field('left') ?? []) : [];
    });
  return new Set(tests.flatMap((test) => test.all('member_expression')).map(pathOf));
});

/**
 * Whether the code at `span`, inside `element`, would break in a callback: it awaits, calls a hook, or reads a property
 * that a condition has narrowed, which TypeScript forgets there.
 */
export function mustRunInPlace(element: Node, span: Span): boolean {
  const func = element.ancestors.findLast((each) => each.is(...FUNCTIONS));
  return element
    .all('await_expression', 'call_expression', 'member_expression')
    .filter((node) => contains(span, node))
    .some((node) => {
      if (node.is('member_expression')) return func !== undefined && testedIn(func).has(pathOf(node));
      return node.is('await_expression') || /^use[A-Z]/.test(lastName(calleeOf(node)));
    });
}
