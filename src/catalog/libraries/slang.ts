import { namedSyntax } from '../syntaxes/named.ts';
import type { Library } from './library.ts';

export const slang: Library = {
  syntax: 'plain',
  // Its own config chooses among `$name`, `{name}` and `{{name}}`, so any of them may be text. Rich text is `${name(words)}`.
  dialect: namedSyntax({
    placeholder: /\\[${]|\$([A-Za-z_]\w*)|\$?\{\{? ?([A-Za-z_]\w*)(?:\(|(?:: ?[\w<>?]+)? ?\}\}?)/g,
    reference: /(?<!\\)@:(?:\{[\w.]+\}|\w+(?:\.\w+)*)/g,
    example: '$name or {name}',
    isUncertain: true,
  }),
  signs: { packages: { 'pubspec.yaml': ['slang', 'slang_flutter'] } },
  files: { reservedKeys: ['@@locale', '@@info'] },
  plurals: ['map'],
  countName: 'n',
  showsCount: /[${](?:n|count)\b/,
};
