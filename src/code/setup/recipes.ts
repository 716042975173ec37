import type { Stack } from '../detect/stack.ts';
import { core, i18next, loader, react, vue } from './browser.ts';
import { appRouter, hasOnlyPages, nextIntl, pagesRouter } from './next.ts';
import type { AppSetup, Snippet } from './snippet.ts';

export const RECIPE_NAMES = [
  'nextjs',
  'nextjs-pages',
  'next-intl',
  'react',
  'react-i18next',
  'i18next',
  'vue',
  'javascript',
  'html',
] as const;
export type Recipe = (typeof RECIPE_NAMES)[number];

export const RECIPES: Record<Recipe, (site: AppSetup) => Snippet> = {
  nextjs: appRouter,
  'nextjs-pages': pagesRouter,
  'next-intl': nextIntl,
  react,
  'react-i18next': (site) => i18next(site, true),
  i18next: (site) => i18next(site, false),
  vue,
  javascript: core,
  // The small loader knows only some syntaxes, and a page that is not built with JavaScript may have any.
  html: (site) => loader(site, site.source, true),
};

/** An app keeps the library that it has. One that is not in JavaScript gets the loader. */
export function recipeFor({
  frameworks,
  i18n_libraries: libraries,
  language,
  entry_points: entryPoints,
}: Stack): Recipe {
  if (!/^(?:java|type)script$/.test(language)) return 'html';
  if (libraries.includes('next-intl')) return 'next-intl';
  if (libraries.includes('react-i18next')) return 'react-i18next';
  if (frameworks.includes('nextjs')) return hasOnlyPages({ entryPoints }) ? 'nextjs-pages' : 'nextjs';
  if (libraries.includes('i18next')) return 'i18next';
  if (frameworks.includes('vue') || frameworks.includes('nuxt')) return 'vue';
  return frameworks.includes('react') ? 'react' : 'javascript';
}
