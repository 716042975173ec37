import type { FileConventions } from '../../../libraries/library.ts';
import { quoted } from '../../fault.ts';
import type { Segment } from '../../types.ts';
import {
  asCollection,
  type Collection,
  isNull,
  type Member,
  NEW,
  type Node,
  newMember,
  resolve,
  textOf,
} from '../nodes.ts';
import { variantsOf } from '../variants.ts';
import { type EditableTree, newCollection, newNull, newText, Refusal, replaceValue } from './editable-tree.ts';
import { carryPlaceholders, emptyVariants, newItem } from './frames.ts';
import { extension, type IsGiven } from './lists.ts';
import type { Side } from './naming.ts';
import { pastNotes, placeFor } from './place.ts';

/** Whether a value holds nothing that would be lost by replacing it. */
export function isVacant(node: Node): boolean {
  const collection = asCollection(node);
  if (!collection) return isNull(node);
  const isGone = (member: Member) =>
    member.removed || member.shadowedBy || (asCollection(member.value) !== undefined && isVacant(member.value));
  return collection.members.every(isGone);
}

const isList = (collection: Collection | undefined): collection is Collection =>
  collection?.kind === 'list' && !collection.keyed;

/** Sets strings in a tree, making what they need on the way. */
export class Writer {
  private readonly editable: EditableTree;
  private readonly extensions = new Map<string, Node[]>();

  constructor(
    private readonly target: Side,
    private readonly body: Member,
    private readonly source: Side | undefined,
    private readonly prefix: string,
    private readonly isGiven: IsGiven,
    private readonly conventions: FileConventions,
  ) {
    this.editable = target.editable;
  }

  /** Throws a `Refusal` before it changes anything. */
  set(key: string, path: readonly Segment[], value: string): void {
    const present = this.editable.at(this.body, path)?.value;
    if (textOf(present) === value) return;
    const isNew = textOf(present) === undefined;
    if (isNew) this.checkWay(key, path);
    let member = this.body;
    let model = this.source?.document.body;
    for (const [depth, name] of path.entries()) {
      const parent = this.parentIn(member, name, asCollection(model?.value));
      member = this.editable.own(parent, name) ?? this.add(parent, path, depth, model);
      model = this.source?.editable.find(model?.value, name);
    }
    const old = member.value;
    const like = model && resolve(model.value);
    if (old.kind === 'scalar' && old.isText) Object.assign(old, { value, edited: true });
    else replaceValue(member, newText(value, like?.kind === 'scalar' ? like.style : undefined));
    if (this.target.document.shape.layout === 'chrome') {
      const message = this.editable.openAt(this.body, path.slice(0, 1));
      if (message) carryPlaceholders(message, this.modelOf(path[0] ?? ''), this.editable, isNew ? undefined : value);
    }
  }

  private keyAt(path: readonly Segment[], depth: number): string {
    const wrapped = this.target.document.shape.layout !== 'tree';
    const names = path.slice(0, depth).filter((name, at) => !(wrapped && at === 1 && name === 'translation'));
    return this.prefix + names.join('.');
  }

  private checkWay(key: string, path: readonly Segment[]): void {
    const refuse = (member: Member, depth: number, what: string) => {
      const other = `${depth === path.length ? 'it' : quoted(this.keyAt(path, depth))} is ${what}`;
      const line = member.line > 0 ? ` on line ${member.line}` : '';
      return new Refusal(`${quoted(key)} cannot be written, because ${other}${line}. Rename or remove one of them.`);
    };
    let member: Member | undefined = this.body;
    let model = this.source?.document.body;
    for (let depth = 0; ; depth++) {
      const name = path[depth];
      const node = member && resolve(member.value);
      if (member && node?.kind === 'scalar' && !isNull(node)) {
        throw refuse(member, depth, node.isText ? 'a string' : `the non-string value ${node.value}`);
      }
      const collection = asCollection(node);
      if (member && collection && typeof name !== 'number' && (name === undefined || isList(collection))) {
        const inner = collection.members.find(({ removed }) => !removed)?.name;
        const holds = quoted(`${this.keyAt(path, depth)}.${inner}`);
        if (!isVacant(collection)) throw refuse(member, depth, `a ${collection.kind} that holds ${holds}`);
      }
      if (name === undefined) return;
      member = this.editable.find(collection, name);
      if (typeof name === 'number' && !member && (collection?.kind !== 'map' || isVacant(collection))) {
        this.checkItem(key, isList(collection) ? collection.members.length : 0, path, depth, model);
      }
      model = this.source?.editable.find(model?.value, name);
    }
  }

  /** `path[depth]` is a position that a list of `length` items lacks. */
  private checkItem(key: string, length: number, path: readonly Segment[], depth: number, model?: Member): void {
    const index = Number(path[depth]);
    const beyondSource = index >= (asCollection(model?.value)?.members.length ?? 0);
    const reach = length + this.extension(length, path, depth, model).length;
    if (index < reach || (beyondSource && index === length)) return;
    const list = quoted(this.keyAt(path, depth));
    const fix =
      length === 0 ? 'Give all of its strings at once.' : `Give all the strings from item ${length} up to it.`;
    throw new Refusal(`${quoted(key)} would leave the list ${list} with a blank or shifted item. ${fix}`);
  }

  private extension(length: number, path: readonly Segment[], depth: number, model: Member | undefined): Node[] {
    const list = asCollection(model?.value);
    if (list && this.conventions.matchVariants && variantsOf(list))
      return length ? [] : emptyVariants(list, this.editable);
    const key = this.keyAt(path, depth);
    const id = `${length} ${key}`;
    const items = this.extensions.get(id) ?? (isList(list) ? extension(list, length, key, this.isGiven) : []);
    this.extensions.set(id, items);
    return items;
  }

  private parentIn(member: Member, name: Segment, model: Collection | undefined): Collection {
    const kind = typeof name === 'number' ? 'list' : 'map';
    const present = this.editable.open(member);
    if (present && (present.kind === kind || present.keyed || !isVacant(present))) return present;
    const created = newCollection(kind, [], model?.flow);
    replaceValue(member, created);
    return created;
  }

  private add(parent: Collection, path: readonly Segment[], depth: number, model: Member | undefined): Member {
    const siblings = this.editable.siblings(parent);
    const name = path[depth] ?? '';
    if (isList(parent)) {
      for (const item of this.extension(parent.members.length, path, depth, model)) {
        siblings.insert(newMember(parent.members.length, item), siblings.last());
      }
      const item = siblings.live(name);
      if (item) return item;
    }
    const models = asCollection(model?.value);
    const value = parent.keyed && path.length > 1 ? newItem(name, this.modelOf(name)) : newNull();
    const removed = siblings.named(name);
    if (removed && removed.start !== NEW) {
      removed.removed = false;
      replaceValue(removed, value);
      return removed;
    }
    const member = newMember(name, value);
    const guide = models && !isList(parent) ? this.source?.editable.siblings(models) : undefined;
    const after = placeFor(String(name), siblings, guide);
    siblings.insert(
      member,
      this.conventions.notesPrefix ? pastNotes(after, siblings, this.conventions.notesPrefix) : after,
    );
    return member;
  }

  private modelOf(name: Segment): Node | undefined {
    return this.source?.editable.at(this.source.document.body, [name])?.value;
  }
}
