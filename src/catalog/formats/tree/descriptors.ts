import type { FileConventions } from '../../libraries/library.ts';
import { asCollection, field, type Member, type Node, textOf, visibleMembers } from './nodes.ts';

type Descriptors = NonNullable<FileConventions['descriptors']>;

/** What extractors and translation tools write beside a message's text and description. */
const OTHER_FIELDS = ['id', 'file', 'start', 'end', 'line', 'col', 'meta', 'context', 'developer_comment', 'comment'];

/** The member that holds the text of a message that is written as an object. */
export const textMember = (node: Node | undefined, { text }: Descriptors): Member | undefined =>
  text.map((name) => field(node, name)).find((member) => textOf(member?.value) !== undefined);

/** The name of the text's field, if every object among a file's messages is a descriptor and none is a section. */
export function textFieldOf(members: readonly Member[], descriptors: Descriptors): string | undefined {
  const known = [...descriptors.text, descriptors.description, ...OTHER_FIELDS];
  const names = members.flatMap(({ value }) => {
    const fields = asCollection(value);
    if (!fields) return [];
    const isDescriptor = fields.members.every(({ name }) => known.includes(String(name)));
    return [isDescriptor ? textMember(value, descriptors)?.name : undefined];
  });
  return names.length > 0 && !names.includes(undefined) ? String(names[0]) : undefined;
}

/** A description is a string, a list of lines, or an object of notes. */
export function descriptionIn(node: Node, { description }: Descriptors): string | undefined {
  const note = (field(node, description) ?? field(node, 'developer_comment'))?.value;
  const parts = asCollection(note);
  return parts
    ? visibleMembers(parts)
        .flatMap(({ value }) => textOf(value) ?? [])
        .join(' ')
    : textOf(note);
}
