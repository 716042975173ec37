import { isDeepStrictEqual } from 'node:util';
import { isCollection, isMap, isNode, isScalar, isSeq, type Node, type Pair, parseDocument, type YAMLMap } from 'yaml';
import { UserError, unlessRefused } from '../../catalog/errors.ts';
import { columnOf, crlfOrLf, lineEnd, lineStart } from '../../catalog/formats/text.ts';
import { type Fields, isFields, readWritten } from '../parse.ts';
import { own } from '../schema.ts';
import { inline, pairLines } from './render.ts';

type Path = readonly (string | number)[];

/** One value to write. Undefined removes it, and an index at a list's end appends. */
interface Write {
  path: Path;
  value: unknown;
}

const startOf = (node: unknown) => (isNode(node) ? (node.range?.[0] ?? 0) : 0);
const isBlock = (node: unknown) => isCollection(node) && !node.flow;
const indentAt = (text: string, at: number) => ' '.repeat(columnOf(text, at));
const cut = (text: string, start: number, end: number, insert = '') => text.slice(0, start) + insert + text.slice(end);

/** Where a node's own text ends, before any comment or line break that follows it. */
function endOf(text: string, node: unknown): number {
  if (isMap(node) && !node.flow) return pairEnd(text, node.items.at(-1));
  if (isSeq(node) && !node.flow) return endOf(text, node.items.at(-1));
  return text.slice(0, isNode(node) ? node.range?.[1] : 0).trimEnd().length;
}

const pairEnd = (text: string, pair: Pair | undefined) => Math.max(endOf(text, pair?.key), endOf(text, pair?.value));

const pairIn = (map: YAMLMap, name: string | number) =>
  map.items.find(({ key }) => isScalar(key) && key.value === name);

function nodeAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (node: unknown, step) =>
      isMap(node) ? pairIn(node, step)?.value : isSeq(node) ? node.items[Number(step)] : undefined,
    root,
  );
}

const rootOf = (text: string) => parseDocument(text, { schema: 'core', stringKeys: true, uniqueKeys: false }).contents;

/** The smallest writes that turn one value into another. */
function writesFor(node: unknown, path: Path, before: unknown, after: unknown): Write[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (
    isMap(node) &&
    isFields(before) &&
    isFields(after) &&
    (path.length === 0 || Math.min(node.items.length, Object.keys(after).length) > 0)
  ) {
    // Additions come first, so that no map is empty in between.
    return [...new Set([...Object.keys(after), ...Object.keys(before)])].flatMap((name) =>
      writesFor(pairIn(node, name)?.value, [...path, name], own(before, name), own(after, name)),
    );
  }
  if (
    isSeq(node) &&
    Array.isArray(before) &&
    Array.isArray(after) &&
    before.length > 0 &&
    after.length >= before.length
  ) {
    return after.flatMap((item, index) => writesFor(node.items[index], [...path, index], before[index], item));
  }
  return [{ path, value: after }];
}

function removePair(text: string, map: YAMLMap, pair: Pair): string {
  const index = map.items.indexOf(pair);
  const [start, end] = [startOf(pair.key), pairEnd(text, pair)];
  if (/^ *$/.test(text.slice(lineStart(text, start), start)) && !map.flow) {
    return cut(text, lineStart(text, start), text.indexOf('\n', end) + 1 || text.length);
  }
  const next = map.items[index + 1];
  if (next) return cut(text, start, startOf(next.key));
  return cut(text, index > 0 ? pairEnd(text, map.items[index - 1]) : start, end);
}

function applyWrite(text: string, { path, value }: Write): string {
  const eol = crlfOrLf(text);
  const step = /^[\w"'].*:.*\r?\n(?:\s*(?:#.*)?\n)*( +)[^\s#-]/m.exec(text)?.[1] ?? '  ';
  const parent = nodeAt(rootOf(text), path.slice(0, -1));
  const name = path.at(-1) ?? '';
  const lines = () => pairLines(String(name), value, path.length - 1, step);
  const replace = (node: Node) => cut(text, startOf(node), endOf(text, node), inline(value));
  const after = (at: number, added: string[]) =>
    cut(text, lineEnd(text, at), lineEnd(text, at), added.map((line) => eol + line).join(''));

  if (isSeq(parent)) {
    const [item, end] = [parent.items[Number(name)], endOf(text, parent.items.at(-1))];
    if (isNode(item)) return replace(item);
    if (parent.flow) return cut(text, end, end, `, ${inline(value)}`);
    return after(end, [`${indentAt(text, startOf(parent))}- ${inline(value)}`]);
  }
  if (!isMap(parent)) return `${text}${text === '' || text.endsWith('\n') ? '' : eol}${lines().join(eol)}${eol}`;

  const pair = pairIn(parent, name);
  const indent = indentAt(text, startOf(parent.items[0]?.key));
  if (!pair) {
    const end = parent.items.length > 0 ? pairEnd(text, parent.items.at(-1)) : startOf(parent) + 1;
    if (parent.flow)
      return cut(text, end, end, `${parent.items.length > 0 ? ',' : ''} ${inline(name)}: ${inline(value)}`);
    // A new section goes below the comments at the end of the last one, which belong to that.
    const last = path.length === 1 ? end + (/^.*(?:\r?\n +#.*)*/.exec(text.slice(end))?.[0].length ?? 0) : end;
    return after(
      last,
      lines().map((line) => indent + line),
    );
  }
  if (value === undefined) return removePair(text, parent, pair);
  const old = pair.value;
  const [start, end] = [startOf(pair.key), pairEnd(text, pair)];
  if (parent.flow) return cut(text, start, end, `${inline(name)}: ${inline(value)}`);
  const isEmpty = !isNode(old) || startOf(old) === old.range?.[1] || (isCollection(old) && old.items.length === 0);
  if (isNode(old) && !isEmpty && !isBlock(old)) return replace(old);
  // A comment on the key's own line stays there.
  const [first = '', ...rest] = lines();
  const comment = /(?<=\s)\s*#.*/.exec(text.slice(endOf(text, pair.key), lineEnd(text, start)))?.[0];
  return cut(text, start, lineEnd(text, end), [comment ? `${first} ${comment}` : first, ...rest].join(eol + indent));
}

/** The file's values as written. An empty file has none. */
export function writtenIn(text: string): Fields {
  const { written } = readWritten(text);
  return isFields(written) ? written : {};
}

/** Changes a YAML text so that it holds `wanted`, and touches no line that needs no change. The result is read back. */
export function spliceYaml(text: string, wanted: Fields): string {
  // The parser that gives positions does not take a lone carriage return for a line's end.
  if (text.includes('\r') && !text.includes('\n'))
    return spliceYaml(text.replaceAll('\r', '\n'), wanted).replaceAll('\n', '\r');
  const plain: Fields = JSON.parse(JSON.stringify(wanted));
  const root = rootOf(text);
  const writes = isMap(root)
    ? writesFor(root, [], writtenIn(text), plain)
    : Object.entries(plain).map(([name, value]) => ({ path: [name], value }));
  const result = writes.reduce(applyWrite, text);
  if (
    isDeepStrictEqual(
      unlessRefused(() => writtenIn(result)),
      plain,
    )
  )
    return result;
  const place = writes[0]?.path.join('.');
  throw new UserError(
    'conflict',
    `${place} cannot be changed without changing something else, as when an anchor shares it. Edit the file by hand.`,
  );
}
