import type { FileShape, ParsedFile, Segment } from '../types.ts';

/** The offset of what an edit has added, and so has no place in the text yet. */
export const NEW = -1;

export type ScalarStyle = 'plain' | 'single' | 'double' | 'literal' | 'folded';

/** Offsets leave out a YAML anchor or tag in front, and the line break behind. */
interface Span {
  start: number;
  end: number;
}

export interface Scalar extends Span {
  kind: 'scalar';
  /** False for numbers, booleans, nulls, symbols and tagged objects, whose `value` is their source text. */
  isText: boolean;
  value: string;
  style: ScalarStyle;
  edited?: boolean;
}

export interface Collection extends Span {
  kind: 'map' | 'list';
  /** Written in brackets, as all JSON is. */
  flow: boolean;
  members: Member[];
  /** A list whose items are named by their `id`, as Hugo's are. */
  keyed?: boolean;
}

export interface Alias extends Span {
  kind: 'alias';
  name: string;
  target: Scalar | Collection;
}

export type Node = Scalar | Collection | Alias;

/** A key with its value, or an item of a list. */
export interface Member {
  name: Segment;
  line: number;
  start: number;
  /** Just after the `:` or `-`; where there is none, after the key. */
  lead: number;
  value: Node;
  comment: string | undefined;
  /** YAML's `<<`. */
  merge?: boolean;
  /** The later member of the same name, which counts instead. */
  shadowedBy?: Member;
  removed?: boolean;
  /** The value that the text has, once an edit has replaced it. */
  was?: Node;
}

/** A parsed file. Edits change the tree, and its differences from the text are then spliced in. */
export interface Tree {
  format: 'json' | 'yaml';
  text: string;
  /** Holds the top-level value. */
  top: Member;
  hasAliases: boolean;
  /** How many lines are indented less than the YAML standard asks. */
  looseLines: number;
}

/** `body` is the member that holds the strings. A file that still lacks its root key has none. */
export type ShapedTree = Tree & { shape: FileShape; body: Member | undefined };
export type Document = ShapedTree & ParsedFile;

export const resolve = (node: Node): Scalar | Collection => (node.kind === 'alias' ? node.target : node);

export function asCollection(node: Node | undefined): Collection | undefined {
  const target = node && resolve(node);
  return target?.kind === 'scalar' ? undefined : target;
}

export function textOf(node: Node | undefined): string | undefined {
  const target = node && resolve(node);
  return target?.kind === 'scalar' && target.isText ? target.value : undefined;
}

export function isNull(node: Node): boolean {
  const target = resolve(node);
  return target.kind === 'scalar' && !target.isText && /^(?:~|null|Null|NULL)?$/.test(target.value);
}

export const liveMembers = ({ members }: Collection): Member[] => members.filter(({ removed }) => !removed);

export const newMember = (name: Segment, value: Node): Member => ({
  name,
  line: 0,
  start: NEW,
  lead: NEW,
  value,
  comment: undefined,
});

export function markDuplicates(members: readonly Member[]): void {
  // Many files are sorted, which proves their names distinct without an index.
  if (members.every((member, at) => at === 0 || (members[at - 1]?.name ?? '') < member.name)) return;
  const seen = new Map<Segment, Member>();
  for (const member of members) {
    const earlier = seen.get(member.name);
    if (earlier && !earlier.merge && !member.merge) earlier.shadowedBy = member;
    seen.set(member.name, member);
  }
}

/** The maps that a `<<` brings in, the strongest first. */
export function mergedMaps({ value }: Member): Collection[] {
  const merged = asCollection(value);
  if (!merged) return [];
  return merged.kind === 'map' ? [merged] : merged.members.flatMap((item) => asCollection(item.value) ?? []);
}

const isPlain = (member: Member) => !member.merge && !member.shadowedBy && !member.removed;

/** The members that count, with merged ones in the place of their `<<`. */
export function visibleMembers({ members }: Collection): readonly Member[] {
  if (members.every(isPlain)) return members;
  const taken = new Set(members.filter(isPlain).map(({ name }) => name));
  return members.flatMap((member) => {
    if (!member.merge || member.removed) return isPlain(member) ? [member] : [];
    return mergedMaps(member)
      .flatMap(visibleMembers)
      .filter(({ name }) => !taken.has(name) && taken.add(name));
  });
}

/** For small maps: it searches from the start each time. */
export function field(node: Node | undefined, name: string): Member | undefined {
  const map = asCollection(node);
  return map && visibleMembers(map).find((member) => member.name === name);
}
