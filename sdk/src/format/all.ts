import type { Formatter } from './formatter.ts';
import { i18next } from './i18next.ts';
import { legacyForm } from './legacy-plural.ts';
import { chrome, hugo, printf, symfony } from './others.ts';
import { rails, vue } from './simple.ts';
import type { Setup } from './translator.ts';

export const allSyntaxes = (icu: Formatter): Setup => ({
  formatters: { icu, i18next, rails, vue, symfony, chrome, hugo, printf },
  otherForm: legacyForm,
});
