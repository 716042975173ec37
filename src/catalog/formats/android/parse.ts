import type { XmlComment, XmlElement } from '@rgrove/parse-xml';
import type { Limits } from '../../limits.ts';
import { isCategory } from '../../plurals/cldr.ts';
import { EntryList } from '../entry-list.ts';
import { faultAt, quoted } from '../fault.ts';
import { indentBefore, lineCounter } from '../text.ts';
import type { Entry, FilePlace, ParsedFile, Segment } from '../types.ts';
import { elementsIn, isElement, isText, readXml, type XmlFile } from '../xml/document.ts';
import { type AndroidText, isCompose, readText } from './read-text.ts';

export type Kind = 'string' | 'plurals' | 'string-array';

/** The element that holds one text: a `<string>`, or an `<item>` of a plural or an array. */
export interface Slot extends AndroidText {
  element: XmlElement;
  resource: Resource;
  /** Its quantity or its position. A `<string>` has neither. */
  part: Segment | undefined;
}

export interface Resource {
  kind: Kind;
  /** With its `product`, as in `greeting:tablet`. */
  name: string;
  element: XmlElement;
  isTranslatable: boolean;
  slots: Slot[];
}

export interface AndroidFile extends ParsedFile, XmlFile {
  /** By `idOf`, in file order. */
  resources: Map<string, Resource>;
  /** By key, without the file's prefix. Also those that are no entries. */
  slots: Map<string, Slot>;
}

/** A string and a plural may share a name. */
export const idOf = ({ kind, name }: Pick<Resource, 'kind' | 'name'>): string => `${kind} ${name}`;

function kindOf({ name, attributes }: XmlElement): Kind | undefined {
  if (name === 'item') return attributes.type === 'string' ? 'string' : undefined;
  return name === 'string' || name === 'plurals' || name === 'string-array' ? name : undefined;
}

function describe(comment: string | undefined, { protectedParts }: Slot): string {
  const notes = protectedParts.map(({ text, element: { attributes } }) => {
    const about = [attributes.id, attributes.example && `such as ${attributes.example}`].filter(Boolean).join(', ');
    return `Keep ${text} as it is${about && ` (${about})`}.`;
  });
  return [comment, ...notes].filter(Boolean).join(' ');
}

/** Each child element, with the comment on the line above it. */
function* commented({ text, root }: XmlFile): Generator<[XmlElement, string | undefined]> {
  let comment: string | undefined;
  for (const node of root.children) {
    if (node.type === 'comment' && indentBefore(text, node.start) !== undefined) {
      comment = (node as XmlComment).content.trim().replace(/\s+/g, ' ');
    }
    if (isElement(node)) yield [node, comment];
    if (isElement(node) || (isText(node) && node.text.indexOf('\n') !== node.text.lastIndexOf('\n')))
      comment = undefined;
  }
}

export function parseAndroid(text: string, file: FilePlace, limits: Limits): AndroidFile {
  const xml = readXml(text, limits);
  const { root } = xml;
  if (root.name !== 'resources') {
    const fix = 'Only Android string resources are read from .xml files.';
    throw faultAt(text, root.start, `The root element is ${quoted(root.name)}, not <resources>. ${fix}`);
  }
  const [list, lineOf, compose] = [new EntryList(file), lineCounter(text), isCompose(file.path)];
  const [resources, slots] = [new Map<string, Resource>(), new Map<string, Slot>()];

  function addSlot(resource: Resource, element: XmlElement, part: Segment | undefined, comment: string | undefined) {
    const segments = part === undefined ? [resource.name] : [resource.name, part];
    const [name, line] = [segments.join('.'), lineOf(element.start)];
    const key = file.prefix + name;
    if (resource.kind === 'plurals' && !isCategory(String(part))) {
      const fix = 'Name it zero, one, two, few, many or other.';
      return list.report('plural', line, key, `The quantity ${quoted(String(part))} breaks the Android build. ${fix}`);
    }
    const slot = Object.assign(readText(text, element, compose), { element, resource, part });
    resource.slots.push(slot);
    slots.set(name, slot);
    if (slot.fault) list.report('syntax', line, key, slot.fault);
    if (!resource.isTranslatable || slot.isReference) return;
    const description = describe(comment, slot);
    const placeholders = slot.protectedParts.map((each) => each.text).filter((each) => !each.includes('%'));
    const entry: Entry = { key, segments, value: slot.value, line };
    if (description) entry.description = description;
    if (placeholders.length > 0) entry.placeholders = placeholders;
    list.add(entry, 'error');
  }

  for (const [element, comment] of commented(xml)) {
    const kind = kindOf(element);
    if (!kind) continue;
    const { name, product = 'default', translatable = root.attributes.translatable } = element.attributes;
    if (!name) throw faultAt(text, element.start, `A <${element.name}> has no name. Give it one, or remove it.`);
    const resource: Resource = {
      kind,
      name: product === 'default' ? name : `${name}:${product}`,
      element,
      isTranslatable: translatable !== 'false',
      slots: [],
    };
    // A name that is too long is reported once, and not for each item.
    if (resource.isTranslatable && !list.admits(file.prefix + resource.name, lineOf(element.start))) continue;
    resources.set(idOf(resource), resource);
    if (kind === 'string') addSlot(resource, element, undefined, comment);
    for (const [at, item] of kind === 'string' ? [] : elementsIn(element, 'item').entries()) {
      addSlot(resource, item, kind === 'plurals' ? (item.attributes.quantity ?? '') : at, comment);
    }
  }
  const shape = { layout: 'tree', rooted: false } as const;
  return { ...xml, resources, slots, shape, entries: list.entries, findings: list.findings };
}
