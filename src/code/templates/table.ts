import { posix } from 'node:path';
import type { AppCode } from '../app-code.ts';
import { isUnder } from '../app-code.ts';
import { detectStack } from '../detect/stack.ts';
import type { TemplateLanguage } from './language.ts';

/** Each framework's files, and its language, which is loaded only for an app that has such a file. */
const TABLE = {
  rails: {
    files:
      /(?:^|\/)[^./]+\.(?:html|turbo_stream)(?:\+\w+)?\.erb$|(?:^|\/)views\/[^.]+\.erb$|(?:^|\/)app\/(?:controllers|helpers|mailers|models|components)\/.*\.rb$/,
    load: async () => (await import('./rails/language.ts')).rails,
  },
  django: {
    files: /(?:^|\/)templates\/.*\.html$|^(?!(?:.*\/)?(?:migrations|management|settings)[/.]).*\.py$/,
    load: async () => (await import('./django/language.ts')).django,
  },
  svelte: { files: /\.svelte$/, load: async () => (await import('./svelte/language.ts')).svelte },
  angular: {
    files: /(?<!(?:^|\/)index)\.html$|\.ts$/,
    load: async () => (await import('./angular/language.ts')).angular,
  },
} satisfies Record<string, { files: RegExp; load(): Promise<TemplateLanguage> }>;

export type TemplateFramework = keyof typeof TABLE;
const NAMES = Object.keys(TABLE) as TemplateFramework[];

export const isTemplateFramework = (name: string): name is TemplateFramework => Object.hasOwn(TABLE, name);
export const isFileOf = (framework: TemplateFramework, path: string): boolean => TABLE[framework].files.test(path);
export const loadLanguage = (framework: TemplateFramework): Promise<TemplateLanguage> => TABLE[framework].load();

/** The files of one folder of the app, as detection takes them. */
export function folderOf(code: AppCode, folder: string) {
  const has = (path: string) => code.paths.includes(posix.join(folder, path));
  return { has, read: (path: string) => (has(path) ? code.read(posix.join(folder, path))?.text : undefined) };
}

const MANIFEST = /(?:^|\/)(?:package\.json|Gemfile|manage\.py|requirements\.txt|pyproject\.toml|Pipfile)$/;

/** The folders that have a manifest, with the deepest first. */
export const appFolders = ({ paths }: AppCode): string[] =>
  [...new Set(paths.filter((path) => MANIFEST.test(path)).map((path) => path.replace(/\/?[^/]*$/, '')))].sort(
    (a, b) => b.length - a.length,
  );

/** Tells whose a file is. HTML, Python and TypeScript count only under a manifest that names the framework. */
export function frameworkFinder(code: AppCode): (path: string) => TemplateFramework | undefined {
  const apps = appFolders(code).map((folder) => ({ folder, names: detectStack(folderOf(code, folder)).frameworks }));
  return (path) => {
    const above = apps.filter(({ folder }) => isUnder(folder, path));
    const fitting = NAMES.filter((name) => isFileOf(name, path));
    const named = above.flatMap(({ names }) => fitting.filter((name) => names.includes(name)));
    return named[0] ?? fitting.find((name) => name === 'rails' || name === 'svelte');
  };
}
