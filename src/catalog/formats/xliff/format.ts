import type { Format } from '../format.ts';
import { lineBreakOf } from '../text.ts';
import type { FilePlace } from '../types.ts';
import { declarationOf, elementIn, openingTag } from '../xml/document.ts';
import { indentStep, withAttribute } from '../xml/editor.ts';
import { decodeXml } from '../xml/encoding.ts';
import { verifyXml } from '../xml/verify.ts';
import { parseXliff, type XliffFile } from './parse.ts';
import { spliceXliff } from './splice.ts';

const ROOT = '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">';
const FILE = '<file source-language="en" datatype="plaintext" original="messages">';

function blank(source: XliffFile | undefined, { locale }: FilePlace): string {
  const first = source && elementIn(source.root, 'file');
  const [root, file] = first
    ? [openingTag(source.text, source.root), openingTag(source.text, first).replace(/\/>$/, '>')]
    : [ROOT, FILE];
  const step = (source && indentStep(source)) ?? '  ';
  const opening = source?.isVersion2
    ? [withAttribute(root, 'trgLang', locale), step + file]
    : [root, step + withAttribute(file, 'target-language', locale), `${step + step}<body>`, `${step + step}</body>`];
  const closing = [`${step}</${first?.name ?? 'file'}>`, `</${source?.root.name ?? 'xliff'}>`, ''];
  return [declarationOf(source), ...opening, ...closing].join(lineBreakOf(source?.text));
}

export const xliff: Format<XliffFile> = {
  name: 'XLIFF',
  extensions: ['.xlf', '.xliff'],
  bareSource: { path: /(?:^|\/)messages\.(?:xlf|xliff)$/, targets: (path) => path.replace(/\.\w+$/, '.{locale}$&') },
  decode: decodeXml,
  parse: parseXliff,
  blank,
  splice(parsed, job) {
    const spliced = spliceXliff(parsed, job);
    return [() => spliced];
  },
  verify: verifyXml,
};
