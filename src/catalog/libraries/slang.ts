import type { Library } from './library.ts';

export const slang: Library = {
  syntax: 'plain',
  signs: { packages: { 'pubspec.yaml': ['slang', 'slang_flutter'] }, path: /\.i18n\.(?:json|yaml)$/ },
  files: { reservedKeys: ['@@locale', '@@info'] },
  plurals: ['map'],
  countName: 'n',
};
