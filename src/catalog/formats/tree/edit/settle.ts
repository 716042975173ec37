import { asCollection, type Collection, type Member, NEW, type Node, type Tree, textOf } from '../nodes.ts';
import { type EditableTree, replaceValue } from './editable-tree.ts';

function hasText(node: Node): boolean {
  const members = asCollection(node)?.members;
  return members?.some((member) => !member.removed && hasText(member.value)) ?? textOf(node) !== undefined;
}

/** Orders new members, removes emptied parents, and spells out aliases whose anchors are gone. */
export function settle(tree: Tree, body: Member, editable: EditableTree): void {
  /** In the order of the text, so an anchor that stays is here before its aliases are met. */
  const staying = new Set<Node>();

  function dangles(node: Node): boolean {
    if (node.kind === 'alias') return !staying.has(node.target);
    return node.kind === 'list' && node.members.some(({ value }) => dangles(value));
  }

  /** Tells whether anything was removed from inside the member. */
  function visit(member: Member, parent: Collection | undefined): boolean {
    let reduced = false;
    if (member.value.kind === 'alias' && dangles(member.value)) {
      replaceValue(member, editable.copy(member.value));
      reduced = true;
    }
    const { value } = member;
    if (value.kind === 'map' || value.kind === 'list') reduced = visitMembers(value) || reduced;
    const collection = asCollection(value);
    if (reduced && collection && parent && member !== body) member.removed = isEmptied(member, collection, parent);
    if (tree.hasAliases && !member.removed && value.start !== NEW) staying.add(value);
    return reduced;
  }

  function isEmptied(member: Member, collection: Collection, parent: Collection): boolean {
    // An empty override has to stay, or what it hides would show.
    if (tree.hasAliases && editable.inherited(parent, member.name)) return false;
    const isInList = collection.kind === 'list' || parent.kind === 'list';
    return isInList ? !hasText(collection) : collection.members.every((child) => child.removed);
  }

  function visitMembers(collection: Collection): boolean {
    let reduced = false;
    for (const merge of collection.members.filter((member) => member.merge && !member.removed)) {
      if (dangles(merge.value)) editable.expand(collection, merge);
    }
    collection.members = editable.ordered(collection);
    for (const member of collection.members) {
      if (member.removed || visit(member, collection)) reduced = true;
    }
    // An earlier duplicate would otherwise take the removed key's place.
    for (const member of reduced ? collection.members.toReversed() : []) member.removed ||= member.shadowedBy?.removed;
    return reduced;
  }

  visit(tree.top, undefined);
}
