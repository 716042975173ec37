import { flutterIcu } from '../syntaxes/icu/flutter.ts';
import type { Library } from './library.ts';

/** Flutter's gen-l10n, and `intl_utils`. */
export const flutter: Library = {
  syntax: 'icu',
  dialect: flutterIcu(false),
  signs: {},
  files: { underscoreLocales: true, notesPrefix: '@' },
};

/** The same, with `use-escaping: true` in l10n.yaml. */
export const flutterEscaping: Library = {
  ...flutter,
  dialect: flutterIcu(true),
  signs: { packages: { 'l10n.yaml': ['use-escaping'] }, loads: /\.arb$/ },
};
