import { posix, relative, sep } from 'node:path';
import { createPathsMatcher } from 'get-tsconfig';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import type { ParsedFile } from '../syntax/file.ts';
import { bindingsIn } from '../syntax/scope.ts';
import { argumentsOf, calleeOf, hasDirective, stringOf } from '../syntax/script.ts';

/** `shared` code runs as a server component in one place and as a client one in another, or might. */
export type Side = 'client' | 'server' | 'shared';

/** What has to be known of the rest of a Next.js app to change one file. Paths start from the app's folder. */
export interface Surroundings {
  side: Side;
  /** The page that renders it with no provider of the SDK around it. */
  bareUnder?: string;
  /** The image or e-mail that draws it, with no provider. */
  drawnBy?: string;
  /** The page that is built ahead of time with it, and that a server's translator would make dynamic. */
  staticUnder?: string;
  /** The module that calls the SDK's `createI18n`, as this file would import it. */
  server?: { from: string; exports: readonly string[] };
}

const pathPattern = z.string().refine((text) => text.split('*').length <= 2);
const compilerOptions = z.object({
  baseUrl: z.string().default('.'),
  paths: z.record(pathPattern, z.array(pathPattern)).default({}),
});
const tsconfig = z.object({ compilerOptions }).catch({ compilerOptions: { baseUrl: '.', paths: {} } });

const ROUTE =
  /^(?:src\/)?app\/(?:.*\/)?(?:page|layout|template|default|loading|not-found|forbidden|unauthorized)\.\w+$/;
