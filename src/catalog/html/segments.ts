import { parse, parseFragment } from 'parse5';
import { collapsed, hasWords, INLINE, isOnePhrase, isOptedOut, PIECES, TAG } from '../../../sdk/src/text/rules.ts';
import { UserError } from '../errors.ts';
import { attributeOf, type Element, isElement, isText, keepsContent, type Node, readAttributes } from './elements.ts';

export interface Span {
  start: number;
  end: number;
}

/** A sentence or an attribute's value, and where the HTML has it. */
export interface HtmlSegment extends Span {
  /** With `<t1>…</t1>` for each inline element. */
  message: string;
  /** The markup that each of the message's tags stands for. */
  tags: Map<string, Span>;
  /** For an attribute: the quotation mark around its value, or the empty string. */
  quote?: string;
  /** Its bytes hold more than its words, as a stray end tag makes them, so it cannot be replaced. */
  isTangled?: boolean;
}

const MOST_DEPTH = 256;
const MOST_TAGS = 20_000;
const SPACE = /[ \t\n\r\f]/;

const spanOf = (location: { startOffset: number; endOffset: number } | null | undefined): Span => ({
  start: location?.startOffset ?? -1,
  end: location?.endOffset ?? -1,
});

const isPiece = (node: Node) =>
  isElement(node) ? PIECES.has(node.tagName) || keepsContent(node) || !hasWordsIn(node) : !isText(node);

function hasWordsIn(node: Node): boolean {
  return isText(node)
    ? hasWords(node.value)
    : isElement(node) && !keepsContent(node) && node.childNodes.some(hasWordsIn);
}

const isInline = (node: Node): boolean =>
  !isElement(node) || PIECES.has(node.tagName) || (INLINE.has(node.tagName) && node.childNodes.every(isInline));

/** Says nothing at the start or the end of a sentence. */
const isBlank = (node: Node | undefined) =>
  node && (isText(node) ? !node.value.trim() : node.nodeName === '#comment' || node.nodeName === 'br');

function treeOf(html: string): Node[] {
  if (html.split('<', MOST_TAGS + 1).length > MOST_TAGS) {
    throw new UserError('too_large', `html: has more than ${MOST_TAGS} tags. Send it in parts.`);
  }
  const options = { sourceCodeLocationInfo: true, scriptingEnabled: false };
  const isDocument = /<(?:!doctype|html|head|body)[\s>]/i.test(html);
  const { childNodes } = isDocument ? parse(html, options) : parseFragment(html, options);
  let level = childNodes;
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MOST_DEPTH) throw new UserError('invalid_input', `html: nests more than ${MOST_DEPTH} elements deep.`);
    level = level.flatMap((node) => (isElement(node) ? node.childNodes : []));
  }
  return childNodes;
}

/** All that a reader would read, in the order of the bytes. An attribute's segment may lie inside a sentence's. */
export function segmentsOf(html: string): HtmlSegment[] {
  /** By start, since the parser repeats an element that it finds left open. */
  const found = new Map<number, HtmlSegment>();

  /** Whether the nodes lie end to end in the bytes, each properly closed, so that they can be put in another order. */
  function isTidy(nodes: readonly Node[], from: number, to: number): boolean {
    let at = from;
    for (const node of nodes) {
      const { start, end } = spanOf(node.sourceCodeLocation);
      if (start < 0 || start !== at) return false;
      at = end;
      if (isText(node) && node.parentNode?.nodeName !== 'title' && /<[a-z/!?]/i.test(html.slice(start, end)))
        return false;
      if (isText(node) && TAG.test(node.value)) return false;
      if (!isElement(node)) continue;
      const { startTag, endTag } = node.sourceCodeLocation ?? {};
      if (!endTag && (INLINE.has(node.tagName) || node.childNodes.length > 0)) return false;
      if (!isPiece(node) && !isTidy(node.childNodes, spanOf(startTag).end, spanOf(endTag).start)) return false;
    }
    return at === to;
  }

  function messageOf(nodes: readonly Node[], tags: Map<string, Span>): string {
    const written = nodes.map((node) => {
      if (isText(node)) return node.value;
      const name = `t${tags.size / 2 + 1}`;
      const whole = spanOf(node.sourceCodeLocation);
      const filled = isElement(node) && !isPiece(node) ? node : undefined;
      tags.set(`<${name}>`, filled ? spanOf(filled.sourceCodeLocation?.startTag) : whole);
      tags.set(`</${name}>`, filled ? spanOf(filled.sourceCodeLocation?.endTag) : { ...whole, start: whole.end });
      return `<${name}>${filled ? messageOf(filled.childNodes, tags) : ''}</${name}>`;
    });
    return written.join('');
  }

  function addRun(all: readonly Node[]): void {
    const nodes = all.slice(
      all.findIndex((node) => !isBlank(node)),
      all.findLastIndex((node) => !isBlank(node)) + 1,
    );
    const worded = nodes.filter(hasWordsIn);
    if (worded.length === 0) return;
    let [{ start }, { end }] = [spanOf(nodes[0]?.sourceCodeLocation), spanOf(nodes.at(-1)?.sourceCodeLocation)];
    const isSentence = worded.some(isText) || isOnePhrase(worded.map(({ nodeName }) => nodeName));
    const isTangled = !isTidy(nodes, start, end);
    if (!isSentence || (isTangled && nodes.some((node) => !isText(node)))) {
      for (const node of worded) isElement(node) ? addContent(node.childNodes) : addRun([node]);
      return;
    }
    while (SPACE.test(html.charAt(start))) start++;
    while (SPACE.test(html.charAt(end - 1))) end--;
    const tags = new Map<string, Span>();
    found.set(start, { start, end, message: collapsed(messageOf(nodes, tags)).replace(/^ | $/g, ''), tags, isTangled });
  }

  function addContent(nodes: readonly Node[]): void {
    let run: Node[] = [];
    for (const node of nodes) {
      if (isInline(node)) {
        run.push(node);
        continue;
      }
      addRun(run);
      run = [];
      if (isElement(node) && !keepsContent(node)) addContent(node.childNodes);
    }
    addRun(run);
  }

  function addAttributes(element: Element): void {
    if (isOptedOut((name) => attributeOf(element, name))) return;
    for (const name of readAttributes(element)) {
      const message = collapsed(attributeOf(element, name) ?? '').replace(/^ | $/g, '');
      const { start, end } = spanOf(element.sourceCodeLocation?.attrs?.[name]);
      const [head, quote = ''] = /^[^=]+=\s*(["']?)/.exec(html.slice(start, end)) ?? [];
      if (!head || !hasWords(message)) continue;
      const value = { start: start + head.length, end: end - quote.length };
      found.set(value.start, { ...value, message, tags: new Map(), quote });
    }
    if (!keepsContent(element)) element.childNodes.filter(isElement).forEach(addAttributes);
  }

  const nodes = treeOf(html);
  addContent(nodes);
  nodes.filter(isElement).forEach(addAttributes);
  return [...found.values()].sort((a, b) => a.start - b.start);
}
