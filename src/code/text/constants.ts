import { tagOf } from '../syntax/jsx.ts';
import type { Node } from '../syntax/node.ts';
import { usesOf } from '../syntax/scope.ts';
import { argumentsOf, calleeOf, keyOf } from '../syntax/script.ts';
import type { Phrase } from './phrase.ts';
import { isComponent, isTextName } from './prose.ts';

type IsShown = (use: Node) => boolean;

/** What holds an expression, past `as const` and `satisfies`. */
const holderOf = (node: Node | undefined) =>
  node?.ancestors.find((each) => !each.is('as_expression', 'satisfies_expression', 'parenthesized_expression'));

const isReactKey = (use: Node) => use.ancestors.find((each) => each.is('jsx_attribute'))?.children[0]?.text === 'key';

/** Where a callback reads `field` of its item, or the item itself. Undefined if the item goes where that cannot be seen. */
function readsOf(callback: Node | undefined, field: string | undefined): Node[] | undefined {
  const given = callback?.field('parameter') ?? callback?.field('parameters')?.children[0];
  const item = given?.field('pattern') ?? given;
  if (item?.is('object_pattern')) {
    if (item.children.some((each) => each.is('rest_pattern'))) return undefined;
    const member = item.children.find((each) => (each.field('key') ?? each.field('left') ?? each).text === field);
    return member ? usesOf(member.field('value') ?? member.field('left') ?? member) : [];
  }
  if (!item?.is('identifier')) return undefined;
  if (!field) return usesOf(item);
  return usesOf(item).flatMap((use) => {
    if (!use.parent?.is('member_expression')) return use;
    return use.parent.field('property')?.text === field ? use.parent : [];
  });
}

/** As in `<Card {...item} />`, which gives the field to a prop of its name. */
function isSpreadProp({ parent }: Node, field: string | undefined): boolean {
  const element = parent?.is('spread_element') && parent.parent?.is('jsx_expression') && parent.parent.parent;
  return Boolean(element && isComponent(tagOf(element)) && isTextName(field ?? ''));
}

/** The declarator of the list that holds a string, if the list is only mapped, and the string only shown. */
export function shownList(value: Node, isShown: IsShown): Node | undefined {
  const pair = value.parent?.is('pair') ? value.parent : undefined;
  const list = (pair?.parent ?? value).parent;
  const declarator = list?.is('array') ? holderOf(list) : undefined;
  const name = declarator?.is('variable_declarator') ? declarator.field('name') : undefined;
  if (!name?.is('identifier') || !declarator?.parent?.text.startsWith('const')) return undefined;
  if (declarator.parent.parent?.is('export_statement')) return undefined;
  const field = pair && keyOf(pair);
  const reads = usesOf(name).map((use) => {
    const call = use.parent?.parent;
    return call && calleeOf(call) === `${name.text}.map` ? readsOf(argumentsOf(call)[0], field) : undefined;
  });
  const shown = reads.flat().filter((read) => !read || !isReactKey(read));
  const isOnlyShown = shown.every((read) => read && (isSpreadProp(read, field) || isShown(read)));
  return shown.length > 0 && isOnlyShown ? declarator : undefined;
}

const METADATA_TEXT = /^(?:(?:openGraph|twitter)\.)?(?:title(?:\.default|\.absolute)?|description|images\.alt)$/;

/** The export that holds a string, if Next.js shows it as a page's title or description. */
export function shownMetadata(value: Node): Node | undefined {
  const statement = value.parent?.is('pair') ? value.ancestors.at(-2) : undefined;
  if (!/^export (?:const|(?:async )?function) (?:generateM|m)etadata\b/.test(statement?.text ?? '')) return undefined;
  const path = value.ancestors.filter((each) => each.is('pair')).map(keyOf);
  const isPassed = value.ancestors.some((each) => each.is('arguments'));
  return !isPassed && METADATA_TEXT.test(path.reverse().join('.')) ? statement : undefined;
}

/** The top-level constant that a shown string is in. */
export function constantAround(list: Node | undefined, metadata: Node | undefined): Phrase['constant'] {
  if (list?.parent?.parent?.is('program')) return { kind: 'list', declarator: list };
  const declarator = metadata?.field('declaration')?.children[0];
  return declarator?.field('name')?.text === 'metadata' ? { kind: 'metadata', declarator } : undefined;
}