const PAGE = /^(?:src\/)?pages\/(?!api\/)/;
const CLIENT_HOOK =
  /\b(?:use(?:State|Effect|LayoutEffect|Reducer|Ref|Context)|createContext)\s*[<(]|\bextends (?:React\.)?(?:Pure)?Component\b/;
const SERVER_SIGN = /['"](?:server-only|next\/headers)['"]|\basync function [A-Z]/;
export const OTHER_RENDERER = /from ['"](?:next\/og|@vercel\/og|@react-email\/|@react-pdf\/|react-dom\/server)/;
const STATIC = /\bgenerateStaticParams\b|\bexport const dynamic *= *['"](?:error|force-static)['"]/;
const ENDINGS = ['', '/index'].flatMap((stem) => ['tsx', 'ts', 'jsx', 'js', 'mjs'].map((end) => `${stem}.${end}`));

/** The usual aliases, for settings that inherit theirs from another file. */
const customary = (name: string) => (/^[@~]\//.test(name) ? [`src/${name.slice(2)}`, name.slice(2)] : []);

function resolver(paths: ReadonlySet<string>, settings: string | undefined) {
  const config = tsconfig.parse(parse(settings ?? '{}'));
  const match = createPathsMatcher({ path: 'tsconfig.json', config });
  // The matcher answers with absolute paths, as if the app's folder were the working one.
  const aliased = (name: string) => (match?.(name) ?? []).map((path) => relative('.', path).replaceAll(sep, '/'));
  return (importer: string, name: string) => {
    const stems = name.startsWith('.')
      ? [posix.join(posix.dirname(importer), name)]
      : [...aliased(name), posix.join(config.compilerOptions.baseUrl, name), ...customary(name)];
    return stems
      .flatMap((stem) => [stem, ...ENDINGS.map((end) => stem.replace(/\.js$/, '') + end)])
      .find((path) => paths.has(path));
  };
}

function importsOf({ scripts }: ParsedFile): string[] {
  const nodes = scripts.flatMap(({ root }) => root.all('import_statement', 'export_statement', 'import'));
  return nodes.flatMap((node) => {
    if (node.is('import')) return stringOf(node.parent && argumentsOf(node.parent)[0]) ?? [];
    return /^\w+\s+type\b/.test(node.text) ? [] : (stringOf(node.field('source')) ?? []);
  });
}

/** Each file that `starts` lead to, with the one that does. */
function reach(starts: readonly string[], next: (path: string) => string[]): Map<string, string> {
  const reached = new Map(starts.map((path) => [path, path]));
  for (const [path, start] of reached)
    for (const other of next(path)) if (!reached.has(other)) reached.set(other, start);
  return reached;
}

/** The Pages Router gives a provider only to a page with the SDK's props, and `_app` also renders the error pages. */
function barePages(files: readonly ParsedFile[]): string[] {
  const pages = files.filter(({ path }) => PAGE.test(path));
  const named = (name: string) => pages.find(({ path }) => path.includes(`pages/${name}.`));
  const isProvided = (page: ParsedFile | undefined) => page?.text.includes('getI18nProps') === true;
  if (isProvided(named('_app'))) return [];
  const lacking = pages.filter((page) => !isProvided(page) && page !== named('_app') && page !== named('_document'));
  const isAppBare = lacking.length > 0 || !named('404') || !named('500');
  return [...lacking, ...(isAppBare ? [named('_app')] : [])].flatMap((page) => page?.path ?? []);
}

/** What an app that `withLocaleOps` sets up has with no module of its own. */
export const READY_MADE = { from: '@localeops/sdk/next', exports: ['getT', 'T'] };

/** The routes that are built ahead of time and do not say their locale, and the layouts around them. */
function staticRoutes(routes: readonly ParsedFile[]): string[] {
  const unset = routes.filter(({ text }) => !/\bset(?:Request)?Locale\(/.test(text));
  const wraps = (outer: ParsedFile, inner: ParsedFile) =>
    outer === inner ||
    (/\/(?:layout|template)\.\w+$/.test(outer.path) && inner.path.startsWith(`${posix.dirname(outer.path)}/`));
  const fixed = unset.filter((route) => routes.some((outer) => wraps(outer, route) && STATIC.test(outer.text)));
  return unset.filter((route) => fixed.some((inner) => wraps(route, inner))).map(({ path }) => path);
}

function serverModule(files: Iterable<ParsedFile>) {
  for (const { path, text, scripts } of files) {
    const root = text.includes('@localeops/sdk/next') ? scripts[0]?.root : undefined;
    const exports = (root ? bindingsIn(root) : []).filter(({ holder }) => {
      const value = holder.field('value');
      return value && calleeOf(value) === 'createI18n' && holder.parent?.parent?.is('export_statement');
    });
    if (exports.length > 0) return { path, exports: exports.map(({ site }) => site.text) };
  }
  return undefined;
}

/** Follows a Next.js app's imports from its routes. `settings` is the text of its tsconfig.json or jsconfig.json. */
export function surveyNextApp(
  app: readonly ParsedFile[],
  settings: string | undefined,
): (path: string) => Surroundings {
  const files = new Map(app.map((file) => [file.path, file]));
  const paths = [...files.keys()];
  const locate = resolver(new Set(paths), settings);
  const names = new Map([...files].map(([path, file]) => [path, importsOf(file)]));
  const imported = (path: string) => (names.get(path) ?? []).flatMap((name) => locate(path, name) ?? []);
  const marked = new Set(paths.filter((path) => hasDirective(files.get(path)?.scripts[0]?.root, /^use client$/)));
  const routes = paths.filter((path) => ROUTE.test(path));
  const isUnmarked = (path: string) => !marked.has(path);
  const onServer = reach(routes.filter(isUnmarked), (path) => imported(path).filter(isUnmarked));
  const onClient = reach([...marked, ...paths.filter((path) => PAGE.test(path))], imported);
  const bare = reach(barePages(app), imported);
  const drawn = reach(
    app.filter(({ text }) => OTHER_RENDERER.test(text)).map(({ path }) => path),
    imported,
  );
  const fixed = reach(staticRoutes(app.filter(({ path }) => ROUTE.test(path))).filter(isUnmarked), (path) =>
    imported(path).filter(isUnmarked),
  );
  const server = serverModule(app);
  const readyMade = app.some(({ text }) => /\bwithLocaleOps\(/.test(text)) ? READY_MADE : undefined;

  function sideOf(path: string): Side {
    const text = files.get(path)?.text ?? '';
    if (routes.length === 0 || marked.has(path) || CLIENT_HOOK.test(text)) return 'client';
    if (onServer.has(path) !== onClient.has(path)) return onServer.has(path) ? 'server' : 'client';
    return SERVER_SIGN.test(text) ? 'server' : 'shared';
  }

  function specifier(importer: string, target: string): string {
    const path = posix.relative(posix.dirname(importer), target).replace(/\.\w+$/, '');
    const present = names.get(importer)?.find((name) => locate(importer, name) === target);
    return present ?? (path.startsWith('../') ? path : `./${path}`);
  }

  return (path) => ({
    side: sideOf(path),
    bareUnder: bare.get(path),
    drawnBy: drawn.get(path),
    staticUnder: sideOf(path) === 'client' ? undefined : fixed.get(path),
    server: server ? { from: specifier(path, server.path), exports: server.exports } : readyMade,
  });
}
