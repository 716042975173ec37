import type { Gap, PageText } from './page-text.ts';
import { collapsed, hasWords, INLINE, isKept, PIECES, withSpaceOf } from './rules.ts';

export type Lookup = (text: string) => string | undefined;

export const isText = (node: Node): node is Text => node.nodeType === 3;
export const isElement = (node: Node): node is Element => node.nodeType === 1;

export const keepsContent = (element: Element): boolean =>
  isKept(element.localName, (name) => element.getAttribute(name));

export const isInline = (node: Node): boolean =>
  !isElement(node) || PIECES.has(node.localName) || (INLINE.has(node.localName) && [...node.children].every(isInline));

export const hasWordsIn = (node: Node, page: PageText): boolean =>
  isText(node)
    ? hasWords(page.source(node))
    : isElement(node) && !keepsContent(node) && [...node.childNodes].some((child) => hasWordsIn(child, page));

/** A number with a node of its own is a variable. Each of its values would else be another text to pay for. */
const isNumber = (text: string) => /\d/.test(text) && !hasWords(text) && text === text.trim();

const MARK = /(<\/?t\d+>|\{n\d+\})/;

/** Neighbouring nodes as gaps for words, with a mark between each two: a tag or a number. */
function sentenceOf(nodes: readonly Node[], parent: Node, page: PageText) {
  const gaps: Gap[] = [];
  const marks: string[] = [];
  /** Text that stands for itself, and so must be as the app wrote it. */
  const fixed: Text[] = [];
  let [tags, numbers] = [0, 0];

  function add(nodes: readonly Node[], parent: Node): void {
    let run: Text[] = [];
    for (const node of nodes) {
      if (isText(node) && !isNumber(page.source(node))) run.push(node);
      else if (isText(node) || isElement(node)) {
        gaps.push({ nodes: run, parent, before: node });
        run = [];
        if (isText(node)) {
          fixed.push(node);
          marks.push(`{n${++numbers}}`);
          continue;
        }
        const name = `t${++tags}`;
        marks.push(`<${name}>`);
        if (hasWordsIn(node, page)) add([...node.childNodes], node);
        else gaps.push({ nodes: [], parent: node, before: null });
        marks.push(`</${name}>`);
      }
    }
    gaps.push({ nodes: run, parent, before: nodes.at(-1)?.nextSibling ?? null });
  }

  add(nodes, parent);
  return { gaps, marks, fixed };
}

function translated(source: string, lookUp: Lookup): string | undefined {
  const text = hasWords(source) ? lookUp(collapsed(source).trim()) : undefined;
  return text && withSpaceOf(source, text);
}

export function translateAttribute(element: Element, name: string, page: PageText, lookUp: Lookup): void {
  const source = page.source(element, name);
  page.set(element, name, translated(source, lookUp) ?? source);
}

export function translateSentence(nodes: readonly Node[], parent: Node, page: PageText, lookUp: Lookup): void {
  const { gaps, marks, fixed } = sentenceOf(nodes, parent, page);
  page.restore({ nodes: fixed, parent, before: null });
  const sources = gaps.map((gap) => gap.nodes.map((node) => page.source(node)).join(''));
  const whole = sources.map((source, at) => source + (marks[at] ?? '')).join('');
  const pieces = translated(whole, lookUp)?.split(MARK);
  // Elements cannot be moved. Where a translation would move them, the words between them are translated one by one.
  const fits = pieces?.filter((_, at) => at % 2).join() === marks.join();
  for (const [at, gap] of gaps.entries()) {
    const text = fits ? pieces?.[at * 2] : pieces && translated(sources[at] ?? '', lookUp);
    if (text === undefined) page.restore(gap);
    else page.fill(gap, text);
  }
}
