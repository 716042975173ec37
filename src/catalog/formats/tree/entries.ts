import { isOversize, withDamageMarked } from '../../damage.ts';
import type { Finding } from '../../finding.ts';
import type { FileConventions } from '../../libraries/library.ts';
import type { Limits } from '../../limits.ts';
import { isCategory } from '../../plurals/cldr.ts';
import { FileFault, findingIn, oversize, quoted, repeated, tooDeep, unstorable } from '../fault.ts';
import type { Entry, FilePlace, FileShape, ParsedFile, Segment } from '../types.ts';
import { descriptionIn, textMember } from './descriptors.ts';
import {
  asCollection,
  type Collection,
  field,
  type Member,
  resolve,
  type ShapedTree,
  textOf,
  visibleMembers,
} from './nodes.ts';
import { pitfallIn, rootPitfall } from './pitfalls.ts';
import { conventionsOf, HUGO_METADATA, isReserved } from './shape.ts';
import { type Variants, variantsOf } from './variants.ts';

const spell = ({ segments, line }: Entry) => `${segments.map((name) => quoted(`${name}`)).join(' > ')} (line ${line})`;

const MOST_BAD_KEYS = 10;
/** A decoded text has no NUL or lone surrogate, so only an escape for one can put it in a string. */
const CODE_ESCAPE = /\\(?:[0U]|x00|u0000|u[dD][89a-fA-F])/;

export const mayBeUnstorable = (text: string, { prefix }: FilePlace): boolean =>
  (text.includes('\\') && CODE_ESCAPE.test(text)) || unstorable(prefix) !== undefined;

class Collector {
  entries: Entry[] = [];
  readonly findings: Finding[] = [];
  private readonly path: Segment[] = [];
  private readonly warned = new Set<Member>();
  private badKeys = 0;
  private dotted = false;
  private nested = false;
  private readonly mayBeUnstorable: boolean;

  constructor(
    private readonly tree: ShapedTree,
    private readonly conventions: FileConventions,
    private readonly file: FilePlace,
    private readonly limits: Limits,
  ) {
    this.mayBeUnstorable = mayBeUnstorable(tree.text, file);
  }

  report(severity: Finding['severity'], code: Finding['code'], line: number, key: string | null, message: string) {
    this.findings.push(findingIn(this.file, { severity, code, line, key, message }));
  }

  /** `stem` is what comes before a member's name in its key; null outside the strings. */
  members(collection: Collection, stem: string | null): readonly Member[] {
    const visible = visibleMembers(collection);
    if (visible === collection.members) return visible;
    for (const member of collection.members) {
      const later = member.shadowedBy;
      if (!later || this.warned.has(member)) continue;
      this.warned.add(member);
      const message = repeated(`The key ${quoted(`${stem ?? ''}${member.name}`)}`, member.line, later.line);
      const key = stem === null ? null : stem + member.name;
      this.report('warning', 'duplicate', later.line, key, message);
    }
    return visible;
  }

  /** Visits a member as one more segment of the path. */
  child(member: Member, stem: string, layout: FileShape['layout'], inherited?: string): void {
    const { name } = member;
    this.dotted ||= typeof name === 'string' && name.includes('.');
    this.path.push(name);
    const description = member.comment ?? inherited;
    const pitfall = pitfallIn(this.tree, member, this.conventions);
    if (pitfall) this.report('error', 'syntax', member.line, stem + name, pitfall);
    if (this.tree.shape.textField && this.path.length === 1) this.descriptor(member, stem + name);
    else if (layout === 'chrome') this.chromeMessage(member, stem + name);
    else if (layout === 'hugo') this.hugoMessage(member, stem + name);
    else this.value(member, stem + name, description);
    this.path.pop();
  }

  private value(member: Member, key: string, description: string | undefined): void {
    const node = resolve(member.value);
    if (node.kind === 'scalar') {
      if (node.isText) this.add(key, node.value, member.line, description);
      return;
    }
    if (this.path.length >= this.limits.depth) throw new FileFault(member.line, tooDeep(this.limits));
    this.nested = true;
    const stem = `${key}.`;
    const variants = this.conventions.matchVariants && variantsOf(node);
    if (variants) {
      this.variants(variants, stem, description);
      return;
    }
    for (const child of this.members(node, stem)) {
      // A comment on a plural group or a list speaks of each of its strings; one on a section does not.
      const shared = description && (node.kind === 'list' || isCategory(String(child.name)));
      this.child(child, stem, 'tree', shared ? description : undefined);
    }
  }

