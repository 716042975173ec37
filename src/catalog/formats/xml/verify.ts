import type { XmlElement } from '@rgrove/parse-xml';
import { onDemand } from '../../on-demand.ts';
import { isElement, isText, type XmlFile } from './document.ts';

/** Each element's name and text, with marks that XML cannot hold between them. */
function outline(element: XmlElement): string {
  const inner = element.children.map((node) => (isElement(node) ? outline(node) : isText(node) ? node.text : ''));
  return `\0${element.name}\0${inner.join('')}\x01`;
}

function readAgain(text: string): { outline: string; errors: number } {
  const { SaxesParser } = onDemand.saxes();
  const parser = new SaxesParser({ xmlns: true, position: false });
  const result = { outline: '', errors: 0 };
  let depth = 0;
  const addText = (part: string) => {
    if (depth > 0) result.outline += part;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', () => result.errors++);
  parser.on('opentag', ({ name }) => {
    depth++;
    result.outline += `\0${name}\0`;
  });
  parser.on('closetag', () => {
    depth--;
    result.outline += '\x01';
  });
  parser.write(text).close();
  return result;
}

/** Whether a second parser, which also resolves namespaces, reads the same and finds no new fault. */
export function verifyXml(edited: XmlFile, before: XmlFile): boolean {
  const again = readAgain(edited.text);
  return (
    again.outline === outline(edited.root) && (again.errors === 0 || again.errors <= readAgain(before.text).errors)
  );
}
