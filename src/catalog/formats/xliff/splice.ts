import { createHash } from 'node:crypto';
import type { XmlElement } from '@rgrove/parse-xml';
import { quoted } from '../fault.ts';
import type { EditJob } from '../format.ts';
import type { SplicedText } from '../splices.ts';
import { indentBefore } from '../text.ts';
import type { Edit } from '../types.ts';
import { elementsIn, localName } from '../xml/document.ts';
import { escapeText, quoteAttribute, type Render, XmlEditor } from '../xml/editor.ts';
import { type Inline, writeInline } from './inline.ts';
import { isSymfony, needsWork, textOf, type XliffFile, type XliffUnit } from './parse.ts';

type Job = EditJob<XliffFile>;
type Setting = Edit & { value: string };

const NOT_IN_XML = /[^\t\n\r\u0020-\ufffd\u{10000}-\u{10ffff}]/u;

const hasCdata = (element: XmlElement | undefined) => element?.children.some(({ type }) => type === 'cdata') === true;

function objection(name: string, value: string, unit: XliffUnit | undefined): string | undefined {
  if (unit?.isTranslatable === false) return `${quoted(name)} is marked translate="no". Remove the mark first.`;
  if (unit?.isSegmented) return `${quoted(name)} is cut into several segments. Join them, or edit it by hand.`;
  return NOT_IN_XML.test(name + value) ? 'XML cannot hold a control character. Remove it.' : undefined;
}

class Writer {
  readonly editor: XmlEditor;
  private readonly ids: Set<string | undefined>;
  /** The kinds of element that the file's units hold. A new unit gets no others, such as the source's locations. */
  private readonly usual: Set<string>;
  private readonly usesStates: boolean;

  constructor(
    private readonly file: XliffFile,
    private readonly job: Job,
  ) {
    const units = [...file.units.values()];
    this.editor = new XmlEditor(file, job.source);
    this.ids = new Set(units.map(({ element }) => element.attributes.id));
    this.usual = new Set(units.flatMap(({ element }) => elementsIn(element).map(localName)));
    this.usesStates = units.some(({ target }) => target)
      ? units.some(({ state }) => state)
      : file.library === 'angular';
  }

  private inline(value: string, models: readonly (Inline | undefined)[], cdata = false): string {
    const { library, isVersion2, isNarrow } = this.file;
    const invent = (name: string, position: number) =>
      isVersion2 ? `<ph id="n${position}" equiv=${quoteAttribute(name)}/>` : `<x id=${quoteAttribute(name)}/>`;
    return writeInline(value, {
      models: models.filter((model) => model !== undefined),
      cdata: cdata && !isNarrow,
      eol: this.editor.eol,
      escapesBraces: library === 'angular',
      invent: library === 'angular' ? invent : undefined,
    });
  }

  /** A changed text is no longer the one that somebody signed off. */
  private stateFor({ stale }: Edit, unit?: XliffUnit): string | undefined {
    if (this.file.isSource) return undefined;
    if (stale) return this.file.isVersion2 ? 'initial' : 'needs-review-translation';
    return unit?.state || (!unit?.target && this.usesStates) ? 'translated' : undefined;
  }

  private targetTag(xml: string, state: string | undefined): string {
    return `<target${state && !this.file.isVersion2 ? ` state="${state}"` : ''}>${xml}</target>`;
  }

  /** The source's unit, if its inline elements are of this file's version. */
  private modelOf(name: string): XliffUnit | undefined {
    const { source } = this.job;
    return source?.isVersion2 === this.file.isVersion2 ? source.units.get(name) : undefined;
  }

  change(name: string, edit: Setting, unit: XliffUnit): void {
    const { editor, file } = this;
    const isSame = textOf(unit, file.isSource) === edit.value;
    if (isSame && (edit.stale || !needsWork(unit.state))) return;
    const model = this.modelOf(name);
    if (file.isSource && !unit.translation?.value && !isSymfony(file.library)) {
      editor.setContent(unit.source, this.inline(edit.value, [unit.original], hasCdata(unit.source)));
      return;
    }
    // The unit says which text it translates, so it follows the source when its translation does.
    const isBehind =
      model &&
      !edit.stale &&
      !file.isSource &&
      !isSymfony(file.library) &&
      model.original.value !== unit.original.value;
    if (isBehind)
      editor.setContent(unit.source, this.inline(model.original.value, [model.original], hasCdata(unit.source)));
    const models = isBehind ? [model.original, unit.translation] : [unit.translation, unit.original, model?.original];
    const xml = this.inline(edit.value, models, hasCdata(unit.target ?? model?.target ?? unit.source));
    const state = this.stateFor(edit, unit);
    const holder = file.isVersion2 ? (unit.source.parent as XmlElement) : unit.target;
    if (state && holder) editor.setAttribute(holder, 'state', state);
    if (!unit.target)
      editor.insertAfter(elementsIn(unit.element, 'seg-source')[0] ?? unit.source, () => this.targetTag(xml, state));
    else if (!isSame) editor.setContent(unit.target, xml);
  }