  private add(key: string, value: string, line: number, description: string | undefined): Entry {
    const entry: Entry = { key, segments: this.path.slice(), value, line };
    if (this.mayBeUnstorable || isOversize(value)) entry.value = withDamageMarked(value);
    if (description) entry.description = withDamageMarked(description);
    const problem = oversize(key, '') ?? (this.mayBeUnstorable ? unstorable(key) : undefined);
    // One long name above many strings makes each of their keys as long, so the file is refused before they add up.
    if (problem && ++this.badKeys > MOST_BAD_KEYS) throw new FileFault(line, problem);
    if (problem) this.report('error', 'parse', line, null, problem);
    else this.entries.push(entry);
    return entry;
  }

  private variants({ match, nameOf }: Variants, stem: string, description: string | undefined): void {
    for (const member of this.members(match, stem)) {
      this.child({ ...member, name: nameOf(String(member.name)) }, stem, 'tree', description);
    }
  }

  private descriptor(member: Member, key: string): void {
    const { descriptors } = this.conventions;
    const text = descriptors && textMember(member.value, descriptors);
    if (text) this.value(text, key, descriptionIn(member.value, descriptors) || member.comment);
    else if (!asCollection(member.value)) this.value(member, key, member.comment);
  }

  private chromeMessage({ value, comment }: Member, key: string): void {
    const fields = asCollection(value);
    const message = fields && this.members(fields, `${key}.`).find(({ name }) => name === 'message');
    const text = textOf(message?.value);
    if (!message || text === undefined) return;
    const entry = this.add(key, text, message.line, textOf(field(value, 'description')?.value) || comment);
    const placeholders = asCollection(field(value, 'placeholders')?.value);
    if (placeholders) entry.placeholders = visibleMembers(placeholders).map(({ name }) => String(name));
  }

  private hugoMessage(member: Member, key: string): void {
    const fields = asCollection(member.value);
    const description = textOf(field(fields, 'description')?.value) || member.comment;
    if (fields?.kind !== 'map') {
      this.value(member, key, description);
      return;
    }
    this.nested = true;
    for (const child of this.members(fields, `${key}.`)) {
      if (child.name === 'translation') this.value(child, key, description ?? child.comment);
      else if (!HUGO_METADATA.includes(String(child.name))) this.child(child, `${key}.`, 'tree', description);
    }
  }

  /** Reports and drops keys that two places spell, as `a.b` and `a` > `b` do. The last one counts. */
  dropNamesakes(): void {
    if (!this.dotted || !this.nested) return;
    const last = new Map<string, Entry>();
    for (const entry of this.entries) {
      const other = last.get(entry.key);
      last.set(entry.key, entry);
      if (!other) continue;
      const message = `${spell(other)} and ${spell(entry)} both give the key ${quoted(entry.key)}. Rename or remove one.`;
      this.report('error', 'duplicate', entry.line, entry.key, message);
    }
    if (last.size < this.entries.length) this.entries = this.entries.filter((entry) => last.get(entry.key) === entry);
  }
}

export function collectStrings(tree: ShapedTree, file: FilePlace, limits: Limits): Omit<ParsedFile, 'shape'> {
  const { shape, body } = tree;
  const conventions = conventionsOf(file);
  const collector = new Collector(tree, conventions, file, limits);
  const pitfall = shape.rooted && body && rootPitfall(tree, body, conventions);
  if (pitfall) collector.report('error', 'syntax', body.line, null, pitfall);
  const top = asCollection(tree.top.value);
  for (const stray of shape.rooted && top ? collector.members(top, null) : []) {
    // In a file with aliases, a key outside the root is likely there to hold their anchors.
    if (stray === body || tree.hasAliases) continue;
    const problem = `${quoted(`${stray.name}`)} is outside the root key ${quoted(`${body?.name}`)}, so it is not read.`;
    collector.report('warning', 'parse', stray.line, null, `${problem} Indent it under the root key.`);
  }
  const strings = asCollection(body?.value);
  for (const member of strings ? collector.members(strings, file.prefix) : []) {
    if (!isReserved(member, conventions)) collector.child(member, file.prefix, shape.layout);
  }
  collector.dropNamesakes();
  return { entries: collector.entries, findings: collector.findings };
}
