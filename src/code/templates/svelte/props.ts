import { contains, type Node } from '../../syntax/node.ts';
import { usesOf } from '../../syntax/scope.ts';
import { calleeOf, stringOf } from '../../syntax/script.ts';
import type { Phrase } from '../../text/phrase.ts';
import { isLabel } from '../../text/prose.ts';
import { isShownAttribute } from '../find.ts';
import { type Child, elementsOf } from '../html.ts';
import type { Markup } from '../items.ts';

/** The defaults in `let { title = 'Sign in' } = $props()` that the markup only shows. */
export function shownDefaults(markup: Markup, tree: readonly Child[], script: Node): Phrase[] {
  const { text, islands } = markup;
  const elements = elementsOf(tree);
  const attributes = elements.flatMap((element) => element.attributes.map((attribute) => ({ element, attribute })));
  return script.all('object_assignment_pattern').flatMap((pattern): Phrase[] => {
    const [site, node, call] = [pattern.field('left'), pattern.field('right'), pattern.parent?.parent?.field('value')];
    const words = stringOf(node);
    if (!site || !node || !call || calleeOf(call) !== '$props' || !words || !isLabel(words) || usesOf(site).length > 0)
      return [];
    const name = site.text;
    const uses = islands.filter(({ start, end }) =>
      text
        .slice(start, end)
        .match(/[\w$]+/g)
        ?.includes(name),
    );
    const verdicts = uses.map((use) => {
      const code = text.slice(use.start + 1, use.end - 1).trim();
      if (code !== name) return code === `#if ${name}` ? 'tested' : 'other';
      const place = attributes.find(({ attribute }) => contains(attribute, use));
      return !place || isShownAttribute(markup, place.element, place.attribute.value ? place.attribute.name : name)
        ? 'shown'
        : 'other';
    });
    if (!verdicts.includes('shown') || verdicts.includes('other')) return [];
    return [{ kind: 'literal', start: node.start, end: node.end, parts: [{ kind: 'text', text: words }], node }];
  });
}
