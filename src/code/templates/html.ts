import type { Span } from '../syntax/node.ts';
import type { Island } from './island.ts';

export interface Attribute extends Span {
  name: string;
  /** Without its quotes. */
  value?: Span;
  quote: string;
}

export interface Element extends Span {
  kind: 'element';
  tag: string;
  /** Where the opening tag ends. */
  openEnd: number;
  attributes: Attribute[];
  children: Child[];
  /** Its end is written, and not only implied. */
  isWhole: boolean;
}

/** A condition or a loop that opens and closes in the same element. */
export interface Group extends Span {
  kind: 'group';
  branches: Child[][];
}

export type Child = Element | Group | Island | (Span & { kind: 'text' });

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const RAW = /^(?:script|style|textarea)$/;
const MASK = '\ue000';
const TOKEN =
  /<!--[\s\S]*?(?:-->|$)|<[!?][^>]*>|<(\/?)([a-z\ue000][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^<>=]|=(?!\s*["']))*)>/gi;
/** As in `<a href=/home/>`. */
const ENDS_IN_BARE_VALUE = /=[^\s"'=]*$/;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/dg;

export const within = <Each extends Span>(all: readonly Each[], { start, end }: Span): Each[] =>
  all.filter((each) => start <= each.start && each.end <= end);

function attributesIn(source: string, offset: number): Attribute[] {
  return [...source.matchAll(ATTRIBUTE)].map((match) => {
    const at = [2, 3, 4].findIndex((group) => match[group] !== undefined);
    const place = at < 0 ? undefined : match.indices?.[at + 2];
    return {
      name: match[1] ?? '',
      start: offset + match.index,
      end: offset + match.index + match[0].length,
      value: place && { start: offset + place[0], end: offset + place[1] },
      quote: ['"', "'"][at] ?? '',
    };
  });
}

/** Gathers what lies between an `open` and its `close`. One whose partner is in another element stays as it is. */
function grouped(children: readonly Child[]): Child[] {
  const result: Child[] = [];
  for (const child of children) {
    if (child.kind === 'element') child.children = grouped(child.children);
    const at = child.kind === 'close' ? result.findLastIndex(({ kind }) => kind === 'open') : -1;
    if (at < 0) {
      result.push(child);
      continue;
    }
    const [open, ...inner] = result.splice(at);
    const branches: Child[][] = [[]];
    for (const each of inner) each.kind === 'middle' ? branches.push([]) : branches.at(-1)?.push(each);
    result.push({ kind: 'group', start: open?.start ?? child.start, end: child.end, branches });
  }
  return result;
}

/**
 * The HTML in `region`, as it is written. A browser's parser would move and drop the elements of a partial, and could
 * not see past the islands, which must be in order. With `isPlainHtml`, a browser will read the tags, so their case means
 * nothing and a slash may end a value that has no quotes.
 */
export function parseTemplate(
  text: string,
  region: Span,
  islands: readonly Island[],
  { isPlainHtml = false } = {},
): Child[] {
  let masked = ' '.repeat(region.start);
  for (const { start, end } of islands) masked += text.slice(masked.length, start) + MASK.repeat(end - start);
  masked += text.slice(masked.length, region.end);
  const top: Child[] = [];
  const open: Element[] = [];
  const add = (child: Child) => (open.at(-1)?.children ?? top).push(child);
  let [at, next] = [region.start, 0];

  function addTextUpTo(end: number): void {
    for (let island = islands[next]; island && island.start < end; island = islands[++next]) {
      if (island.start < at) continue;
      if (at < island.start) add({ kind: 'text', start: at, end: island.start });
      add(island);
      at = island.end;
    }
    if (at < end) add({ kind: 'text', start: at, end });
  }

  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(masked); match; match = tokens.exec(masked)) {
    const [whole, slash, name = '', rest = ''] = match;
    const [start, end] = [match.index, match.index + whole.length];
    const tag = isPlainHtml || /^[A-Z\d]{2,}$/.test(name) ? name.toLowerCase() : name;
    addTextUpTo(start);
    at = end;
    const depth = slash ? open.findLastIndex((each) => each.tag === tag) : -1;
    if (depth >= 0) {
      for (const [index, each] of open.splice(depth).entries())
        Object.assign(each, index ? { end: start } : { end, isWhole: true });
    } else if (slash || !tag) {
      add({ kind: whole.startsWith('<!--') ? 'aside' : 'boundary', start, end });
    } else {
      const closesItself = rest.endsWith('/') && !(isPlainHtml && ENDS_IN_BARE_VALUE.test(rest));
      const isWhole = VOID.test(tag) || closesItself;
      const attributes = attributesIn(closesItself ? rest.slice(0, -1) : rest, start + 1 + name.length);
      const element: Element = {
        kind: 'element',
        tag,
        start,
        end: isWhole ? end : region.end,
        openEnd: end,
        attributes,
        children: [],
        isWhole,
      };
      add(element);
      if (!isWhole) open.push(element);
      if (!isWhole && RAW.test(tag)) {
        const close = masked.slice(end).search(new RegExp(`</${tag}`, 'i'));
        at = tokens.lastIndex = close < 0 ? region.end : end + close;
      }
    }
  }
  addTextUpTo(region.end);
  return grouped(top);
}

export function attributeIn(text: string, { attributes }: Element, name: string): string | undefined {
  const found = attributes.find((attribute) => attribute.name.toLowerCase() === name.toLowerCase());
  return found && (found.value ? text.slice(found.value.start, found.value.end) : '');
}

/** These elements and all inside them. */
export const elementsOf = (children: readonly Child[]): Element[] =>
  children.flatMap((child) => {
    if (child.kind === 'group') return elementsOf(child.branches.flat());
    return child.kind === 'element' ? [child, ...elementsOf(child.children)] : [];
  });
