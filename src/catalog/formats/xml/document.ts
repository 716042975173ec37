import type { XmlElement, XmlError, XmlNode, XmlText } from '@rgrove/parse-xml';
import type { Limits } from '../../limits.ts';
import { onDemand } from '../../on-demand.ts';
import { FileFault, faultAt, tooDeep } from '../fault.ts';
import type { Range } from '../splices.ts';
import { narrowEncoding } from './encoding.ts';

export interface XmlFile {
  text: string;
  root: XmlElement;
  /** Its encoding lacks most characters. They are written as references, which a CDATA section cannot hold. */
  isNarrow: boolean;
}

const ENTITY_FIX = 'Entities other than &amp; &lt; &gt; &quot; and &apos; are not expanded. Write the text itself.';

const FIXES: [cause: RegExp, fix: string][] = [
  [/^Named entity/, ENTITY_FIX],
  [/reference/i, 'Write &amp; for an ampersand.'],
  [/^(?:Missing end tag|Unclosed)/, 'Close each tag that is opened, and write &lt; for a < in the text.'],
  [/^Root element/, 'Start the file with its XML declaration or its root element.'],
];

function explain(error: XmlError, text: string): FileFault {
  const cause = error.message.replace(/ \(line \d+, column \d+\)\n.*/s, '').slice(0, 200);
  const fix = FIXES.find(([pattern]) => pattern.test(cause))?.[1] ?? 'Correct it.';
  // The parser counts code points, and an offset counts UTF-16 units.
  let offset = 0;
  for (let count = 0; count < error.pos; count++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return faultAt(text, offset, `The XML is not well formed. ${cause}. ${fix}`);
}

export const isElement = (node: XmlNode): node is XmlElement => node.type === 'element';

/** Text or a CDATA section. */
export const isText = (node: XmlNode): node is XmlText => node.type === 'text' || node.type === 'cdata';

function assertShallow(text: string, element: XmlElement, depth: number, limits: Limits): void {
  if (depth > limits.depth) throw faultAt(text, element.start, tooDeep(limits));
  for (const child of element.children) if (isElement(child)) assertShallow(text, child, depth + 1, limits);
}

/** Reads XML with positions. The parser skips a DTD, so it fetches nothing and knows only the five standard entities. */
export function readXml(text: string, limits: Limits): XmlFile {
  const xml = onDemand.xml();
  try {
    const { root } = xml.parseXml(text, { includeOffsets: true, preserveCdata: true, preserveComments: true });
    if (!root) throw new FileFault(1, 'The file has no root element. Restore it.');
    // In a text with surrogate pairs, the parser gives no offset for the very end.
    root.end = Math.min(root.end, text.length);
    assertShallow(text, root, 1, limits);
    return { text, root, isNarrow: narrowEncoding(text) !== undefined };
  } catch (error) {
    if (error instanceof RangeError) throw new FileFault(1, tooDeep(limits));
    throw error instanceof xml.XmlError ? explain(error, text) : error;
  }
}

export const localName = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1);

export const elementsIn = (parent: XmlElement, name?: string): XmlElement[] =>
  parent.children.filter((node): node is XmlElement => isElement(node) && (!name || localName(node) === name));

export const elementIn = (parent: XmlElement, name: string): XmlElement | undefined =>
  parent.children.find((node): node is XmlElement => isElement(node) && localName(node) === name);

/** What lies between an element's tags. Undefined for one that closes itself. */
export function contentOf(text: string, element: XmlElement): Range | undefined {
  if (text[element.end - 2] === '/') return undefined;
  const end = text.lastIndexOf('</', element.end - 2);
  return { start: element.children[0]?.start ?? end, end };
}

export const openingTag = (text: string, element: XmlElement): string =>
  text.slice(element.start, contentOf(text, element)?.start ?? element.end);

/** The first line of a new file. */
export const declarationOf = (model: XmlFile | undefined): string =>
  /^<\?xml\s[^>]*>/.exec(model?.text ?? '')?.[0] ?? '<?xml version="1.0" encoding="utf-8"?>';
