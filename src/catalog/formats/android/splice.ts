import { groupBy } from '../../group.ts';
import { CATEGORIES, isCategory } from '../../plurals/cldr.ts';
import { quoted } from '../fault.ts';
import type { EditJob } from '../format.ts';
import type { SplicedText } from '../splices.ts';
import type { Edit, Segment } from '../types.ts';
import { contentOf, openingTag } from '../xml/document.ts';
import { quoteAttribute, type Render, XmlEditor } from '../xml/editor.ts';
import { type AndroidFile, idOf, type Kind, type Resource, type Slot } from './parse.ts';
import { isCompose } from './read-text.ts';
import { isElementIn, needsUnformatted, writeText } from './write-text.ts';

const XLIFF = 'urn:oasis:names:tc:xliff:document:1.2';
const RESOURCE_NAME = /^[\p{L}_][\p{L}\p{N}_.]*(?::[\w,-]+)?$/u;

/** An edit, with the place that its key names. */
type Change = Edit & Pick<Resource, 'kind' | 'name'> & { part: Segment | undefined; own: Slot | undefined };

type Job = EditJob<AndroidFile>;

function locate(edit: Edit, file: AndroidFile, { source, file: place }: Job): Change {
  const key = edit.key.slice(place.prefix.length);
  const own = file.slots.get(key);
  const known = own ?? source?.slots.get(key);
  if (known) return { ...edit, kind: known.resource.kind, name: known.resource.name, part: known.part, own };
  const [, name = key, last = ''] = /^(.+)\.([^.]+)$/.exec(key) ?? [];
  if (isCategory(last)) return { ...edit, kind: 'plurals', name, part: last, own };
  if (/^(?:0|[1-9]\d{0,4})$/.test(last)) return { ...edit, kind: 'string-array', name, part: Number(last), own };
  return { ...edit, kind: 'string', name: key, part: undefined, own };
}

function objection({ name, value, own }: Change, resource: Resource | undefined): string | undefined {
  if (resource?.isTranslatable === false)
    return `${quoted(name)} is marked translatable="false". Remove the mark first.`;
  if (own?.isReference) return `${quoted(name)} refers to another resource, ${own.value}. Change that one instead.`;
  if (value?.includes('<xliff:g'))
    return "Leave <xliff:g> out of the text. The source's is put back when it is written.";
  return resource || RESOURCE_NAME.test(name)
    ? undefined
    : `${quoted(name)} is no name for an Android resource. Use letters, digits and underscores.`;
}

const isFixed = (slot: Slot | undefined) => slot !== undefined && (slot.isReference || slot.value === '');

/** The length of an array after its changes. Undefined if it would have a gap, or be new and shorter than the source's. */
function arrayLength(changes: readonly Change[], own: readonly Slot[], model: readonly Slot[]): number | undefined {
  const values = new Map(changes.map(({ part, value }) => [Number(part), value]));
  const isText = (at: number) => (values.has(at) ? values.get(at) !== null : own[at]?.isReference === false);
  const last = [...own.keys(), ...values.keys()].reduce((most, at) => (isText(at) ? Math.max(most, at) : most), -1);
  if (last < 0) return 0;
  let length = Math.max(last + 1, own.length === 0 ? model.length : own.findLastIndex((slot) => slot.isReference) + 1);
  const isCopied = (at: number) => at >= own.length && isFixed(model[at]);
  while (isCopied(length)) length++;
  for (let at = 0; at < length; at++) if (!isText(at) && !own[at]?.isReference && !isCopied(at)) return undefined;
  return length;
}

class Writer {
  readonly editor: XmlEditor;
  readonly added = new Map<string, Render>();
  /** The namespace prefixes of the `<xliff:g>` tags that were written. */
  readonly prefixes = new Set<string>();

  constructor(
    private readonly file: AndroidFile,
    private readonly job: Job,
  ) {
    this.editor = new XmlEditor(file, job.source);
  }

  private content({ value, own, part }: Change, model: Resource | undefined): string {
    const { source, file: place } = this.job;
    const original =
      model?.kind === 'string-array'
        ? model.slots[Number(part)]
        : (model?.slots.find((slot) => slot.part === part) ?? model?.slots.at(-1));
    const models = [original, own].filter((slot) => slot !== undefined);
    const [wrapped, text] = own?.protectedParts.length ? [own, this.file.text] : [original, source?.text ?? ''];
    const compose = isCompose(place.path);
    const wrappers = (wrapped?.protectedParts ?? []).map((each) => ({ ...each, tag: openingTag(text, each.element) }));
    const xml = writeText(value ?? '', {
      compose,
      cdata: (own?.value ? own : original)?.hasCdata === true && !this.file.isNarrow,
      isElement: (name) => !compose && isElementIn(models, name),
      wrappers,
    });
    for (const { tag, element } of wrappers) if (xml.includes(tag)) this.prefixes.add(element.name.replace(/:.*/, ''));
    return xml;
  }

