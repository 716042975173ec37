import type { Dialect } from './dialect.ts';
import { i18next } from './i18next.ts';
import { chrome, hugo, printf, symfony } from './others.ts';
import { legacyForm } from './positions.ts';
import { rails, vue } from './simple.ts';
import type { Setup } from './translator.ts';

export const allSyntaxes = (icu: Dialect): Setup => ({
  dialects: { icu, i18next, rails, vue, symfony, chrome, hugo, printf },
  otherForm: legacyForm,
});
