import type { XmlElement } from '@rgrove/parse-xml';
import type { Limits } from '../../limits.ts';
import { canonicalLocale } from '../../locale.ts';
import { EntryList } from '../entry-list.ts';
import { faultAt, quoted } from '../fault.ts';
import { isSourceFile } from '../format.ts';
import { lineCounter } from '../text.ts';
import type { Entry, FilePlace, FileShape, ParsedFile } from '../types.ts';
import { elementIn, elementsIn, localName, readXml, type XmlFile } from '../xml/document.ts';
import { type Inline, readInline } from './inline.ts';

export interface XliffUnit {
  element: XmlElement;
  line: number;
  isTranslatable: boolean;
  /** Its text is cut into several segments, which only a translation tool can fill. */
  isSegmented: boolean;
  source: XmlElement;
  target: XmlElement | undefined;
  original: Inline;
  translation: Inline | undefined;
  state: string | undefined;
}

export interface XliffFile extends ParsedFile, XmlFile {
  isVersion2: boolean;
  isSource: boolean;
  /** The library that it is read for, without its version. */
  library: string | undefined;
  /** The element that takes a new unit which has no neighbour. */
  body: XmlElement;
  /** By key, without the file's prefix. */
  units: Map<string, XliffUnit>;
}

/** The states in which a target may be only a copy of the source. */
const isUnstarted = (state = ''): boolean => /^(?:new|initial|needs-translation)$/.test(state);
export const needsWork = (state = ''): boolean => isUnstarted(state) || state.startsWith('needs-');

/** Symfony looks a message up by its name or its source. Everything else goes by `id`. */
export const isSymfony = (library: string | undefined): boolean => library?.startsWith('symfony') === true;

function writtenFor(file: XmlElement, path: string): string | undefined {
  const { original = '', id } = file.attributes;
  if (/^ng2?\.template$/.test(original) || id === 'ngi18n') return 'angular';
  const header = elementIn(file, 'header');
  const isSigned =
    original === 'file.ext' || (header && elementIn(header, 'tool')?.attributes['tool-id'] === 'symfony');
  return isSigned || /(?:^|\/)translations\/(?:.*\/)?[^/]+\.[^/.]+\.\w+$|\+intl-icu\./.test(path)
    ? 'symfony'
    : undefined;
}

function* unitsIn(parent: XmlElement, inherited: boolean): Generator<[XmlElement, boolean]> {
  for (const element of elementsIn(parent)) {
    const [kind, { translate }] = [localName(element), element.attributes];
    const isTranslatable = translate ? translate !== 'no' : inherited;
    if (kind === 'trans-unit' || kind === 'unit') yield [element, isTranslatable];
    else if (kind === 'file' || kind === 'body' || kind === 'group') yield* unitsIn(element, isTranslatable);
  }
}

function readUnit(text: string, element: XmlElement, line: number, isTranslatable: boolean): XliffUnit {
  const isVersion2 = localName(element) === 'unit';
  const parts = isVersion2
    ? elementsIn(element).filter((each) => /^(?:segment|ignorable)$/.test(localName(each)))
    : [element];
  const [first = element] = parts;
  const [source, target] = [elementIn(first, 'source'), elementIn(first, 'target')];
  if (!source) throw faultAt(text, element.start, `A <${element.name}> has no <source>. Add it, or remove the unit.`);
  const joined = (name: string): Inline => {
    const texts = parts.flatMap((part) => elementIn(part, name) ?? elementIn(part, 'source') ?? []);
    const inlines = texts.map((each) => readInline(text, each));
    return { value: inlines.map(({ value }) => value).join(''), codes: inlines.flatMap(({ codes }) => codes) };
  };
  const isWhole = parts.every((part) => localName(part) === 'ignorable' || elementIn(part, 'target'));
  const states = parts.map((part) => (isVersion2 ? part : target)?.attributes.state);
  return {
    element,
    line,
    isTranslatable,
    isSegmented: parts.length > 1,
    source,
    target,
    original: joined('source'),
    translation: isWhole ? joined('target') : undefined,
    state: states.find(needsWork) ?? states[0],
  };
}

