import type { Library } from './library.ts';

export const docusaurus: Library = {
  syntax: 'plain',
  signs: {
    packages: { 'package.json': ['@docusaurus/core'] },
    loads: /(?:^|\/)i18n\/[^/]+\/.*\.json$/,
    path: /(?:^|\/)i18n\/[^/]+\/docusaurus-(?:theme|plugin)-/,
  },
  files: { descriptors: { text: ['message'], description: 'description' } },
};
