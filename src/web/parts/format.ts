import { LRUCache } from 'lru-cache';
import { DAY, HOUR, MINUTE } from '../../catalog/time.ts';
import { counted } from '../../catalog/wording.ts';

let names: Intl.DisplayNames | undefined;

const SPANS = [
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
] as const;

export function ago(time: string): string {
  const ms = Date.now() - Date.parse(time);
  if (ms > 30 * DAY) return time.slice(0, 10);
  const span = SPANS.find(([, length]) => ms >= length);
  return span ? `${counted(Math.floor(ms / span[1]), span[0])} ago` : 'just now';
}

export const localeOf = (profile: string): string => profile.slice(0, profile.indexOf(':'));

export interface Language {
  /** In English, or else the code. */
  name: string;
  /** For the elements that hold its text. A code that is no known language gets none, and its text decides. */
  attributes: { lang?: string; dir: 'ltr' | 'rtl' | 'auto' };
}

const RIGHT_TO_LEFT = new Set(['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa']);

function describe(locale: string): Language {
  names ??= new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard', fallback: 'none' });
  try {
    const { language, script = '' } = new Intl.Locale(locale).maximize();
    const name = names.of(locale) ?? names.of(language);
    if (name) return { name, attributes: { lang: locale, dir: RIGHT_TO_LEFT.has(script) ? 'rtl' : 'ltr' } };
  } catch {
    // Projects have codes that are no valid language tags.
  }
  return { name: locale, attributes: { dir: 'auto' } };
}

const languages = new LRUCache<string, Language>({ max: 2000, memoMethod: describe });

export const languageOf = (locale: string): Language => languages.memo(locale);
