import { type Dialect, excerpt, scan } from '../messages/dialect.ts';

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;
const NESTING = /\$t\(([^(),]*)(?:,(?:[^()]|\([^()]*\))*)?\)/g;

const nameOf = (inside: string) => inside.replace(/^\s*-/, '').replace(/,.*/s, '').trim();

export const i18next: Dialect = {
  special: /[{}<]|\$t\(/,
  tokens: new RegExp(`${NESTING.source}|${PLACEHOLDER.source}`),

  read(text) {
    const message = scan(text, PLACEHOLDER, ([, inside = '']) => nameOf(inside));
    if (text.includes('$t(')) {
      message.references = [...text.matchAll(NESTING)].map(([, key = '']) => `$t(${key.trim()})`);
      message.prose = message.prose.replace(NESTING, ' ');
    }
    const open = message.prose.indexOf('{{');
    if (open >= 0) message.fault = `The placeholder at ${excerpt(message.prose, open)} is not closed. End it with }}.`;
    return message;
  },

  supplies: (name, source) => source.placeholders.has(name.replace(/\..*/s, '')),

  guide: () =>
    'i18next messages. Copy each {{placeholder}} exactly, with any format after its comma, and never translate its ' +
    'name. Copy $t(...) references unchanged. Keep tags such as <0>…</0> or <bold>…</bold> under the same names, ' +
    'around the words that they belong to. Each plural form is a string of its own.',
};