  /** Symfony's ids mean nothing, but must differ. It makes its own from the key in this way. */
  private idFor(name: string, model: XliffUnit | undefined): string {
    if (!isSymfony(this.file.library)) return name;
    const hash = createHash('sha256')
      .update(name)
      .digest('base64')
      .slice(0, 7)
      .replaceAll('/', '.')
      .replaceAll('+', '_');
    const id =
      [model?.element.attributes.id, hash].find((each) => each && !this.ids.has(each)) ?? `${hash}-${this.ids.size}`;
    this.ids.add(id);
    return id;
  }

  create(name: string, edit: Setting): Render {
    const { file, editor, job } = this;
    const [model, known] = [this.modelOf(name), job.source?.units.get(name)];
    const symfony = isSymfony(file.library);
    const attributes: Record<string, string> = { id: '', ...model?.element.attributes };
    attributes.id = this.idFor(name, model);
    const text = known?.original.value ?? (symfony ? name : edit.value);
    if (symfony && text !== name) attributes[file.isVersion2 ? 'name' : 'resname'] = name;
    const state = this.stateFor(edit);
    const target = this.inline(
      edit.value,
      [model?.original, model?.translation],
      hasCdata(model?.target ?? model?.source),
    );
    const texts = [
      `<source>${symfony ? escapeText(text) : this.inline(text, [model?.original], hasCdata(model?.source))}</source>`,
      ...(file.isSource && !symfony ? [] : [this.targetTag(target, state)]),
    ];
    const extras = (model ? elementsIn(model.element) : []).filter((element) => {
      const kind = localName(element);
      return kind === 'originalData' || (/^(?:notes?|context-group)$/.test(kind) && this.usual.has(kind));
    });
    const tag = file.isVersion2 ? 'unit' : 'trans-unit';
    const written = Object.entries(attributes)
      .filter(([key]) => key !== 'approved' && !/^(?!xml:).*:/.test(key))
      .map(([key, value]) => ` ${key}=${quoteAttribute(value)}`);
    return (indent) => {
      const inner = indent + editor.step;
      const block = (lines: string[], outer: string) =>
        lines.map((line) => editor.eol + outer + editor.step + line).join('') + editor.eol + outer;
      const copies = extras.map((element) => this.copy(element, inner));
      const segment = `<segment${state ? ` state="${state}"` : ''}>${block(texts, inner)}</segment>`;
      return `<${tag}${written.join('')}>${block(file.isVersion2 ? [...copies, segment] : [...texts, ...copies], indent)}</${tag}>`;
    };
  }

  /** An element of the source, at another indent. */
  private copy({ start, end }: XmlElement, indent: string): string {
    const text = this.job.source?.text ?? '';
    const own = indentBefore(text, start) ?? '';
    const [first, ...lines] = text.slice(start, end).split(/\r\n?|\n/);
    const moved = lines.map((line) => (line.startsWith(own) ? indent + line.slice(own.length) : line));
    return [first, ...moved].join(this.editor.eol);
  }
}

export function spliceXliff(file: XliffFile, job: Job): SplicedText {
  const writer = new Writer(file, job);
  const added = new Map<string, Render>();
  for (const edit of job.edits) {
    const { key, value } = edit;
    const name = key.slice(job.file.prefix.length);
    const unit = file.units.get(name);
    if (value === null) {
      // A unit without a target would make Symfony show its key, so all of it goes.
      if (unit && textOf(unit, file.isSource) !== undefined) writer.editor.remove(unit.element);
      continue;
    }
    const hasSource = unit || job.source?.units.has(name) || file.isSource || isSymfony(file.library);
    const problem = hasSource
      ? objection(name, value, unit)
      : `A new unit needs its source text, and no source file has ${quoted(name)}. Extract the messages first.`;
    if (problem) job.refuse(key, problem);
    else if (unit) writer.change(name, { ...edit, value }, unit);
    else added.set(name, writer.create(name, { ...edit, value }));
  }
  const present = (name: string) => (file.units.get(name)?.isTranslatable ? file.units.get(name)?.element : undefined);
  const order = job.source?.units.keys() ?? [];
  writer.editor.insertInOrder(file.body, added, order, present, elementsIn(file.body).findLast(isPreamble));
  return writer.editor.splices.apply();
}

/** In XLIFF 2, a file's notes and metadata come before its units. */
const isPreamble = (element: XmlElement) => !/^(?:trans-unit|unit|bin-unit|group)$/.test(localName(element));
