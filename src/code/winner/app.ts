import { encodeText } from '../../catalog/formats/encoding.ts';
import type { AppCode } from '../app-code.ts';
import { placer } from '../syntax/file.ts';
import { loadParser } from '../syntax/parser.ts';
import type { Decision } from './known.ts';
import { keepWinner } from './rewrite.ts';

const quotedIn = (text: string, name: string) =>
  Math.max(...['"', "'", '`'].map((quote) => text.indexOf(quote + name + quote)));

/** Drops an experiment's losing branches from an app's JavaScript and TypeScript, and lists its other uses. Writes nothing. */
export async function keepWinnerInApp(code: AppCode, decision: Decision) {
  const all = code.paths.filter((path) => !/\.(?:ya?ml|json)$/.test(path)).flatMap((path) => code.read(path) ?? []);
  const naming = all.filter(({ text }) => quotedIn(text, decision.name) >= 0);
  const files = new Map<string, Uint8Array>();
  const skipped: { file: string; line: number; message: string }[] = [];
  for (const file of naming) {
    const result = /\.(?:[cm]?[jt]s|[jt]sx)$/.test(file.path)
      ? keepWinner(await loadParser(false), file, decision)
      : {
          line: placer(file)(quotedIn(file.text, decision.name)).line,
          message: 'Only JavaScript and TypeScript files are rewritten.',
        };
    if ('text' in result) files.set(file.path, encodeText(result.text, file.encoding));
    else skipped.push({ file: file.path, ...result });
  }
  return {
    files,
    skipped,
    isReadInCode: naming.length > 0,
    isInCode: (key: string) => all.some(({ text }) => quotedIn(text, key) >= 0),
  };
}
