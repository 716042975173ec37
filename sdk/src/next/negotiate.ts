import { match } from '@formatjs/intl-localematcher';
import { type Routing, supported } from './routing.ts';

/** Matching is slow for each language, and the header is anyone's to write. */
const MAX_LANGUAGES = 10;

/** The matcher throws on what is no locale, such as `*`. */
function canonical(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/** The app's locale that suits an `Accept-Language` header best. */
export function negotiate(routing: Routing, header: string): string | undefined {
  const wanted = header
    .split(',', MAX_LANGUAGES)
    .map((part) => ({ tag: part.replace(/;.*/s, '').trim(), weight: Number(/;\s*q=([\d.]+)/i.exec(part)?.[1] ?? 1) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .flatMap(({ tag }) => canonical(tag) ?? []);
  if (wanted.length === 0) return undefined;
  const best = match(wanted, routing.locales.filter(canonical), routing.defaultLocale);
  return supported(routing, best) ?? routing.locales.find((locale) => canonical(locale) === best);
}
