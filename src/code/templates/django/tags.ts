import type { Span } from '../../syntax/node.ts';
import type { Value } from '../../text/phrase.ts';
import { chainName } from '../html-message.ts';
import type { Island } from '../island.ts';

/** As in Django's own lexer, a tag ends on the line that it starts on. */
export const DJANGO_TAG =
  /\{%\s*(comment|verbatim|blocktrans(?:late)?)\b(.*?)%\}([\s\S]*?)\{%\s*end\1\b.*?%\}|\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}/g;

const TRANSLATED = 'Part of this sentence is translated already. Make it one blocktranslate by hand.';
const OWN_TAG =
  'A template tag stands inside this sentence, and blocktranslate takes none. Put its result in a variable first.';
const WORDING = /\|\s*(?:pluralize|yesno|default(?:_if_none)?:["'][^"']*\p{L})/u;

/** `{{ n|pluralize }}`, with its number and the endings for one and for several. */
function pluralOf(code: string): { count: string; one: string; other: string } | undefined {
  const [, count, , endings = 's'] = /^([\w.]+(?:\|length)?)\|pluralize(?::(["'])([^"']*)\2)?$/.exec(code) ?? [];
  // The filter also takes a list, and blocktranslate only a number.
  if (!count || !/(?:^|[._|])(?:count|length|total|num|number|quantity|n)(?:_[a-z_]+)?$/.test(count)) return undefined;
  const [first = '', second] = endings.split(',');
  return second === undefined ? { count, one: '', other: first } : { count, one: first, other: second };
}

const valueAt = (span: Span, code: string, name: string): Value => ({
  kind: 'value',
  ...span,
  name,
  code,
  holds: 'text',
});

function variable(span: Span, code: string): Island {
  const plural = pluralOf(code);
  if (plural)
    return {
      ...span,
      kind: 'output',
      parts: [{ kind: 'plural', ...plural, count: valueAt(span, plural.count, 'count') }],
    };
  if (code === 'block.super') return { ...span, kind: 'boundary' };
  if (code.startsWith('_(')) return { ...span, kind: 'output', obstacle: TRANSLATED };
  if (WORDING.test(code))
    return {
      ...span,
      kind: 'output',
      obstacle: 'A filter chooses English words in this sentence. Write its message by hand.',
    };
  const value = valueAt(
    span,
    code.replace(/("[^"]*"|'[^']*')|\s+/g, '$1'),
    /\|length$/.test(code) ? 'count' : chainName(code),
  );
  const isField = /^\w*form\w*(?:\.|$)/.test(code);
  return { ...span, kind: 'output', parts: [isField ? { ...value, holds: 'element' } : value], isDecoration: isField };
}

function tag(span: Span, code: string, text: string): Island {
  const [name = ''] = code.split(/\s/);
  const isAssignment = /\sas\s+\w+$/.test(code);
  if (/^(?:(?:end)?(?:block|autoescape)|extends|load|include|csrf_token)$/.test(name))
    return { ...span, kind: 'boundary' };
  if (/^(?:else|elif|empty)$/.test(name)) return { ...span, kind: 'middle' };
  if (name.startsWith('end')) return { ...span, kind: 'close' };
  if (/^(?:block)?trans(?:late)?$/.test(name)) return { ...span, kind: 'output', obstacle: TRANSLATED };
  if (/^\w+$/.test(name) && new RegExp(`\\{%\\s*end${name}\\b`).test(text)) return { ...span, kind: 'open' };
  if (isAssignment || name === 'comment') return { ...span, kind: 'aside' };
  if (!/^(?:url|static|now)$/.test(name))
    return { ...span, kind: 'output', obstacle: OWN_TAG, isDecoration: /icon|svg|avatar/.test(name) };
  return { ...span, kind: 'output', parts: [valueAt(span, `{% ${code}`, name === 'now' ? 'now' : 'url')] };
}

export function djangoIslands(text: string): Island[] {
  return [...text.matchAll(DJANGO_TAG)].map(({ 0: whole, 1: paired, index: start }) => {
    const span = { start, end: start + whole.length };
    if (whole.startsWith('{#') || paired === 'comment') return { ...span, kind: 'aside' };
    if (paired === 'verbatim') return { ...span, kind: 'boundary' };
    const code = paired ?? whole.slice(2, -2).trim();
    return whole.startsWith('{{') ? variable(span, code) : tag(span, code, text);
  });
}
