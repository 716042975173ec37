const LOCALE = /^[a-z]{2,3}(?:-[a-z0-9]{1,12}){0,5}$/;

/** gettext spells a script as a modifier, as in `sr@latin`. */
const MODIFIER_SCRIPTS = new Map([
  ['latin', 'latn'],
  ['latn', 'latn'],
  ['cyrillic', 'cyrl'],
  ['cyrl', 'cyrl'],
]);

function withoutModifier(text: string): string {
  const at = text.indexOf('@');
  if (at < 0) return text;
  const [base, modifier] = [text.slice(0, at), text.slice(at + 1)];
  const script = MODIFIER_SCRIPTS.get(modifier);
  return script ? base.replace(/^[a-z]+/, `$&-${script}`) : `${base}-${modifier}`;
}

function cased(subtag: string): string {
  if (subtag.length <= 3) return subtag.toUpperCase();
  return subtag.length === 4 ? subtag.charAt(0).toUpperCase() + subtag.slice(1) : subtag;
}

/**
 * The one spelling of a locale: `pt_br` gives `pt-BR`. Undefined for text that has no locale's form. Unlike `Intl`, it
 * never swaps one language code for another, as projects keep `no` and `nb`, or `tl` and `fil`, apart.
 */
export function canonicalLocale(text: string): string | undefined {
  const plain = withoutModifier(text.toLowerCase().replaceAll('_', '-'));
  if (!LOCALE.test(plain)) return undefined;
  const subtags = plain.split('-');
  const extension = subtags.findIndex((subtag) => subtag.length === 1);
  return subtags
    .map((subtag, at) => (at === 0 || (extension > 0 && at >= extension) ? subtag : cased(subtag)))
    .join('-');
}

export function sameLocale(a: string, b: string): boolean {
  const canonical = canonicalLocale(a);
  return canonical !== undefined && canonical === canonicalLocale(b);
}

/** `pt` of `pt-BR`. */
export const languageOf = (locale: string): string => locale.replace(/-.*/s, '');
