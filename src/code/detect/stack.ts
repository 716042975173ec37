import * as z from 'zod';
import { KNOWN } from './known.ts';
import { type Ecosystem, ecosystemsIn, type Folder, jsonManifest } from './manifests.ts';

export const stackSchema = z.object({
  language: z.string().describe('The main one, or `unknown`'),
  languages: z.array(z.string()),
  frameworks: z.array(z.string()).describe('The most specific comes first'),
  package_manager: z.string().nullable().describe("The main language's"),
  entry_points: z.array(z.string()),
  i18n_libraries: z.array(z.string()),
});

export type Stack = z.output<typeof stackSchema>;

const matches = (table: Record<string, string>, has: (name: string) => boolean) =>
  Object.entries(table).flatMap(([name, meaning]) => (has(name) ? meaning : []));

function managerOf(ecosystem: Ecosystem, folders: readonly Folder[]): string | null {
  for (const folder of folders) {
    const named = ecosystem === 'javascript' && jsonManifest(folder, 'package.json').packageManager?.split('@')[0];
    const manager = named || matches(KNOWN[ecosystem].managers, (path) => folder.has(path))[0];
    if (manager) return manager;
  }
  return ecosystem === 'javascript' ? 'npm' : null;
}

/** Entry points that a manifest names. */
function namedEntryPoints(folder: Folder): string[] {
  const settings = /DJANGO_SETTINGS_MODULE["'],\s*["']([\w.]+)/.exec(folder.read('manage.py') ?? '')?.[1];
  const site = settings?.split('.')[0];
  const main = jsonManifest(folder, 'package.json').main?.replace(/^\.\//, '');
  return [main ?? [], settings ? [`${settings.replaceAll('.', '/')}.py`, `${site}/urls.py`] : []].flat();
}

function languageOf(ecosystem: Ecosystem, packages: Set<string>, folder: Folder): string {
  if (ecosystem === 'java' && packages.has('kotlin')) return 'kotlin';
  return ecosystem === 'javascript' && (packages.has('typescript') || folder.has('tsconfig.json'))
    ? 'typescript'
    : ecosystem;
}

/** What an application is built with. `above` are the folders up to the top of a monorepo, which holds the lock file. */
export function detectStack(folder: Folder, above: readonly Folder[] = []): Stack {
  const found = ecosystemsIn(folder).map(({ name, packages }) => ({
    name,
    language: languageOf(name, packages, folder),
    frameworks: matches(KNOWN[name].frameworks, (each) => packages.has(each)),
    libraries: matches(KNOWN[name].libraries, (each) => packages.has(each)),
  }));
  // A Gemfile for CocoaPods does not make a React Native app a Ruby one.
  const main =
    found.find(({ frameworks }) => frameworks.length > 0) ?? found.find(({ name }) => name === 'swift') ?? found[0];
  const candidates = [...found.flatMap(({ name }) => KNOWN[name].entryPoints), ...namedEntryPoints(folder)];
  return {
    language: main?.language ?? 'unknown',
    languages: found.map(({ language }) => language),
    frameworks: [...new Set(found.flatMap(({ frameworks }) => frameworks))],
    package_manager: main ? managerOf(main.name, [folder, ...above]) : null,
    entry_points: [...new Set(candidates)].filter((path) => folder.has(path)),
    i18n_libraries: [...new Set(found.flatMap(({ libraries }) => libraries))],
  };
}
