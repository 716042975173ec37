import type { XmlElement } from '@rgrove/parse-xml';
import { isChoice } from '../../libraries/angular.ts';
import { contentOf, isElement, isText, localName, openingTag } from '../xml/document.ts';
import { escapeText } from '../xml/editor.ts';

/** An inline element, or one end of a paired one. */
export interface Code {
  name: string;
  xml: string;
  /** What it stands for in the app's code. */
  shows?: string;
}

/** A `<source>` or a `<target>`. Its codes are placeholders, written as in Angular's own JSON and at run time. */
export interface Inline {
  value: string;
  codes: Code[];
}

function nameOf(element: XmlElement): string {
  const { equiv, id = '', rid = id, startRef = id } = element.attributes;
  const kind = localName(element);
  if (kind === 'bx' || kind === 'bpt' || kind === 'sc') return `START_${rid}`;
  if (kind === 'ex' || kind === 'ept' || kind === 'ec') return `CLOSE_${kind === 'ec' ? startRef : rid}`;
  return equiv && /^[\w-]+$/.test(equiv) ? equiv : id;
}

export function readInline(file: string, element: XmlElement): Inline {
  const inline: Inline = { value: '', codes: [] };
  const addCode = (name: string, xml: string, shows?: string) => {
    inline.value += isChoice(inline.value) ? `{${name}}` : `{$${name}}`;
    inline.codes.push({ name, xml, shows });
  };
  function visit(parent: XmlElement): void {
    for (const node of parent.children) {
      if (isText(node)) inline.value += node.text;
      if (!isElement(node)) continue;
      const [kind, { attributes }] = [localName(node), node];
      if (kind === 'mrk') {
        visit(node);
      } else if (kind === 'cp' && /^[\da-f]{1,5}$/i.test(attributes.hex ?? '')) {
        inline.value += String.fromCodePoint(Number.parseInt(attributes.hex ?? '', 16));
      } else if (kind === 'g' || kind === 'pc') {
        const tag = openingTag(file, node);
        addCode(
          attributes.equivStart ?? `START_${attributes.id}`,
          contentOf(file, node) ? tag : `${tag.slice(0, -2)}>`,
        );
        visit(node);
        addCode(attributes.equivEnd ?? `CLOSE_${attributes.id}`, `</${node.name}>`);
      } else if (/^(?:x|ph|it|[be]x|[be]pt|[se]c)$/.test(kind)) {
        addCode(nameOf(node), file.slice(node.start, node.end), attributes['equiv-text'] ?? attributes.disp);
      } else if (kind !== 'sm' && kind !== 'em') {
        // HTML that someone left unescaped.
        inline.value += openingTag(file, node);
        visit(node);
        if (contentOf(file, node)) inline.value += `</${node.name}>`;
      }
    }
  }
  visit(element);
  return inline;
}

export interface InlineStyle {
  /** Where to copy the codes from. The first that has a name gives it. */
  models: readonly Inline[];
  cdata: boolean;
  eol: string;
  /** Angular takes a bare { for the start of a plural, and stops the build if none follows. */
  escapesBraces: boolean;
  /** The element for a placeholder that no model has. Without this, it is text. */
  invent?(name: string, position: number): string;
}

export function writeInline(value: string, { models, cdata, eol, escapesBraces, invent }: InlineStyle): string {
  const choice = isChoice(value);
  const escaped = (text: string) =>
    escapesBraces && !choice ? escapeText(text).replaceAll('{', '&#123;') : escapeText(text);
  const spell = (text: string) => {
    const isCdata = cdata && text !== '' && !/]]>|\r/.test(text);
    return (isCdata ? `<![CDATA[${text}]]>` : escaped(text)).replaceAll('\n', eol);
  };
  const uses = new Map<string, number>();
  let [xml, at, position] = ['', 0, 0];
  for (const { 0: written, 1: name = '', index } of value.matchAll(choice ? /\{([^{}\s,]+)\}/g : /\{\$([^{}]*)\}/g)) {
    const codes = models.map((model) => model.codes.filter((code) => code.name === name)).find(({ length }) => length);
    const count = uses.get(name) ?? 0;
    const isText = choice || models.some((model) => model.value.includes(written));
    const code =
      (codes?.[count] ?? codes?.at(-1))?.xml.replace(/\r\n?|\n/g, eol) ?? (!isText && invent?.(name, position++));
    if (!code) continue;
    uses.set(name, count + 1);
    xml += spell(value.slice(at, index)) + code;
    at = index + written.length;
  }
  return xml + spell(value.slice(at));
}
