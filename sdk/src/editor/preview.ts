import { type Gap, PageText } from '../text/page-text.ts';
import { withSpaceOf } from '../text/rules.ts';
import { previewOf } from './patterns.ts';
import type { Place } from './strings.ts';

/** The runs of text in a node, cut where an element starts or ends. */
function gapsIn(node: Node): Gap[] {
  if (node instanceof Text) return [{ nodes: [node], parent: node.parentNode ?? node, before: null }];
  const gaps: Gap[] = [];
  let nodes: Text[] = [];
  for (const child of node.childNodes) {
    if (child instanceof Text) nodes.push(child);
    if (!(child instanceof Element) || !child.textContent || child.matches('script, style, svg')) continue;
    gaps.push({ nodes, parent: node, before: child }, ...gapsIn(child));
    nodes = [];
  }
  return [...gaps, { nodes, parent: node, before: null }];
}

/** Shows a place as it would read with other values for its keys. Without one, it shows what it did at first. */
export function previewer({ node, attribute, matches }: Place): (values: ReadonlyMap<string, string>) => void {
  const page = new PageText();
  return (values) => {
    const [key, match] = [...matches].find(([key]) => values.has(key)) ?? [];
    const parts = key !== undefined && match ? previewOf(values.get(key) ?? '', match) : undefined;
    if (attribute) return page.set(node, attribute, parts?.join('') ?? page.source(node, attribute));
    const gaps = gapsIn(node);
    const sourceOf = ({ nodes }: Gap) => nodes.map((text) => page.source(text)).join('');
    const main = gaps.find((gap) => sourceOf(gap).trim()) ?? gaps[0];
    for (const [at, gap] of gaps.entries()) {
      if (!parts) page.restore(gap);
      else if (parts.length === gaps.length && gaps.length > 1) page.fill(gap, parts[at] ?? '');
      else page.fill(gap, gap === main ? withSpaceOf(sourceOf(gap), parts.join('')) : '');
    }
  };
}
