import { everydayCategories } from '../plurals/cldr.ts';
import { namedSyntax } from '../syntaxes/named.ts';
import { withBranches } from '../syntaxes/pipes.ts';
import type { Library } from './library.ts';

export const docusaurus: Library = {
  syntax: 'plain',
  dialect: withBranches(namedSyntax({ placeholder: /\{(\w+)\}/g, example: '{name}' }), {
    separator: '|',
    formsOf: everydayCategories,
    isPlural: ({ text, placeholders }) => placeholders.size > 0 && /[^ ]\|[^ ]/.test(text),
  }),
  signs: {
    packages: { 'package.json': ['@docusaurus/core'] },
    loads: /(?:^|\/)i18n\/[^/]+\/.*\.json$/,
    path: /(?:^|\/)i18n\/[^/]+\/docusaurus-(?:theme|plugin)-/,
  },
  files: { descriptors: { text: ['message'], description: 'description' } },
};
