import type { Entry, FileShape } from '../formats/types.ts';
import { ICU_ARGUMENT } from '../syntaxes/icu/index.ts';
import { HTML } from '../syntaxes/icu/parse.ts';
import { SYNTAX_NAMES, SYNTAXES, type SyntaxName } from '../syntaxes/index.ts';
import { INTERVAL } from '../syntaxes/symfony.ts';

export interface SampleFile {
  path: string;
  entries: readonly Entry[];
  shape: FileShape;
}

/** `braces` is `{name}`, which ICU and vue-i18n share; `mustache` is `{{ name }}`, which i18next and Symfony do. */
type Sign = SyntaxName | 'braces' | 'mustache' | 'notIcu';

const SIGNS: [Sign, RegExp][] = [
  ['icu', ICU_ARGUMENT],
  ['hugo', /\{\{-?\s*\.[\w\s]/],
  ['rails', /%\{\w+\}|%<\w+>/],
  ['symfony', /%[A-Za-z_][\w.]+%(?<!%[\dA-F]{2}%)(?<!%[sd][_.]%)/],
  ['symfony', new RegExp(`${INTERVAL.source}.*\\|\\s*[[\\]{]\\s*-?\\d`)],
  ['i18next', /\{\{-?\w[^{}]*\}\}|\$t\(|<\/\d+>/],
  ['mustache', /\{\{ [\w.]+ \}\}/],
  ['vue', /@(?:\.\w+)?:[\w{(]|\{'[^']+'\}|\{(?:n|count)\}[^|]{0,200}\||\|[^|]*\{(?:n|count)\}/],
  ['chrome', /\$[A-Z][A-Z_\d]+\$/],
  ['printf', /(?<![\d%])%(?:\d+\$|\(\w+\))?(?:\.\d+|0\d)?l{0,2}[sdf@](?![A-Za-z]{2})/],
  ['braces', /(?<![{%$])\{\s*[\w.-]+(?::[\w.,]+)?\s*\}/],
];

/** Things that are fine around a plain `{name}`, and that ICU rejects or reads otherwise. */
const NOT_ICU = new RegExp(`'\\{\\w+\\}'|(?<!\\{)\\{\\w+[.:-][\\w.,-]+\\}|${HTML.source}`, 'i');
/** A word and then its plural, as in "car | cars". The sides of "Home | Shop" are no branches. */
const PIPED_PLURAL = /\b([a-z]{2,30}?)y?\b[^|]{0,60}\|[^|]{0,60}\b\1(?:e|ie)?s\b/i;
const STRFTIME = /%-?[YmBbHMe]\b/;
const SYMFONY_PATH = /(?:^|\/)translations\/[^/]+\.[^/.]+\.ya?ml$/;

function countSigns(sources: readonly SampleFile[]): Map<Sign, number> {
  const counts = new Map<Sign, number>();
  const add = (sign: Sign) => counts.set(sign, (counts.get(sign) ?? 0) + 1);
  for (const { entries } of sources) {
    const keys = new Set(entries.map(({ key }) => key));
    for (const { key, value } of entries) {
      if (key.endsWith('_one') && keys.has(`${key.slice(0, -3)}other`) && !/[{%]/.test(value)) add('mustache');
      if (!/[{%$@<|]/.test(value)) continue;
      const sign = SIGNS.find(([, pattern]) => pattern.test(value))?.[0];
      if (sign && !(sign === 'printf' && STRFTIME.test(value))) add(sign);
      if (NOT_ICU.test(value)) add('notIcu');
      if ((!sign || sign === 'braces') && PIPED_PLURAL.test(value)) add('vue');
    }
  }
  return counts;
}

/** The syntax that most of a file set's source strings show. With no sign of any, one that accepts any prose. */
export function detectSyntax(sources: readonly SampleFile[]): SyntaxName {
  for (const { shape } of sources) if (shape.layout === 'chrome' || shape.layout === 'hugo') return shape.layout;
  if (sources.length > 0 && sources.every(({ path }) => path.includes('+intl-icu'))) return 'icu';

  const counts = countSigns(sources);
  const count = (sign: Sign) => counts.get(sign) ?? 0;
  const inSymfony = sources.some(({ path, shape }) => !shape.rooted && SYMFONY_PATH.test(path));
  if (inSymfony && count('symfony') > 0) return 'symfony';

  // A sign that two syntaxes share goes to the one with more signs of its own.
  const isVue = count('icu') === 0 ? count('vue') + count('notIcu') > 0 : count('vue') > count('icu');
  const mustache = inSymfony || count('symfony') > count('i18next') ? 'symfony' : 'i18next';
  const score = (syntax: SyntaxName) => {
    if (syntax !== 'icu' && syntax !== 'vue') return count(syntax) + (syntax === mustache ? count('mustache') : 0);
    return isVue === (syntax === 'vue') ? count('icu') + count('vue') + count('braces') : 0;
  };
  const isRails = sources.some(({ path, shape }) => shape.rooted && !path.endsWith('.json'));
  return SYNTAX_NAMES.reduce<SyntaxName>(
    (best, syntax) => (score(syntax) > score(best) ? syntax : best),
    isRails ? 'rails' : mustache,
  );
}

/**
 * Whether the strings show a syntax beyond doubt: they have a sign that is its alone, and do not fail it. A project that
 * is already running `forgivesSlips`, so that one broken source string is withheld and does not switch the checks off.
 */
export function isEvident(name: SyntaxName, sources: readonly SampleFile[], { forgivesSlips = false } = {}): boolean {
  const isOwnShape = ({ path, shape }: SampleFile) =>
    shape.layout === name || (name === 'rails' && shape.rooted) || (name === 'icu' && path.includes('+intl-icu'));
  if (sources.some(isOwnShape)) return true;
  const counts = countSigns(sources);
  const signs =
    (counts.get(name) ?? 0) + (name === 'i18next' || name === 'symfony' ? (counts.get('mustache') ?? 0) : 0);
  if (signs === 0) return false;
  const syntax = SYNTAXES[name];
  const texts = sources.flatMap(({ entries }) =>
    entries.map(({ value }) => value).filter((text) => syntax.special.test(text)),
  );
  const slips = forgivesSlips ? Math.max(signs / 2, texts.length / 20) : 0;
  return texts.filter((text) => syntax.read(text).fault).length <= slips;
}

/** The syntax for `init` to write when no library is known. */
export function guessSyntax(sources: readonly SampleFile[]): SyntaxName {
  const syntax = detectSyntax(sources);
  return isEvident(syntax, sources) ? syntax : 'plain';
}
