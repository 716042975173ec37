import { formatOf } from '../formats/table.ts';
import { guessSyntax, type SampleFile } from '../messages/detect.ts';
import { SYNTAXES, type SyntaxName } from '../syntaxes/index.ts';
import { LIBRARIES, libraryNamed } from './index.ts';
import type { Library, ManifestName, Signs } from './library.ts';
import { type Dependencies, MANIFESTS, majorOf } from './manifests.ts';

export interface Repository {
  /** Every file's path, manifests included. */
  paths: readonly string[];
  readText(path: string): string | undefined;
}

export interface DetectedLibrary {
  /** The `library` setting, such as `vue-i18n@8`. Undefined when no known library fits. */
  library?: string;
  syntax: SyntaxName;
  /** Why, as a clause with no full stop. */
  reason: string;
}

interface Candidate {
  library: string;
  reason: string;
}

/** A file's folder and those above it, nearest first, each with its last slash. */
const foldersAbove = (path: string) =>
  ['', ...[...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1))].reverse();

function dependedOn(name: string, signs: Signs, manifest: ManifestName, dependencies: Dependencies) {
  const packages = signs.packages?.[manifest] ?? [];
  const used = packages.find((each) => dependencies.has(each));
  const plugin = signs.plugins?.find((each) => dependencies.has(each));
  if (!used || (signs.plugins && !plugin)) return undefined;
  const major =
    used === packages[0]
      ? majorOf(dependencies.get(used) ?? '')
      : signs.majorWith?.(used, majorOf(dependencies.get(used) ?? ''));
  return { library: major ? `${name}@${major}` : name, packages: plugin ? `${used} and ${plugin}` : used };
}

/** The libraries that have a sign in the repository, the surest first. */
function* candidates(sources: readonly SampleFile[], { paths, readText }: Repository): Generator<Candidate> {
  const path = sources[0]?.path ?? '';
  // A format with a library of its own is read by another only where that one says so.
  const format = formatOf(path);
  const able = Object.entries(LIBRARIES).filter(
    ([, { signs }]) =>
      (signs.loads?.test(path) ?? !(format?.library || format?.bareSource)) &&
      (!signs.shows || sources.some(({ entries }) => entries.some(({ value }) => signs.shows?.test(value)))),
  );
  const byPath = (hasManifest: boolean) =>
    able
      .filter(([, { signs }]) => !!signs.packages === hasManifest && signs.path?.test(path))
      .map(([library]) => ({ library, reason: `it keeps its messages at paths like ${path}` }));

  yield* byPath(false);
  let isInPackage = false;
  for (const folder of foldersAbove(path)) {
    const names = paths
      .filter((each) => each.startsWith(folder) && !each.includes('/', folder.length))
      .map((each) => each.slice(folder.length));
    // A marker above the nearest manifest is another package's, as a Go server's is to its web client.
    for (const [library, { signs }] of isInPackage ? [] : able) {
      const marker = names.find((name) => signs.marker?.test(name));
      if (marker) yield { library, reason: `there is ${folder}${marker}` };
    }
    // An app in another language often has a package.json too, for its scripts, so that one is asked last.
    for (const manifest of (Object.keys(MANIFESTS) as ManifestName[])
      .reverse()
      .filter((name) => names.includes(name))) {
      isInPackage = true;
      const dependencies = MANIFESTS[manifest](readText(folder + manifest) ?? '');
      for (const [name, { signs }] of able) {
        const found = dependedOn(name, signs, manifest, dependencies);
        if (found) yield { library: found.library, reason: `${folder}${manifest} depends on ${found.packages}` };
      }
    }
  }
  yield* byPath(true);
  for (const [library, { signs }] of able) {
    for (const { path, entries } of signs.text ? sources : []) {
      const entry = entries.find(({ value }) => signs.text?.test(value));
      if (entry) yield { library, reason: `${path}:${entry.line} is written in its syntax` };
    }
  }
}

/** How many of the texts the library reads a placeholder in, and how many it cannot read. */
function trial({ syntax: name, dialect }: Library, texts: readonly string[]) {
  const syntax = dialect ?? SYNTAXES[name];
  const messages = texts
    .filter((text) => syntax.special.test(text))
    .map((text) => (syntax.instead?.(text) ?? syntax).read(text));
  const failed = messages.filter(({ fault }) => fault).length;
  return { failed, understood: messages.filter(({ fault, placeholders }) => !fault && placeholders.size > 0).length };
}

/**
 * The library that reads a file set, given the set's source files. A library that the source's own strings fail, or
 * that sees few of their placeholders, is there for other files and is passed over.
 */
export function detectLibrary(sources: readonly SampleFile[], repository: Repository): DetectedLibrary {
  const { path = '', shape } = sources[0] ?? {};
  const reader = libraryNamed(shape?.library);
  if (reader) return { library: shape?.library, syntax: reader.syntax, reason: `${path} is written for it` };
  const texts = sources.flatMap(({ entries }) => entries.map(({ key, value }) => value || key));
  const syntax = guessSyntax(sources);
  const guessed = trial({ syntax, signs: {} }, texts);
  let passedOver: Candidate | undefined;
  for (const candidate of candidates(sources, repository)) {
    const library = libraryNamed(candidate.library);
    if (!library) continue;
    const { failed, understood } = trial(library, texts);
    const isReadable = failed <= Math.max(1, understood / 4);
    // One string that looks like another syntax may be an example, unless the library fails on it too.
    const seesPlaceholders = understood * 2 >= guessed.understood || (guessed.understood === 1 && failed === 0);
    if (isReadable && seesPlaceholders) return { ...candidate, syntax: library.syntax };
    passedOver ??= candidate;
  }
  const { library, name } = formatOf(sources[0]?.path ?? '') ?? {};
  const usual = libraryNamed(library);
  if (usual) return { library, syntax: usual.syntax, reason: `these are ${name} files` };
  const cause = passedOver
    ? `${passedOver.reason}, but the source's strings do not fit it`
    : 'no known library was found';
  return { syntax, reason: syntax === 'plain' ? cause : `${cause}, and the source's strings are written as ${syntax}` };
}
