import type { Library } from './library.ts';

export const easyLocalization: Library = {
  syntax: 'plain',
  signs: { packages: { 'pubspec.yaml': ['easy_localization'] } },
  plurals: ['map'],
};