  private opening(kind: Kind, fullName: string, model: Resource | undefined, isUnformatted: boolean): string {
    const [name = '', product = model?.element.attributes.product] = fullName.split(':');
    const formatted = isUnformatted || model?.element.attributes.formatted === 'false' ? ' formatted="false"' : '';
    return `<${kind} name=${quoteAttribute(name)}${product ? ` product=${quoteAttribute(product)}` : ''}${formatted}>`;
  }

  /** The items that a plural or an array gains, by their quantity or position, in order. */
  private newItems(changes: readonly Change[], own: readonly Slot[], model: Resource | undefined, length: number) {
    const byPart = new Map(changes.filter(({ value }) => value !== null).map((change) => [change.part, change]));
    const isPlural = changes[0]?.kind === 'plurals';
    const parts = isPlural ? CATEGORIES : Array.from({ length: length - own.length }, (_, at) => own.length + at);
    const items = new Map<string, Render>();
    for (const part of parts) {
      const [change, copied] = [byPart.get(part), isPlural ? undefined : model?.slots[Number(part)]];
      if (change ? change.own : !copied) continue;
      const range = copied && contentOf(this.job.source?.text ?? '', copied.element);
      const xml = change ? this.content(change, model) : range && this.job.source?.text.slice(range.start, range.end);
      items.set(String(part), () => `<item${isPlural ? ` quantity="${part}"` : ''}>${xml ?? ''}</item>`);
    }
    return items;
  }

  /** Makes all the changes to one resource. */
  write(id: string, changes: readonly Change[]): void {
    const [first] = changes;
    if (!first) return;
    const { editor, job } = this;
    const { kind, name } = first;
    const [resource, model] = [this.file.resources.get(id), job.source?.resources.get(id)];
    const own = resource?.slots ?? [];
    const growth = changes.reduce((sum, change) => sum + (change.value === null ? -1 : change.own ? 0 : 1), 0);
    const length = kind === 'string-array' ? arrayLength(changes, own, model?.slots ?? []) : own.length + growth;
    if (length === undefined) {
      const message = `The app reads the items of ${quoted(name)} by position, so none may be missing. Give all of them.`;
      const isInPlace = (change: Change) => change.own !== undefined && change.value !== null;
      for (const { key } of changes.filter((change) => !isInPlace(change))) job.refuse(key, message);
      this.write(id, changes.filter(isInPlace));
      return;
    }
    if (resource && length === 0) {
      editor.remove(resource.element);
      return;
    }
    const isUnformatted = kind === 'string' && !isCompose(job.file.path) && needsUnformatted(first.value ?? '');
    if (resource && isUnformatted) editor.setAttribute(resource.element, 'formatted', 'false');
    for (const change of changes) {
      if (change.own && change.value === null) editor.remove(change.own.element);
      else if (change.own) editor.setContent(change.own.element, this.content(change, model));
    }
    const items = kind === 'string' ? new Map<string, Render>() : this.newItems(changes, own, model, length);
    if (resource) {
      const present = (part: string) => own.find((slot) => slot.part === part)?.element;
      editor.insertInOrder(resource.element, items, kind === 'plurals' ? CATEGORIES : [], present);
      return;
    }
    const text = kind === 'string' ? this.content(first, model) : undefined;
    const lines = (indent: string) =>
      [...items.values()].map((item) => editor.eol + indent + editor.step + item('')).join('') + editor.eol + indent;
    this.added.set(
      id,
      (indent) => `${this.opening(kind, name, model, isUnformatted)}${text ?? lines(indent)}</${kind}>`,
    );
  }
}

export function spliceAndroid(file: AndroidFile, job: Job): SplicedText {
  const changes = job.edits
    .map((edit) => locate(edit, file, job))
    .filter((change) => {
      const { own, value, key } = change;
      const isEntry = own?.resource.isTranslatable && !own.isReference;
      if (value === (isEntry ? own.value : null)) return false;
      const problem = objection(change, file.resources.get(idOf(change)));
      if (problem) job.refuse(key, problem);
      return !problem;
    });
  const writer = new Writer(file, job);
  for (const [id, own] of groupBy(changes, idOf)) writer.write(id, own);
  const { editor, added, prefixes } = writer;
  const [undeclared] = [...prefixes].filter((prefix) => !file.root.attributes[`xmlns:${prefix}`]);
  if (undeclared) editor.setAttribute(file.root, `xmlns:${undeclared}`, XLIFF);
  editor.insertInOrder(file.root, added, job.source?.resources.keys() ?? [], (id) => file.resources.get(id)?.element);
  return editor.splices.apply();
}
