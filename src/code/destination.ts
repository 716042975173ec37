import { renderConfig } from '../catalog/config/detect/render.ts';
import { UserError } from '../catalog/errors.ts';
import type { Entry } from '../catalog/formats/types.ts';
import type { SyntaxName } from '../catalog/messages/types.ts';
import { readSources, type SourceCatalog } from '../catalog/report/files.ts';
import type { ProjectFiles } from '../catalog/report/types.ts';
import { KeyAllocator } from './text/keys.ts';

/** The source file that new keys go into. */
export interface Destination {
  path: string;
  locale: string;
  prefix: string;
  library?: string;
  chunk: string;
  /** The path has a `{chunk}`, so that the app tells the files apart. */
  isChunked: boolean;
  syntax: SyntaxName;
  /** Neither the config nor any message shows the syntax. */
  isSyntaxOpen: boolean;
  entries: readonly Entry[];
  /** The keys of every source file, since a new key must differ from them all. */
  taken: [key: string, value: string][];
  readBytes(): Uint8Array | undefined;
  /** Why the file cannot be read. */
  fault?: string;
  /** The text of a localeops.yml that has yet to be written. */
  newConfig?: string;
}

const dotted = (keyPrefix: string | undefined) => keyPrefix?.replace(/\.?$/, '.') ?? '';

function rank({ fileGroup, path, syntax }: SourceCatalog, folder: string, keyPrefix: string): number {
  const signs = [
    fileGroup.prefix !== '' && keyPrefix.startsWith(fileGroup.prefix),
    folder !== '' && path.startsWith(`${folder}/`),
    /^(?:icu|i18next|vue|plain)$/.test(syntax),
    fileGroup.prefix === '',
    /^(?:index|common|translation)$/.test(fileGroup.chunk),
  ];
  return signs.reduce((sum, sign) => sum * 2 + Number(sign), 0);
}

/** The source file that best fits new keys from the code in `folder`, unless one is `chosen` by its path. */
export function chooseDestination(
  workspace: ProjectFiles & { configPath: string },
  folder: string,
  keyPrefix: string | undefined,
  chosen?: string,
): Destination {
  const sources = readSources(workspace);
  const [source] = sources
    .filter(({ path }) => path === (chosen ?? path))
    .toSorted((a, b) => rank(b, folder, dotted(keyPrefix)) - rank(a, folder, dotted(keyPrefix)));
  if (!source)
    throw new UserError('invalid_config', `${workspace.configPath} names no source file. Correct its files.`);
  const { path, locale, syntax, fileGroup } = source;
  const set = workspace.config.files[fileGroup.set];
  const taken = sources.flatMap(({ entries }) =>
    [...entries.values()].map(({ key, value }): [string, string] => [key, value]),
  );
  const [finding] = source.state === 'unreadable' ? source.findings : [];
  return {
    path,
    locale,
    syntax,
    prefix: fileGroup.prefix,
    library: fileGroup.library,
    chunk: fileGroup.chunk,
    isChunked: set?.path.includes('{chunk}') ?? false,
    isSyntaxOpen:
      !set?.library && (set?.syntax ?? 'plain') === 'plain' && !taken.some(([, value]) => value.includes('{')),
    entries: [...source.entries.values()],
    taken,
    readBytes: () => workspace.readFile(path),
    fault: finding && `${path}:${finding.line} cannot be read, so no key can be added. ${finding.message}`,
  };
}

/** The source file that `library` reads: the one named for the locale alone, where it merges several. */
export function sourceOf(
  workspace: ProjectFiles,
  library: string,
  syntaxes: readonly SyntaxName[],
): string | undefined {
  const sources = readSources(workspace);
  const named = sources.filter(({ fileGroup }) => fileGroup.library?.startsWith(library));
  const own = named.length > 0 ? named : sources.filter(({ syntax }) => syntax === syntaxes[0]);
  return (own.find(({ path, locale }) => path.includes(`/${locale}.`)) ?? own[0])?.path;
}

/** For an app that has no locale file yet. */
export function newDestination(syntax: SyntaxName, home = 'locales/{locale}.json', library?: string): Destination {
  const path = home.replace('{locale}', 'en');
  const newConfig = renderConfig({
    source: 'en',
    files: [{ path: home, syntax, library, exclude: [] }],
    aliases: {},
  });
  return {
    path,
    locale: 'en',
    prefix: '',
    library,
    chunk: 'index',
    isChunked: false,
    syntax,
    isSyntaxOpen: false,
    entries: [],
    taken: [],
    readBytes: () => undefined,
    newConfig,
  };
}

export function allocatorFor(destination: Destination | undefined, keyPrefix: string | undefined): KeyAllocator {
  const [own, wanted] = [destination?.prefix ?? '', dotted(keyPrefix)];
  return new KeyAllocator(destination?.taken ?? [], wanted.startsWith(own) ? wanted : own + wanted);
}
