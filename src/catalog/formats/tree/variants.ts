import { isCategory } from '../../plurals/cldr.ts';
import { asCollection, type Collection, field, type Node, textOf, visibleMembers } from './nodes.ts';

/** A message written as `[{ declarations, selectors, match }]`, of which only the values under `match` are text. */
export interface Variants {
  match: Collection;
  /** What a variant is called in keys: a plural's category, such as `few`, or else its condition as written. */
  nameOf(condition: string): string;
  conditionOf(name: string): string;
}

const textsIn = (node: Node | undefined) =>
  asCollection(node)?.members.flatMap(({ value }) => textOf(value) ?? []) ?? [];

export function variantsOf(node: Node | undefined): Variants | undefined {
  const list = asCollection(node);
  const item = list?.kind === 'list' && list.members.length === 1 ? list.members[0]?.value : undefined;
  const match = asCollection(field(item, 'match')?.value);
  if (match?.kind !== 'map') return undefined;

  const conditions = visibleMembers(match).map(({ name }) => String(name));
  const cardinals = textsIn(field(item, 'declarations')?.value).flatMap(
    (declaration) => /^local (\S+) ?= ?\S+ ?: ?plural$/.exec(declaration.trim())?.[1] ?? [],
  );
  const selector = cardinals.find((name) =>
    conditions.every((one) => one.startsWith(`${name}=`) && !one.includes(',')),
  );
  const nameOf = (condition: string) => {
    const value = selector ? condition.slice(selector.length + 1) : '';
    if (value === '*' && !conditions.includes(`${selector}=other`)) return 'other';
    return isCategory(value) ? value : condition;
  };
  const conditionOf = (name: string) =>
    conditions.find((condition) => nameOf(condition) === name) ??
    (selector && isCategory(name) ? `${selector}=${name}` : name);
  return { match, nameOf, conditionOf };
}
