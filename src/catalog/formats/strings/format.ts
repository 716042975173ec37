import { EntryList } from '../entry-list.ts';
import type { Format } from '../format.ts';
import { lineCounter } from '../text.ts';
import type { Entry, FilePlace, ParsedFile } from '../types.ts';
import { parseTable } from './parse.ts';
import { spliceTable, type TableFile } from './splice.ts';
import { unescaped } from './text.ts';

type Parsed = ParsedFile & TableFile;

/** `Base` is no locale, and old projects name some folders for their language. */
const FOLDER_NAMES = new Map(
  Object.entries({
    Base: '',
    Dutch: 'nl',
    English: 'en',
    French: 'fr',
    German: 'de',
    Italian: 'it',
    Japanese: 'ja',
    Spanish: 'es',
  }),
);

const NO_COMMENT = /^No comment provided by engineer\.?$/;

function parse(text: string, file: FilePlace): Parsed {
  const table = parseTable(text);
  const lineAt = lineCounter(text);
  const list = new EntryList(file);
  for (const { start, key, value = key, comment } of table.statements) {
    if (key.text === '') continue;
    const entry: Entry = { key: file.prefix + key.text, segments: [key.text], value: value.text, line: lineAt(start) };
    if (comment?.text && !NO_COMMENT.test(comment.text)) entry.description = comment.text;
    list.add(entry, 'warning');
  }
  return { ...table, text, entries: list.entries, findings: list.findings, shape: { layout: 'flat', rooted: false } };
}

const TOKENS =
  /\s+|\/\/[^\r\n]*|\/\*.*?\*\/|"([^"\\]*(?:\\.[^"\\]*)*)"|'([^'\\]*(?:\\.[^'\\]*)*)'|([\w$/:.-]+)|[=;{}]/gsy;

/** Reads the file again as a run of tokens, which must cover it and give the same keys and texts. */
function verify({ text, statements }: Parsed): boolean {
  const ours = statements.flatMap(({ key, value }) => (value ? [key.text, value.text] : key.text));
  let [covered, seen] = [0, 0];
  for (const [token, double, single, word] of text.matchAll(TOKENS)) {
    covered += token.length;
    const raw = double ?? single ?? word;
    if (raw !== undefined && unescaped(raw) !== ours[seen++]) return false;
  }
  return covered === text.length && seen === ours.length;
}

/** Apple's older format, with one file for each locale in a folder such as `fr.lproj`. */
export const strings: Format<Parsed> = {
  name: '.strings',
  extensions: ['.strings'],
  syntax: 'printf',
  library: 'apple',
  spelling: {
    folder: '{locale}.lproj',
    toLocale: (spelling) => FOLDER_NAMES.get(spelling) ?? spelling,
    fromLocale: (locale) => locale,
  },
  loneSource: {
    path: /(?:^|\/)Base\.lproj\/Localizable\.strings$/,
    targets: (path) => path.replace(/Base(?=\.lproj\/[^/]+$)/, '{locale}'),
  },
  parse,
  blank: () => '',
  splice(parsed, { file, source, edits }) {
    const present = new Map(parsed.entries.map(({ key, value }) => [key, value]));
    const changes = edits.filter(({ key, value }) => value !== (present.get(key) ?? null));
    const values = new Map(changes.map(({ key, value }) => [key.slice(file.prefix.length), value]));
    return [() => spliceTable(parsed, source, values)];
  },
  verify,
};
