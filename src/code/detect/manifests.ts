import * as z from 'zod';

/** A project's folder, with paths that start from it. */
export interface Folder {
  has(path: string): boolean;
  /** The names at its top. */
  names?(): string[];
  /** Undefined for a file that is absent or cannot be read. */
  read(path: string): string | undefined;
}

export type Ecosystem = 'javascript' | 'ruby' | 'python' | 'php' | 'go' | 'java' | 'swift';

const names = z.record(z.string(), z.unknown()).catch({});

const packageJson = z.object({
  dependencies: names,
  devDependencies: names,
  peerDependencies: names,
  require: names,
  main: z.string().optional().catch(undefined),
  packageManager: z.string().optional().catch(undefined),
});

/** A package.json or composer.json. A broken one says nothing. */
export function jsonManifest(folder: Folder, path: string): z.output<typeof packageJson> {
  try {
    return packageJson.parse(JSON.parse(folder.read(path)?.replace(/^\uFEFF/, '') ?? '{}'));
  } catch {
    return packageJson.parse({});
  }
}

function declared(folder: Folder, path: string): string[] {
  const { dependencies, devDependencies, peerDependencies, require } = jsonManifest(folder, path);
  return [dependencies, devDependencies, peerDependencies, require].flatMap((group) => Object.keys(group));
}

const captures = (text: string | undefined, pattern: RegExp) =>
  [...(text ?? '').matchAll(pattern)].map(([, name = '']) => name.toLowerCase());

const PYTHON_MANIFESTS = ['pyproject.toml', 'requirements.txt', 'requirements/base.txt', 'Pipfile', 'setup.py'];

/** A requirement starts a line, as in requirements.txt and Poetry's tables, or a quoted string, as in a list. */
const REQUIREMENT = /(?:^|["'])([a-z][\w.-]*)[ \t]*(?=[[<>=~!;"']|\r?$)/gim;

const GRADLE = ['', 'app/'].flatMap((base) => [`${base}build.gradle`, `${base}build.gradle.kts`]);
const JVM_MANIFESTS = ['pom.xml', ...GRADLE, 'gradle/libs.versions.toml'];

/** Maven, Gradle and its catalogues each name a dependency in their own way, so these are looked for as words. */
const JVM_WORDS = /\b(springframework|androidx\.compose|com\.android|kotlin)\b/g;

const xcodeProjects = (folder: Folder) => (folder.names?.() ?? []).filter((name) => name.endsWith('.xcodeproj'));

/** SwiftUI is part of the system, so only an app's own entry file tells of it. */
function swiftImports(folder: Folder): string[] {
  const apps = xcodeProjects(folder).map((name) => name.replace('.xcodeproj', ''));
  const paths = apps.flatMap((app) => [
    `${app}/${app}App.swift`,
    `${app}/ContentView.swift`,
    `${app}.xcodeproj/project.pbxproj`,
  ]);
  return paths.flatMap((path) => captures(folder.read(path), /\b(SwiftUI|UIKit)\b/g));
}

const ECOSYSTEMS: { name: Ecosystem; signs: string[]; packages(folder: Folder): string[] }[] = [
  { name: 'ruby', signs: ['Gemfile'], packages: (f) => captures(f.read('Gemfile'), /^[ \t]*gem[ (]+["']([^"']+)/gm) },
  {
    name: 'python',
    signs: [...PYTHON_MANIFESTS, 'manage.py'],
    packages: (folder) => [
      ...PYTHON_MANIFESTS.flatMap((path) => captures(folder.read(path)?.replace(/#.*/g, ''), REQUIREMENT)),
      ...captures(folder.read('manage.py'), /\b(django)\b/g),
    ],
  },
  { name: 'php', signs: ['composer.json'], packages: (folder) => declared(folder, 'composer.json') },
  { name: 'go', signs: ['go.mod'], packages: (f) => captures(f.read('go.mod'), /(\S+?)(?:\/v\d+)? v\d/g) },
  {
    name: 'java',
    signs: JVM_MANIFESTS,
    packages: (f) =>
      JVM_MANIFESTS.flatMap((path) => captures(f.read(path)?.replace(/^[ \t]*(?:\/\/|#).*/gm, ''), JVM_WORDS)),
  },
  { name: 'swift', signs: ['Package.swift', '*.xcodeproj'], packages: swiftImports },
  // Last, since an application in another language often has a package.json for its assets.
  { name: 'javascript', signs: ['package.json'], packages: (folder) => declared(folder, 'package.json') },
];

/** Each ecosystem that the folder has a manifest of, with the packages that it names. */
export function ecosystemsIn(folder: Folder): { name: Ecosystem; packages: Set<string> }[] {
  const has = (path: string) => (path === '*.xcodeproj' ? xcodeProjects(folder).length > 0 : folder.has(path));
  return ECOSYSTEMS.filter(({ signs }) => signs.some(has)).map(({ name, packages }) => ({
    name,
    packages: new Set(packages(folder)),
  }));
}
