import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'yaml';
import { bundleOf } from '../bundle-of.ts';
import type { Bundle, Syntax } from '../types.ts';

interface FileSet {
  path: string;
  source?: string;
  syntax?: Syntax;
  library?: string;
  chunk?: string;
  prefix?: string;
  locales?: string[];
  exclude?: string[];
}

/** The part of localeops.yml that an app needs. `localeops check` is what validates it. */
interface ProjectConfig {
  source: string;
  locales?: string[];
  aliases?: Record<string, string>;
  files: FileSet[];
}

function findConfig(from: string): { root: string; path: string } {
  for (let root = from; ; root = dirname(root)) {
    const path = ['localeops.yml', '.github/localeops.yml'].map((name) => join(root, name)).find(existsSync);
    if (path) return { root, path };
    if (root === dirname(root)) {
      throw new Error(`LocaleOps: there is no localeops.yml in ${from} or above it. Run: localeops init`);
    }
  }
}

function read(path: string) {
  try {
    const text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
    return path.endsWith('.json') ? JSON.parse(text.trim() || '{}') : parse(text, { uniqueKeys: false });
  } catch (cause) {
    throw new Error(`LocaleOps: ${path} cannot be read: ${(cause as Error).message}. Run: localeops check`, { cause });
  }
}

const literal = (text: string) => text.replace(/[.*+?^$()|[\]\\]/g, '\\$&');
const GROUPS: Record<string, string> = { locale: '[a-z]{2,3}(?:[-_][A-Za-z\\d]{2,8})*', chunk: '.+?' };

/** The files that fit a pattern, with what its `{locale}` and `{chunk}` stand for. Only fitting folders are listed. */
function filesOf(root: string, pattern: string, spellings: readonly string[]) {
  const groups = { ...GROUPS, locale: [...spellings.map(literal), GROUPS.locale].join('|') } as typeof GROUPS;
  const own = pattern.replace(/^\.\//, '');
  const source = literal(own).replace(/\{(locale|chunk)\}/g, (written, name, at, whole: string) =>
    whole.indexOf(written) < at ? `\\k<${name}>` : `(?<${name}>${groups[name]})`,
  );
  const matcher = new RegExp(`^${source}$`);
  const depth = own.includes('{chunk}') ? Infinity : own.split('/').length;
  const list = (folder: string): string[] =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      if (!entry.isDirectory()) return folder + entry.name;
      const isPassed = /^(?:\.|node_modules$)/.test(entry.name) || folder.split('/').length >= depth;
      return isPassed ? [] : list(`${folder}${entry.name}/`);
    });
  const folder = own.replace(/\{.*/s, '').replace(/[^/]*$/, '');
  return (existsSync(join(root, folder)) ? list(folder) : []).flatMap((path) => {
    const match = matcher.exec(path);
    return match ? { path, spelling: match.groups?.locale, captured: match.groups?.chunk ?? '' } : [];
  });
}

/** Whether a path is one of a set's `exclude`, or lies in one of its folders. */
function isExcluded({ exclude = [] }: FileSet, path: string): boolean {
  const globs = exclude.map((each) => each.replace(/^\.\/|\/$/g, '').replace(/\{(?:locale|chunk)\}/g, '*'));
  return globs
    .flatMap((glob) => [glob, glob.replaceAll('**/', '')])
    .some((glob) => new RegExp(`^${glob.split(/\*+/).map(literal).join('.*')}(?:/|$)`).test(path));
}

function syntaxOf({ syntax, library = '' }: FileSet): Syntax {
  return syntax ?? (/^i18next(?:@|$)/.test(library) ? 'i18next' : /intl|icu|formatjs/.test(library) ? 'icu' : 'plain');
}

function bundleIn(root: string, set: FileSet, locale: string, file: { path: string; captured: string }): Bundle {
  const fill = (template: string) => template.replaceAll('{chunk}', () => file.captured);
  const chunk = fill(set.chunk ?? '') || file.captured || 'index';
  const name = set.chunk?.includes('{chunk}') ? chunk : file.captured;
  const prefix = set.prefix === undefined ? (name && name !== 'index' ? `${name}.` : '') : fill(set.prefix);
  return bundleOf(read(join(root, file.path)) ?? {}, { locale, syntax: syntaxOf(set), chunk, prefix });
}

/** The locales and the source's strings of the project that `dir` is in. Only JSON and YAML files are read. */
export function readProject(dir: string): { defaultLocale: string; locales: string[]; shipped: Bundle[] } {
  const { root, path } = findConfig(dir);
  const { source, locales, aliases = {}, files }: ProjectConfig = read(path) ?? {};
  if (!source || !Array.isArray(files)) {
    throw new Error(`LocaleOps: ${path} needs source and files. Run: localeops check`);
  }
  const localeOf = (spelling = source) =>
    (Object.keys(aliases).find((locale) => aliases[locale] === spelling) ?? spelling).replaceAll('_', '-');
  const defaultLocale = localeOf();
  const targets = new Set<string>();
  const shipped = new Map<string, Bundle>();
  for (const set of files.filter(({ path }) => /\.(?:json|ya?ml)$/.test(path))) {
    const find = (pattern: string) =>
      filesOf(root, pattern, Object.values(aliases)).filter((file) => !isExcluded(set, file.path));
    const found = find(set.path);
    for (const spelling of set.locales ?? locales ?? found.map(({ spelling }) => spelling))
      targets.add(localeOf(spelling));
    for (const file of set.source && set.source !== 'keys' ? find(set.source) : found) {
      if (localeOf(file.spelling).toLowerCase() !== defaultLocale.toLowerCase()) continue;
      const bundle = bundleIn(root, set, defaultLocale, file);
      shipped.set(bundle.chunk, { ...bundle, strings: { ...shipped.get(bundle.chunk)?.strings, ...bundle.strings } });
    }
  }
  return {
    defaultLocale,
    locales: [...new Set([defaultLocale, ...[...targets].sort()])],
    shipped: [...shipped.values()],
  };
}
