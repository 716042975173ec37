import type { Format } from '../format.ts';
import { lineBreakOf } from '../text.ts';
import { declarationOf } from '../xml/document.ts';
import { decodeXml } from '../xml/encoding.ts';
import { verifyXml } from '../xml/verify.ts';
import { type AndroidFile, parseAndroid } from './parse.ts';
import { fromLocale, toLocale } from './qualifiers.ts';
import { spliceAndroid } from './splice.ts';

export const android: Format<AndroidFile> = {
  name: 'Android XML',
  extensions: ['.xml'],
  spelling: { toLocale, fromLocale, folder: 'values-{locale}' },
  bareSource: {
    path: /(?:^|\/)values\/strings\.xml$/,
    targets: (path) => path.replace(/\/strings\.xml$/, '-{locale}$&'),
  },
  library: 'android',
  decode: decodeXml,
  parse: (text, file, _shape, limits) => parseAndroid(text, file, limits),
  blank: (source) => [declarationOf(source), '<resources>', '</resources>', ''].join(lineBreakOf(source?.text)),
  splice(parsed, job) {
    const spliced = spliceAndroid(parsed, job);
    return [() => spliced];
  },
  verify: verifyXml,
};
