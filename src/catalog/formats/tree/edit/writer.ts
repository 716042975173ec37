import { quoted } from '../../fault.ts';
import type { Segment } from '../../types.ts';
import {
  asCollection,
  type Collection,
  field,
  isNull,
  type Member,
  NEW,
  type Node,
  newMember,
  resolve,
  textOf,
} from '../nodes.ts';
import { type EditableTree, newCollection, newNull, newText, Refusal, replaceValue } from './editable-tree.ts';
import { extension, type IsGiven } from './lists.ts';
import type { Side } from './naming.ts';
import { placeFor } from './place.ts';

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
  ) {
    this.editable = target.editable;
  }

  /** Throws a `Refusal` before it changes anything. */
  set(key: string, path: readonly Segment[], value: string): void {
    const present = this.editable.at(this.body, path)?.value;
    if (textOf(present) === value) return;
    if (textOf(present) === undefined) this.checkWay(key, path);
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
    const value = depth === 0 && path.length > 1 ? this.messageFrame(parent, name) : newNull();
    const removed = siblings.named(name);
    if (removed && removed.start !== NEW) {
      removed.removed = false;
      replaceValue(removed, value);
      return removed;
    }
    const member = newMember(name, value);
    const guide = models && !isList(parent) ? this.source?.editable.siblings(models) : undefined;
    siblings.insert(member, placeFor(String(name), siblings, guide));
    return member;
  }

  /** What a message holds besides its text: Hugo's `id`, or a browser extension's `placeholders`. */
  private messageFrame(parent: Collection, name: Segment): Node {
    const model = this.source?.editable.at(this.source.document.body, [name])?.value;
    if (parent.keyed) {
      const id = field(model, 'id')?.value;
      // As an edited string, it keeps this quoting instead of taking that of the translations.
      const text = { ...newText(String(name), id?.kind === 'scalar' ? id.style : 'plain'), edited: true };
      return newCollection('map', [newMember('id', text)]);
    }
    if (this.target.document.shape.layout !== 'chrome') return newNull();
    const placeholders = field(model, 'placeholders');
    const fields = [newMember('message', newNull())];
    if (placeholders) fields.push(newMember('placeholders', this.editable.copy(placeholders.value)));
    return newCollection('map', fields);
  }
}
