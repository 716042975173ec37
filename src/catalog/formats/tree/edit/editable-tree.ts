import type { Segment } from '../../types.ts';
import {
  asCollection,
  type Collection,
  type Member,
  mergedMaps,
  NEW,
  type Node,
  newMember,
  resolve,
  type Scalar,
  type ScalarStyle,
  visibleMembers,
} from '../nodes.ts';
import { Siblings } from './siblings.ts';

/** Why one edit is left out. */
export class Refusal extends Error {}

export const newText = (value: string, style: ScalarStyle = 'plain'): Scalar => ({
  kind: 'scalar',
  start: NEW,
  end: NEW,
  isText: true,
  value,
  style,
});

export const newNull = (): Scalar => ({ ...newText(''), isText: false });

export const newCollection = (kind: Collection['kind'], members: Member[] = [], flow = false): Collection => ({
  kind,
  start: NEW,
  end: NEW,
  flow,
  members,
});

export function replaceValue(member: Member, value: Node): void {
  member.was ??= member.value;
  member.value = value;
}

/** Looks members up in a tree, and copies what aliases share before it is changed, so no other key changes. */
export class EditableTree {
  private readonly indexes = new Map<Collection, Siblings>();

  siblings(collection: Collection): Siblings {
    const siblings = this.indexes.get(collection) ?? new Siblings(collection);
    this.indexes.set(collection, siblings);
    return siblings;
  }

  ordered(collection: Collection): Member[] {
    return this.indexes.get(collection)?.ordered() ?? collection.members;
  }

  /** The member that counts for a name, whether the collection's own or merged into it. */
  find(node: Node | undefined, name: Segment): Member | undefined {
    const collection = asCollection(node);
    return collection && (this.siblings(collection).live(name) ?? this.inherited(collection, name));
  }

  inherited(map: Collection, name: Segment): Member | undefined {
    for (const merge of this.siblings(map).merges) {
      for (const merged of merge.removed ? [] : mergedMaps(merge)) {
        const member = this.find(merged, name);
        if (member) return member;
      }
    }
    return undefined;
  }

  at(start: Member | undefined, path: readonly Segment[]): Member | undefined {
    return path.reduce((member, name) => this.find(member?.value, name), start);
  }

  /** A copy that shares nothing, with aliases and merges spelled out. */
  copy(node: Node): Scalar | Collection {
    const target = resolve(node);
    if (target.kind === 'scalar') return { ...newText(target.value, target.style), isText: target.isText };
    const members = visibleMembers({ ...target, members: this.ordered(target) });
    const copies = members.map(({ name, value }) => newMember(name, this.copy(value)));
    return newCollection(target.kind, copies, target.flow);
  }

  /** The member's collection, no longer an alias of another. A map goes on merging what it was an alias of. */
  open(member: Member): Collection | undefined {
    const { value } = member;
    if (value.kind === 'alias' && value.target.kind === 'map') {
      replaceValue(member, newCollection('map', [{ ...newMember('<<', { ...value, start: NEW }), merge: true }]));
    } else if (value.kind === 'alias') {
      replaceValue(member, this.copy(value));
    }
    return asCollection(member.value);
  }

  /** The collection's own member for a name, copied in first if it was only merged. */
  own(parent: Collection, name: Segment): Member | undefined {
    const siblings = this.siblings(parent);
    const inherited = siblings.live(name) ? undefined : this.inherited(parent, name);
    // In Ruby, a merge overrides the keys above it.
    if (inherited) siblings.insert(newMember(name, this.copy(inherited.value)), siblings.last());
    return siblings.live(name);
  }

  /** Replaces a `<<` with copies of what it brings in. */
  expand(map: Collection, merge: Member): void {
    const siblings = this.siblings(map);
    const brought = mergedMaps(merge).flatMap((merged) => visibleMembers(merged));
    let after = merge;
    for (const member of brought.filter((candidate) => this.find(map, candidate.name) === candidate)) {
      if (siblings.live(member.name)) continue;
      const copy = newMember(member.name, this.copy(member.value));
      siblings.insert(copy, after);
      after = copy;
    }
    merge.removed = true;
  }

  /** The collection at a path, copied first if it is shared with another place through an alias. */
  openAt(start: Member, path: readonly Segment[]): Collection | undefined {
    let collection = this.open(start);
    for (const step of path) {
      const member = collection && this.own(collection, step);
      collection = member && this.open(member);
    }
    return collection;
  }

  remove(start: Member, path: readonly Segment[]): void {
    const name = path.at(-1);
    if (name === undefined || !this.at(start, path)) return;
    const parent = this.openAt(start, path.slice(0, -1));
    if (!parent) return;
    const siblings = this.siblings(parent);
    // YAML cannot take one key out of a merge.
    if (this.inherited(parent, name))
      for (const merge of siblings.merges) if (!merge.removed) this.expand(parent, merge);
    const member = siblings.live(name);
    if (member) member.removed = true;
  }
}
