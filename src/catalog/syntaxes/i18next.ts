import { type Syntax, scan, unclosed } from './syntax.ts';

/** i18next starts at the first two braces, so the name in `{{{count}}` is `{count`. */
const PLACEHOLDER = /\{\{(\{?[^{}]*)\}\}/g;
const NESTING = /\$t\(([^(),]*)(?:,(?:[^()]|\([^()]*\))*)?\)/g;

const nameOf = (inside: string) => inside.replace(/^\s*-/, '').replace(/,.*/s, '').trim();

export const i18next: Syntax = {
  special: /[{}<]|\$t\(/,
  tokens: new RegExp(`${NESTING.source}|${PLACEHOLDER.source}`),

  read(text) {
    const message = scan(text, PLACEHOLDER, ([, inside = '']) => nameOf(inside));
    if (text.includes('$t(')) {
      message.references = [...text.matchAll(NESTING)].map(([, key = '']) => `$t(${key.trim()})`);
      message.prose = message.prose.replace(NESTING, ' ');
    }
    message.fault = unclosed(message.prose, '{{', '}}');
    return message;
  },

  supplies: (name, source) => source.placeholders.has(name.replace(/(?<=[^.])\.[^.].*/s, '')),

  guide: () =>
    'i18next messages. Copy each {{placeholder}} exactly, with any format after its comma, and never translate its ' +
    'name. Copy $t(...) references unchanged. Keep tags such as <0>…</0> or <bold>…</bold> under the same names, ' +
    'around the words that they belong to. Each plural form is a string of its own.',
};
