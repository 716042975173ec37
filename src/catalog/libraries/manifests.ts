import type { ManifestName } from './library.ts';

/** Each package that a manifest depends on, and the versions that it allows. */
export type Dependencies = ReadonlyMap<string, string>;

function fromJson(text: string, sections: readonly string[]): Dependencies {
  try {
    const manifest = JSON.parse(text.trimStart());
    const listed = sections.flatMap((section) => Object.entries(manifest?.[section] ?? {}));
    return new Map(listed.map(([name, range]) => [name, String(range)]));
  } catch {
    return new Map();
  }
}

const fromLines = (text: string, line: RegExp): Dependencies =>
  new Map([...text.matchAll(line)].map(([, name = '', range = '']) => [name, range]));

export const MANIFESTS: Record<ManifestName, (text: string) => Dependencies> = {
  'package.json': (text) => fromJson(text, ['peerDependencies', 'devDependencies', 'dependencies']),
  'composer.json': (text) => fromJson(text, ['require-dev', 'require']),
  Gemfile: (text) => fromLines(text, /^[ \t]*gem[ (]+['"]([\w-]+)['"](?:, *['"]([^'"\n]*))?/gm),
  'go.mod': (text) => fromLines(text, /^(?:require)?[ \t]+([\w./-]+?)(?:\/v\d+)? (v\d+)/gm),
  'l10n.yaml': (text) => fromLines(text, /^([\w-]+):[ \t]*(true)\b/gm),
  'pubspec.yaml': (text) => fromLines(text, /^[ \t]+(\w+):(.*)/gm),
};

/** The lowest major version that a range allows. Undefined for one that names none, such as `catalog:` or an address. */
export const majorOf = (range: string): string | undefined =>
  /^(?:npm:@?[^@]+@)?[\s'"^~>=v]*(\d{1,4})(?![\da-z])/.exec(range)?.[1];
