import type { Segment } from '../../types.ts';
import { asCollection, type Collection, field, type Node, newMember, visibleMembers } from '../nodes.ts';
import { type EditableTree, newCollection, newText } from './editable-tree.ts';

// What a message holds besides its text comes from the source's message, which is the `model` here.

/** A new item for a list whose items are named by their `id`. */
export function newItem(name: Segment, model: Node | undefined): Node {
  const id = field(model, 'id')?.value;
  // As an edited string, it keeps this quoting instead of taking that of the translations.
  const text = { ...newText(String(name), id?.kind === 'scalar' ? id.style : 'plain'), edited: true };
  return newCollection('map', [newMember('id', text)]);
}

/** The item of a message with variants, with its declarations and selectors but none of its texts. */
export function emptyVariants(model: Collection, editable: EditableTree): Node[] {
  return model.members.map(({ value }) => {
    const item = editable.copy(value);
    const match = field(item, 'match');
    if (match) match.value = newCollection('map');
    return item;
  });
}

/**
 * A browser refuses an extension if a message uses a `$name$` that it does not declare itself. A new message gets all
 * of the source's declarations, and an edited one those that its `text` needs.
 */
export function carryPlaceholders(message: Collection, model: Node | undefined, editable: EditableTree, text?: string) {
  const declared = asCollection(field(model, 'placeholders')?.value);
  const append = (parent: Collection, name: Segment, value: Node) => {
    const siblings = editable.siblings(parent);
    siblings.insert(newMember(name, value), siblings.last());
  };
  for (const { name, value } of declared ? visibleMembers(declared) : []) {
    const lower = String(name).toLowerCase();
    if (text !== undefined && !text.toLowerCase().includes(`$${lower}$`)) continue;
    if (!editable.find(message, 'placeholders')) append(message, 'placeholders', newCollection('map'));
    const own = asCollection(editable.find(message, 'placeholders')?.value);
    if (own?.members.every((member) => String(member.name).toLowerCase() !== lower))
      append(own, name, editable.copy(value));
  }
}
