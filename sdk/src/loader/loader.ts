import { i18next } from '../format/i18next.ts';
import { icuLite } from '../format/icu-lite.ts';
import { rails } from '../format/rails.ts';
import { vue } from '../format/vue.ts';
import { startLoader } from './start.ts';

// As many syntaxes as fit in 3 KB.
startLoader({ formatters: { icu: icuLite, plain: icuLite, i18next, rails, vue } });
