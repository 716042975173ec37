import type { Library } from './library.ts';

export const goI18n: Library = {
  syntax: 'hugo',
  signs: { packages: { 'go.mod': ['github.com/nicksnyder/go-i18n', 'github.com/mattermost/go-i18n'] } },
  plurals: ['map'],
  countName: 'PluralCount',
  showsCount: /\{\{-? ?\.(?:Plural)?Count\b/,
  older: [{ before: 2, countName: 'Count' }],
  otherIsBare: true,
};
