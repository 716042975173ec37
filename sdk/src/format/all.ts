import { chrome } from './chrome.ts';
import type { Formatter } from './formatter.ts';
import { hugo } from './hugo.ts';
import { i18next } from './i18next.ts';
import { laravel } from './laravel.ts';
import { legacyForm } from './legacy-plural.ts';
import { mediawiki } from './mediawiki.ts';
import { plain } from './plain.ts';
import { polyglot } from './polyglot.ts';
import { printf } from './printf.ts';
import { rails } from './rails.ts';
import { symfony } from './symfony.ts';
import type { Setup } from './translator.ts';
import { vue } from './vue.ts';

export const allSyntaxes = (icu: Formatter): Setup => ({
  formatters: {
    icu,
    i18next,
    rails,
    vue,
    symfony,
    chrome,
    hugo,
    printf,
    laravel,
    polyglot,
    mediawiki,
    plain: plain(icu),
  },
  otherForm: legacyForm,
});
