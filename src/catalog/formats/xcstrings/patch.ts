import { byCodeUnit, byLetterAndNumber, type Order } from '../key-order.ts';
import { type SplicedText, Splices } from '../splices.ts';
import { indentBefore } from '../text.ts';
import type { Collection, Member, Node } from '../tree/nodes.ts';

/** Changes to a JSON object: each name's new text or number, the changes inside it, or null to remove it. */
export type Patch = Map<string, Patch | string | number | null>;

export function setIn(patch: Patch, path: readonly string[], value: string | number | null): void {
  let parent = patch;
  for (const name of path.slice(0, -1)) {
    const known = parent.get(name);
    const child: Patch = known instanceof Map ? known : new Map();
    parent.set(name, child);
    parent = child;
  }
  parent.set(path.at(-1) ?? '', value);
}

/** Xcode sorts a catalog's keys as the Finder sorts names. Some of its versions, and other tools, go by code. */
function orderOfKeys({ members }: Collection): Order {
  const slips = (order: Order) =>
    members.filter(({ name }, at) => at > 0 && order(`${members[at - 1]?.name}`, `${name}`) > 0).length;
  return slips(byCodeUnit) < slips(byLetterAndNumber) ? byCodeUnit : byLetterAndNumber;
}

/** The first of sorted members that `name` goes before. */
function successor(members: readonly Member[], name: string, order: Order): Member | undefined {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (order(`${members[middle]?.name}`, name) > 0) high = middle;
    else low = middle + 1;
  }
  return members[low];
}

/** Writes as the file does, which for Xcode is two spaces to a level and a space on both sides of a colon. */
class Patcher {
  readonly splices: Splices;
  private readonly eol: string;
  private readonly step: string;
  private readonly colon: string;
  private readonly escapesSlash: boolean;

  constructor(private readonly text: string) {
    this.splices = new Splices(text);
    const [, eol = '', step = ''] = /^\s*\{[ \t]*(\r\n?|\n)\s*?([ \t]*)"/.exec(text.slice(0, 500)) ?? [];
    [this.eol, this.step] = [eol, step];
    this.colon = /"sourceLanguage"([ \t]*:[ \t]*)/.exec(text)?.[1] ?? ' : ';
    this.escapesSlash = text.includes('\\/') && !/(?<!\\)\//.test(text);
  }

  private literal(value: string | number): string {
    const json = JSON.stringify(value);
    return this.escapesSlash ? json.replaceAll('/', '\\/') : json;
  }

  private member(name: string, value: Patch | string | number, indent: string): string {
    return this.literal(name) + this.colon + this.value(value, indent);
  }

  private value(value: Patch | string | number, indent: string): string {
    if (!(value instanceof Map)) return this.literal(value);
    const inner = indent + this.step;
    const members = [...value]
      .sort(([a], [b]) => byCodeUnit(a, b))
      .flatMap(([name, each]) => (each === null ? [] : inner + this.member(name, each, inner)));
    return `{${this.eol}${members.join(`,${this.eol}`)}${this.eol}${indent}}`;
  }

  private change(node: Node, value: Patch | string | number, indent: string): void {
    if (node.kind === 'map' && value instanceof Map) this.object(node, value, indent, () => byCodeUnit);
    else if (node.kind !== 'scalar' || node.value !== `${value}` || node.isText !== (typeof value === 'string')) {
      this.splices.replace(node.start, node.end, this.value(value, indent));
    }
  }

  object(node: Collection, patch: Patch, indent: string, orderOf: (node: Collection) => Order): void {
    const { members } = node;
    const kept = members.filter(({ name }) => patch.get(`${name}`) !== null);
    const own = members[0] && indentBefore(this.text, members[0].start);
    const inner = own ?? indent + this.step;
    const separator = members[0] && own === undefined ? ',' : `,${this.eol}${inner}`;
    const added = new Map([...patch].flatMap(([name, value]) => (value === null ? [] : [[name, value] as const])));
    for (const member of kept) {
      const value = member.shadowedBy ? undefined : added.get(`${member.name}`);
      if (value !== undefined) this.change(member.value, value, inner);
    }
    for (const { name } of kept) added.delete(`${name}`);
    const order = added.size > 0 ? orderOf(node) : byCodeUnit;
    const texts = [...added]
      .sort(([a], [b]) => order(a, b))
      .map(([name, value]) => ({ name, text: this.member(name, value, inner) }));

    const last = kept.at(-1);
    if (!last) {
      const body = texts.length > 0 ? (this.eol && inner) + texts.map(({ text }) => text).join(separator) : '';
      if (members.length + texts.length > 0)
        this.splices.replace(node.start, node.end, `{${this.eol}${body}${this.eol}${indent}}`);
      return;
    }
    for (const { name, text } of texts) {
      const next = successor(kept, name, order);
      if (next) this.splices.insert(next.start, text + separator);
      else this.splices.insert(last.value.end, separator + text);
    }
    for (const [at, member] of members.entries()) {
      const isGone = member.start < last.start && patch.get(`${member.name}`) === null;
      if (isGone) this.splices.remove(member.start, members[at + 1]?.start ?? member.start);
    }
    this.splices.remove(last.value.end, members.at(-1)?.value.end ?? last.value.end);
  }

  strings(body: Collection, patch: Patch): SplicedText {
    this.object(body, patch, this.step, orderOfKeys);
    return this.splices.apply();
  }
}

/** Applies a patch to a catalog's `strings`, with each new name in its sorted place. */
export const patchStrings = (text: string, body: Collection, patch: Patch): SplicedText =>
  new Patcher(text).strings(body, patch);
