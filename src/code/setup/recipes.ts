import type { Stack } from '../detect/stack.ts';
import { core, i18next, loader, react, vue } from './browser.ts';
import { angular, nuxt, remix, svelte } from './frameworks.ts';
import { appRouter, hasOnlyPages, nextIntl, pagesRouter } from './next.ts';
import { android, django, java, laravel, spring, swift } from './on-files.ts';
import { LANGUAGES, type Language, quoted } from './quoting.ts';
import { go, php, python, rails, ruby } from './servers.ts';
import type { AppSetup, Snippet } from './snippet.ts';

interface Recipe {
  language: Language;
  setUp(site: AppSetup): Snippet;
  /** The code that shows one string, with KEY for its quoted key and NAME for its bare one. */
  render: string;
}

const script = (setUp: Recipe['setUp'], render = 't(KEY)'): Recipe => ({ language: 'typescript', setUp, render });

export const RECIPES = {
  nextjs: script(appRouter),
  'nextjs-pages': script(pagesRouter),
  'next-intl': script(nextIntl),
  react: script(react),
  'react-i18next': script((site) => i18next(site, true)),
  i18next: script((site) => i18next(site, false), 'i18next.t(KEY)'),
  vue: script(vue, '{{ $t(KEY) }}'),
  javascript: script(core),
  // The small loader knows only some syntaxes, and a page that is not built with JavaScript may have any.
  html: script((site) => loader(site, site.source, true), 'window.i18n.t(KEY)'),
  remix: script(remix),
  nuxt: script(nuxt, '{{ $t(KEY) }}'),
  svelte: script(svelte, '{$_(KEY)}'),
  angular: script(angular, '{{ KEY | translate }}'),
  python: { language: 'python', setUp: python, render: '_(KEY)' },
  django: { language: 'python', setUp: django, render: '{% translate KEY %}' },
  ruby: { language: 'ruby', setUp: (site) => ruby(site), render: 'I18n.t(KEY)' },
  rails: { language: 'ruby', setUp: rails, render: '<%= t(KEY) %>' },
  php: { language: 'php', setUp: php, render: '$translator->trans(KEY)' },
  laravel: { language: 'php', setUp: laravel, render: '{{ __(KEY) }}' },
  go: { language: 'go', setUp: go, render: 'localizer.Localize(&i18n.LocalizeConfig{MessageID: KEY})' },
  java: { language: 'java', setUp: java, render: 'Messages.get(locale, KEY)' },
  spring: { language: 'java', setUp: spring, render: 'messageSource.getMessage(KEY, null, locale)' },
  swift: { language: 'swift', setUp: () => swift(false), render: 'String(localized: KEY)' },
  swiftui: { language: 'swift', setUp: () => swift(true), render: 'Text(KEY)' },
  kotlin: { language: 'kotlin', setUp: () => android(false), render: 'context.getString(R.string.NAME)' },
  compose: { language: 'kotlin', setUp: () => android(true), render: 'stringResource(R.string.NAME)' },
} satisfies Record<string, Recipe>;

export type RecipeName = keyof typeof RECIPES;
export const RECIPE_NAMES = Object.keys(RECIPES) as RecipeName[];

export function renderCall(name: RecipeName, key: string): string {
  const { language, render } = RECIPES[name];
  return render.replace(/KEY|NAME/, (mark) => (mark === 'KEY' ? quoted(language, key) : key.replace(/\W/g, '_')));
}

/** An app keeps the library that it has. */
function scriptRecipe({ frameworks, i18n_libraries: libraries, entry_points: entryPoints }: Stack): RecipeName {
  if (libraries.includes('next-intl')) return 'next-intl';
  if (libraries.includes('react-i18next')) return 'react-i18next';
  if (frameworks.includes('nextjs')) return hasOnlyPages({ entryPoints }) ? 'nextjs-pages' : 'nextjs';
  if (libraries.includes('i18next')) return 'i18next';
  if (frameworks.includes('sveltekit')) return 'svelte';
  const known = ['nuxt', 'remix', 'angular', 'svelte', 'vue', 'react'] as const;
  return known.find((name) => frameworks.includes(name)) ?? 'javascript';
}

/** The recipe for what was detected, in the language that is asked for. An app in no known language gets the loader. */
export function recipeFor(stack: Stack | undefined, asked: Language | undefined): RecipeName | undefined {
  const detected = LANGUAGES.find((name) => name === stack?.language.replace('javascript', 'typescript'));
  const language = asked ?? detected;
  if (!language) return stack && 'html';
  if (language === 'typescript') return stack ? scriptRecipe(stack) : 'javascript';
  return (
    RECIPE_NAMES.find((name) => RECIPES[name].language === language && stack?.frameworks.includes(name)) ?? language
  );
}
