import type { Library } from './library.ts';

export const hugo: Library = {
  syntax: 'hugo',
  signs: { loads: /(?:^|\/)i18n\/[^/]+$/, marker: /^(?:hugo\.(?:toml|ya?ml|json)|theme\.toml)$/ },
  plurals: ['map'],
  countName: 'Count',
  otherIsBare: true,
};