function describe({ element, original }: XliffUnit): string {
  const notes = elementsIn(elementIn(element, 'notes') ?? element, 'note')
    .filter(({ attributes }) => !/^(?:location|file-source|legacy-id|state|approved)$/.test(attributes.category ?? ''))
    .map((note) => note.text.trim());
  const values = original.codes
    .filter(({ shows }) => shows && shows.length < 80 && !/^[<@}]/.test(shows))
    .map(({ name, shows }) => `${name} is ${shows}`);
  return [...new Set([...notes, ...values])].filter(Boolean).join('; ').replace(/\s+/g, ' ');
}

/** The text that a unit gives in this file, if any. A Symfony source file has its keys in `<source>`. */
export function textOf({ original, translation, state, isTranslatable }: XliffUnit, isSource: boolean) {
  if (!isTranslatable) return undefined;
  if (isSource) return translation?.value || original.value;
  // Symfony's extractor writes this where a translation is to go.
  if (translation?.value === `__${original.value}`) return undefined;
  const isStandIn =
    needsWork(state) &&
    (!translation?.value || (isUnstarted(state) && translation.value.trim() === original.value.trim()));
  return isStandIn ? undefined : translation?.value;
}

export function parseXliff(text: string, file: FilePlace, shape: FileShape | undefined, limits: Limits): XliffFile {
  const xml = readXml(text, limits);
  const { root } = xml;
  const first = elementIn(root, 'file');
  if (localName(root) !== 'xliff' || !first) {
    throw faultAt(text, root.start, 'The file is no XLIFF, which has a <file> inside an <xliff> element. Restore it.');
  }
  const { version = '1.2' } = root.attributes;
  if (!/^[12]\.\d$/.test(version)) {
    throw faultAt(text, root.start, `XLIFF ${quoted(version)} is not read. Save the file as XLIFF 1.2 or 2.0.`);
  }
  const shown = shape ? shape.library : writtenFor(first, file.path);
  const library = file.library?.replace(/@.*/, '') ?? shown;
  // Symfony's sources are often keys, in whatever language its files claim.
  const language = root.attributes.srcLang ?? first.attributes['source-language'] ?? '';
  const sourceLocale = isSymfony(library) ? undefined : canonicalLocale(language);
  const isSource = isSourceFile(file, shape);
  const [list, lineOf, units] = [new EntryList(file), lineCounter(text), new Map<string, XliffUnit>()];
  const entryOf = (name: string, unit: XliffUnit, value: string, isDescribed: boolean): Entry => {
    const description = isDescribed && describe(unit);
    return { key: file.prefix + name, segments: [name], value, line: unit.line, ...(description && { description }) };
  };

  for (const [element, isTranslatable] of unitsIn(root, true)) {
    const unit = readUnit(text, element, lineOf(element.start), isTranslatable);
    const { id, resname, name: unitName } = element.attributes;
    const name = isSymfony(library) ? resname || unitName || unit.original.value : id;
    if (name === undefined) throw faultAt(text, element.start, `A <${element.name}> has no id. Give it one.`);
    const value = textOf(unit, isSource);
    if (value !== undefined || !units.has(name)) units.set(name, unit);
    if (value === undefined) continue;
    const entry = entryOf(name, unit, value, isSource);
    if (!isSource && needsWork(unit.state)) entry.stale = true;
    list.add(entry, isSymfony(library) ? 'warning' : 'error');
  }
  return {
    ...xml,
    isVersion2: version.startsWith('2'),
    isSource,
    library,
    body: elementIn(first, 'body') ?? first,
    units,
    shape: { layout: 'tree', rooted: false, ...(shown && { library: shown }), ...(sourceLocale && { sourceLocale }) },
    entries: list.entries,
    findings: list.findings,
    originals() {
      const sources = new EntryList(file);
      for (const [name, unit] of units)
        if (unit.isTranslatable) sources.add(entryOf(name, unit, unit.original.value, true), 'error');
      return sources.entries;
    },
  };
}
