import { isOversize } from '../../damage.ts';
import { type Limits, MAX_KEY_LENGTH } from '../../limits.ts';
import { isBlank, matchEnd } from '../text.ts';
import { mayBeUnstorable } from '../tree/entries.ts';
import { conventionsOf, isReserved } from '../tree/shape.ts';
import type { Entry, FilePlace, FileShape, ParsedFile } from '../types.ts';

/** A key with no escapes, and then a string or the opening of a map. */
const MEMBER =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
  /"[^"\\\x00-\x1f]*": ?(?:\{|"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1f]*){0,999}")/y;

const [LF, SPACE, COMMA, OPEN, CLOSE] = [10, 32, 44, 123, 125];

class QuickReader {
  readonly entries: Entry[] = [];
  readonly maps: string[] = [];
  /** Each map's names ascend, which proves them distinct without an index. */
  isSorted = true;
  at = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
    private readonly isReserved: (name: string) => boolean,
  ) {}

  /** Steps over blanks, and gives the code of what follows; 0 at the end. */
  next(): number {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === LF) this.line++;
      else if (!isBlank(code)) return code;
    }
    return 0;
  }

  /** Reads a map from just after its brace. False if it holds anything but strings and maps. */
  map(stem: string, path: readonly string[]): boolean {
    const { text } = this;
    if (path.length >= this.limits.depth) return false;
    for (let previous = ''; this.next() !== CLOSE; this.at++) {
      const start = this.at;
      const end = matchEnd(MEMBER, text, start);
      if (end === start) return false;
      const colon = text.indexOf('"', start + 1) + 1;
      const name = text.slice(start + 1, colon - 1);
      const key = stem + name;
      if (key.length > MAX_KEY_LENGTH || (path.length === 0 && this.isReserved(name))) return false;
      this.isSorted &&= previous < name;
      previous = name;
      this.at = end;
      const segments = path.length === 0 ? [name] : [...path, name];
      if (text.charCodeAt(end - 1) === OPEN) {
        this.maps.push(key);
        if (!this.map(`${key}.`, segments)) return false;
      } else {
        const written = text.slice(colon + (text.charCodeAt(colon + 1) === SPACE ? 3 : 2), end - 1);
        const value = written.includes('\\') ? JSON.parse(`"${written}"`) : written;
        if (isOversize(value)) return false;
        this.entries.push({ key, segments, value, line: this.line });
      }
      const code = this.next();
      if (code === CLOSE) break;
      if (code !== COMMA) return false;
    }
    this.at++;
    return true;
  }
}

const isPlainTree = ({ layout, rooted, textField, under }: FileShape) =>
  layout === 'tree' && !rooted && !textField && !under;

/**
 * Reads a translation that holds only strings and maps, without building its tree. Undefined for a file with anything
 * else in it, or anything to report.
 */
export function readQuickly(text: string, file: FilePlace, shape: FileShape, limits: Limits): ParsedFile | undefined {
  const conventions = conventionsOf(file);
  if (!isPlainTree(shape) || conventions.rejectsDottedKeys || mayBeUnstorable(text, file)) return undefined;
  // Only line feeds are counted.
  if (!text.includes('\n') && text.includes('\r')) return undefined;
  const reader = new QuickReader(text, limits, (name) => isReserved({ name }, conventions));
  if (reader.next() !== OPEN) return undefined;
  reader.at++;
  if (!reader.map(file.prefix, []) || reader.next() !== 0 || reader.at < text.length) return undefined;
  const { entries, maps, isSorted } = reader;
  if (!isSorted || maps.length > 0) {
    const keys = new Set(maps);
    for (const { key } of entries) keys.add(key);
    if (keys.size < maps.length + entries.length) return undefined;
  }
  return { entries, shape: { layout: 'tree', rooted: false }, findings: [] };
}
