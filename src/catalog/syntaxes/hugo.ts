import { excerpt, type Syntax, unclosed } from './syntax.ts';

const ACTION = /\{\{-?(\{?[^{}]*?)-?\}\}/g;
const STRING = /"(?:[^"\\]|\\.)*"|`[^`]*`/g;
const FIELD = /(?<![\p{L}\p{N}_)])\.([\p{L}_][\p{L}\p{N}_.]*)/gu;
const LONE_WORD = /^(?!(?:end|else|break|continue|nil|true|false)$)\p{L}*$/u;

/** A value, a field of one, a function, a number or a sign of assignment. Strings are emptied first. */
const OPERAND =
  /^(?:(?:\$\w*|site|page|hugo|[a-z]+(?=\.[A-Z]))?(?:\.[\p{L}_][\p{L}\p{N}_]*)+|\.|\$\w*|[\p{L}_][\p{L}\p{N}_]*|[-+]?\d[\w.]*|""|'.{1,6}'|:?=)?$/u;

const isMalformed = (action: string) =>
  !action.startsWith('/*') &&
  (/^\||\| ?$/.test(action) ||
    !action.split(action.startsWith('range') ? /[\s()|,]/ : /[\s()|]/).every((word) => OPERAND.test(word)));

function faultIn(actions: readonly string[]): string | undefined {
  const word = actions.find((action) => LONE_WORD.test(action) || /^\.\s+\p{L}/u.test(action));
  if (word !== undefined) return `{{ ${word} }} names no value. Write a dot and then the name, as in {{ .Count }}.`;
  const malformed = actions.find(isMalformed);
  if (malformed !== undefined) return `Go cannot read the action ${excerpt(malformed, 0)}. Copy it from the source.`;
  const blocks = actions.filter((action) => /^(?:if|with|range)\b/.test(action)).length;
  const ends = actions.filter((action) => action === 'end').length;
  return blocks === ends ? undefined : 'Each {{ if }}, {{ with }} and {{ range }} needs one {{ end }}.';
}

export const hugo: Syntax = {
  special: /[{}<]/,
  tokens: ACTION,

  read(text) {
    const actions = [...text.matchAll(ACTION)].map(([, inside = '']) => inside.replace(STRING, '""').trim());
    const placeholders = new Map<string, string>();
    for (const action of actions) {
      if (action === '.') placeholders.set('.', '{{ . }}');
      for (const [field, name = ''] of action.matchAll(FIELD)) placeholders.set(name, `{{ ${field} }}`);
    }
    const prose = text.replace(ACTION, ' ');
    return { text, placeholders, prose, fault: unclosed(prose, '{{', '}}', 'action') ?? faultIn(actions) };
  },

  guide: () =>
    'Hugo messages, which are Go templates. Copy each action between {{ and }}, such as {{ .Count }}, exactly, and ' +
    'translate only the text around it. Keep HTML tags. Each plural form is a string of its own.',
};
