import type { XmlElement } from '@rgrove/parse-xml';
import { Splices } from '../splices.ts';
import { indentBefore, lineBreakOf, matchEnd, nextLineStart, spacesBefore } from '../text.ts';
import { contentOf, elementsIn, isElement, openingTag, type XmlFile } from './document.ts';

const ATTRIBUTE = /(\s)([^\s=]+)(\s*=\s*)(?:"[^"]*"|'[^']*')/g;

/** The rest of a line that holds at most a comment. */
const LINE_TAIL = /[ \t]*(?:<!--(?:[^\r\n-]|-[^\r\n-]){0,2000}-->[ \t]*)?(?=[\r\n])/y;

export const escapeText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\r', '&#13;');

export const quoteAttribute = (value: string): string =>
  `"${escapeText(value).replaceAll('"', '&quot;').replaceAll('\n', '&#10;').replaceAll('\t', '&#9;')}"`;

/** An opening tag with one attribute set, and all else as it was. */
export function withAttribute(tag: string, name: string, value: string): string {
  let isThere = false;
  const changed = tag.replace(ATTRIBUTE, (whole, space, found, equals) => {
    if (found !== name) return whole;
    isThere = true;
    const written = quoteAttribute(value);
    return (
      space + name + equals + (whole.endsWith("'") && !value.includes("'") ? `'${written.slice(1, -1)}'` : written)
    );
  });
  if (isThere) return changed;
  const end = tag.slice(0, tag.endsWith('/>') ? -2 : -1).trimEnd().length;
  return `${tag.slice(0, end)} ${name}=${quoteAttribute(value)}${tag.slice(end)}`;
}

/** One level of a file's indentation, if it shows any. */
export function indentStep({ text, root }: XmlFile): string | undefined {
  const indents = elementsIn(root).map(({ start }) => indentBefore(text, start));
  return indents.slice(0, 9).sort()[Math.min(indents.length, 9) >> 1];
}

/** Writes an element at a given indent, which its first line does not repeat. */
export type Render = (indent: string) => string;

/** Changes elements, and no byte around them. */
export class XmlEditor {
  readonly splices: Splices;
  readonly eol: string;
  readonly step: string;
  private readonly text: string;

  constructor(file: XmlFile, model: XmlFile | undefined) {
    this.text = file.text;
    this.splices = new Splices(file.text);
    this.eol = lineBreakOf(file.text);
    this.step = indentStep(file) ?? (model && indentStep(model)) ?? '    ';
  }

  setAttribute(element: XmlElement, name: string, value: string): void {
    const tag = openingTag(this.text, element);
    const changed = withAttribute(tag, name, value);
    // The tag's end is left to `setContent`, which may have to open it.
    const kept = tag.endsWith('/>') ? 2 : 1;
    this.splices.replace(element.start, element.start + tag.length - kept, changed.slice(0, -kept));
  }

  setContent(element: XmlElement, xml: string): void {
    const content = contentOf(this.text, element);
    if (content) this.splices.replace(content.start, content.end, xml);
    else if (xml) this.splices.replace(element.end - 2, element.end, `>${xml}</${element.name}>`);
  }

  /** Takes its line too, if nothing else is on it. */
  remove({ start, end }: XmlElement): void {
    const isAlone = indentBefore(this.text, start) !== undefined && matchEnd(/[ \t]*[\r\n]/y, this.text, end) > end;
    if (isAlone) this.splices.remove(spacesBefore(this.text, start), nextLineStart(this.text, end));
    else this.splices.remove(start, end);
  }

  insertAfter(sibling: XmlElement, render: Render): void {
    this.insertAt(sibling.end, indentBefore(this.text, sibling.start), render);
  }

  /** Puts elements before, or after, all of a parent's own. Call it once for a parent that has none. */
  insertInto(parent: XmlElement, renders: readonly Render[], where: 'first' | 'last'): void {
    if (renders.length === 0) return;
    const content = contentOf(this.text, parent);
    const neighbour = where === 'first' ? parent.children.find(isElement) : parent.children.findLast(isElement);
    if (content && neighbour) {
      const at = where === 'first' ? content.start : neighbour.end;
      for (const render of renders) this.insertAt(at, indentBefore(this.text, neighbour.start), render);
      return;
    }
    const outer = indentBefore(this.text, parent.start) ?? '';
    const lines = renders.map((render) => outer + this.step + render(outer + this.step) + this.eol).join('');
    if (!content) this.setContent(parent, this.eol + lines + outer);
    else if (indentBefore(this.text, content.end) === undefined)
      this.splices.insert(content.end, this.eol + lines + outer);
    else this.splices.insert(spacesBefore(this.text, content.end), lines);
  }

  private insertAt(offset: number, indent: string | undefined, render: Render): void {
    LINE_TAIL.lastIndex = offset;
    if (indent === undefined || !LINE_TAIL.test(this.text)) this.splices.insert(offset, render(indent ?? ''));
    else this.splices.insert(nextLineStart(this.text, offset), indent + render(indent) + this.eol);
  }

  /**
   * Puts each new element after the nearest one that comes before it in `order` and is `present`. Those that `order`
   * lacks go last, and none goes before `start`.
   */
  insertInOrder(
    parent: XmlElement,
    added: ReadonlyMap<string, Render>,
    order: Iterable<string>,
    present: (name: string) => XmlElement | undefined,
    start?: XmlElement,
  ): void {
    if (added.size === 0) return;
    const [first, rest] = [[] as Render[], new Map(added)];
    let previous = start;
    for (const name of order) {
      const render = rest.get(name);
      rest.delete(name);
      if (!render) previous = present(name) ?? previous;
      else if (previous) this.insertAfter(previous, render);
      else first.push(render);
    }
    if (parent.children.some(isElement)) this.insertInto(parent, first.splice(0), 'first');
    this.insertInto(parent, [...first, ...rest.values()], 'last');
  }
}
