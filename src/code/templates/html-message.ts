import type { Span } from '../syntax/node.ts';
import { flatten, nameParts, snakeCase, type Value } from '../text/phrase.ts';
import type { Island } from './island.ts';
import { collapsed } from './items.ts';
import type { TemplatePhrase } from './language.ts';

/** Why a sentence's HTML cannot go into its message. */
export function markupObstacle(text: string, { start, end, islands = [] }: TemplatePhrase): string | undefined {
  if (islands.some(({ parts }) => !parts))
    return 'A tag in this sentence has a condition or a statement in it. Put that in a variable first.';
  return /<(?:svg|select|textarea|input|button)\b|\son\w+=/i.test(text.slice(start, end))
    ? 'A control, a drawing or a script stands inside this sentence, and does not belong in a message. Move it out.'
    : undefined;
}

/** The values of a phrase, those in its tags' attributes included, each with a name of its own in snake_case. */
export function snakeValues({ parts, islands }: TemplatePhrase, reserved?: RegExp): Value[] {
  const all = islands ? islands.flatMap((island) => [...(island.parts ?? []), ...(island.values ?? [])]) : parts;
  const values = flatten(all).flatMap((part) => (part.kind === 'value' ? { ...part } : []));
  for (const value of values) if (reserved?.test(snakeCase(value.name))) value.name += 'Value';
  nameParts(values);
  return values.map((value) => ({ ...value, name: snakeCase(value.name) }));
}

/** The HTML at `span` on one line, with `fill`'s text for each island. */
export function htmlOf(text: string, span: Span, islands: readonly Island[], fill: (island: Island) => string): string {
  const pieces = islands.map(
    (island, at) => collapsed(text.slice(islands[at - 1]?.end ?? span.start, island.start)) + fill(island),
  );
  return pieces.join('') + collapsed(text.slice(islands.at(-1)?.end ?? span.start, span.end));
}

/** The last name in a chain such as `@user.name.upcase`, past the methods that only format it. */
export function chainName(code: string): string {
  const names = /^[@\w.&]*/.exec(code)?.[0].match(/[A-Za-z]\w*/g) ?? [];
  const name = names.findLast(
    (each) =>
      !/^(?:to_\w+|upcase|downcase|capitalize|titleize|humanize|strftime|round|truncate|join|lower|upper|strip)$/.test(
        each,
      ),
  );
  return name?.replace(/^(?:size|length)$/, 'count').replace(/^get_/, '') ?? 'value';
}
