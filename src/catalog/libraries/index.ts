import type { SyntaxName } from '../syntaxes/index.ts';
import { android } from './android.ts';
import { angular } from './angular.ts';
import { apple } from './apple.ts';
import { docusaurus } from './docusaurus.ts';
import { easyLocalization } from './easy-localization.ts';
import { flutter, flutterEscaping } from './flutter.ts';
import { formatjs, reactIntl } from './formatjs.ts';
import { gettext, lingui } from './gettext.ts';
import { goFmt } from './go-fmt.ts';
import { goI18n } from './go-i18n.ts';
import { hugo } from './hugo.ts';
import { i18next, i18nextIcu } from './i18next.ts';
import { java } from './java.ts';
import { laravel } from './laravel.ts';
import type { Library } from './library.ts';
import { mediawiki } from './mediawiki.ts';
import { nextIntl } from './next-intl.ts';
import { ngxTranslate, ngxTranslateIcu } from './ngx-translate.ts';
import { paraglide } from './paraglide.ts';
import { polyglot } from './polyglot.ts';
import { rails } from './rails.ts';
import { slang } from './slang.ts';
import { svelteI18n } from './svelte-i18n.ts';
import { symfony, symfonyIcu } from './symfony.ts';
import { transloco, translocoIcu } from './transloco.ts';
import { vscode } from './vscode.ts';
import { vueI18n } from './vue-i18n.ts';
import { webextension } from './webextension.ts';

/** Where two fit a file set equally well, the earlier is taken, so a library comes before one that it is built on. */
export const LIBRARIES: Readonly<Record<string, Library>> = {
  webextension,
  vscode,
  docusaurus,
  'next-intl': nextIntl,
  'react-intl': reactIntl,
  'svelte-i18n': svelteI18n,
  'vue-i18n': vueI18n,
  'i18next-icu': i18nextIcu,
  i18next,
  'ngx-translate-icu': ngxTranslateIcu,
  'ngx-translate': ngxTranslate,
  'transloco-icu': translocoIcu,
  transloco,
  angular,
  paraglide,
  polyglot,
  formatjs,
  mediawiki,
  rails,
  laravel,
  symfony,
  'symfony-icu': symfonyIcu,
  hugo,
  'go-i18n': goI18n,
  'go-fmt': goFmt,
  easy_localization: easyLocalization,
  slang,
  lingui,
  gettext,
  'flutter-escaping': flutterEscaping,
  flutter,
  java,
  android,
  apple,
};

export const LIBRARY_NAMES = Object.keys(LIBRARIES).sort();

function resolve(setting: string): Library | undefined {
  const [, name = '', major] = /^([\w-]+)(?:@(\d{1,4}))?$/.exec(setting) ?? [];
  const library = Object.hasOwn(LIBRARIES, name) ? LIBRARIES[name] : undefined;
  const older = major === undefined ? undefined : library?.older?.find(({ before }) => Number(major) < before);
  return library && older ? { ...library, ...older } : library;
}

const resolved = new Map<string, Library>();

/** The library that a setting such as `vue-i18n@8` names. Without a version, it is the latest. */
export function libraryNamed(setting: string | undefined): Library | undefined {
  if (setting === undefined) return undefined;
  const library = resolved.get(setting) ?? resolve(setting);
  if (library) resolved.set(setting, library);
  return library;
}

/** Whether a file set's library merges a locale's files, so that a key counts in whichever of them it is. */
export const mergesFiles = ({ library }: { library?: string }): boolean =>
  libraryNamed(library)?.files?.mergesFiles === true;

/** What a syntax says about keys when the config names no library. */
const IMPLIED: Partial<Record<SyntaxName, Partial<Library>>> = {
  i18next,
  rails,
  symfony: { ...symfony, dialect: undefined },
  hugo,
  chrome: webextension,
  plain: { plurals: ['map'], showsCount: /[{%]/ },
};

const UNKNOWN: Partial<Library> = {};

/** The library of a file set, a source file or a unit: the one that it names, or else the one that its syntax implies. */
export const libraryOf = ({ syntax, library }: { syntax?: SyntaxName; library?: string }): Partial<Library> =>
  libraryNamed(library) ?? (syntax && IMPLIED[syntax]) ?? UNKNOWN;
