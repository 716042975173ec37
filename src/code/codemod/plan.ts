import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import { diffOf } from '../../catalog/formats/diff.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import { encodeText } from '../../catalog/formats/encoding.ts';
import { isKeyless } from '../../catalog/keyless.ts';
import type { Limits } from '../../catalog/limits.ts';
import { type AppCode, type AppFile, isUnder } from '../app-code.ts';
import { allocatorFor, type Destination } from '../destination.ts';
import { isGenerated, isTooling } from '../files.ts';
import { isScript, parseFile, placer } from '../syntax/file.ts';
import { loadParser } from '../syntax/parser.ts';
import type { TemplateLanguage } from '../templates/language.ts';
import { rewriteTemplates } from '../templates/rewrite.ts';
import { isFileOf, isTemplateFramework, loadLanguage } from '../templates/table.ts';
import { hintsIn } from '../text/hints.ts';
import { displayOf } from '../text/message.ts';
import { type Rewritten, rewriteFile, type WrapOptions } from '../wrap/file.ts';
import { type Surroundings, surveyNextApp } from '../wrap/sides.ts';
import { isSdk, STYLES } from '../wrap/strategies.ts';
import { type App, type CodemodOptions, syntaxFor } from './app.ts';
import { setupNeeded } from './setup.ts';

/** Files that show whether the library is set up. */
const SETTINGS = /(?:^|\/)(?:package\.json|settings(?:\/\w+)?\.py)$/;

export interface FileChange {
  file: string;
  before: Uint8Array | undefined;
  after: Uint8Array;
}

async function wrapOptionsFor(
  { strategy, framework }: App,
  destination: Destination,
  keyPrefix: string | undefined,
  files: readonly AppFile[],
  language: TemplateLanguage | undefined,
): Promise<WrapOptions> {
  const { prefix, chunk, isChunked, locale } = destination;
  const syntax = syntaxFor(strategy, destination);
  const isI18next = strategy === 'react-i18next';
  return {
    parse: await loadParser(Boolean(language?.grammars.length)),
    strategy,
    isNext: framework === 'nextjs',
    syntax,
    checkedAs: destination.isSyntaxOpen ? syntax : destination.syntax,
    locale,
    allocator: allocatorFor(destination, keyPrefix),
    hints: hintsIn(files.map(({ text }) => text)),
    // The SDK has keys in full, and next-intl and vue-i18n put a chunk under its name.
    omittedPrefix: isSdk(strategy) || (isChunked && !isI18next && !language) ? '' : prefix,
    namespace: isI18next && isChunked ? chunk : undefined,
  };
}

function rewriteAll(
  code: AppCode,
  app: App,
  options: WrapOptions,
  files: readonly AppFile[],
  chosen: ReadonlySet<string>,
) {
  const inApp = (path: string) => path.slice(app.folder ? app.folder.length + 1 : 0);
  const parsed = files
    .filter(({ path }) => options.isNext || chosen.has(path))
    .map((read) => ({ read, file: parseFile(options.parse, read) }));
  const placeOf = options.isNext
    ? surveyNextApp(
        parsed.map(({ file }) => ({ ...file, path: inApp(file.path) })),
        app.settings,
      )
    : (): Surroundings => ({ side: 'client' });
  return parsed
    .filter(({ file }) => chosen.has(file.path) && !isGenerated(file))
    .map(({ read, file }) => {
      code.noteFault(file);
      return { read, ...rewriteFile(file, options, placeOf(inApp(file.path))) };
    });
}

function sourceChanges(destination: Destination, wrapped: Rewritten['wrapped'], limits: Limits) {
  const { path, locale, prefix, entries, newConfig } = destination;
  const taken = new Map(destination.taken);
  const forms = wrapped.flatMap(({ key, message }) =>
    Object.entries(message).map(([ending, value]) => [key + ending, value] as const),
  );
  const isFlat = entries.some(({ segments }) => String(segments[0]).includes('.'));
  const edits = [...new Map(forms)]
    .filter(([key]) => !taken.has(key))
    .map(([key, value]) => ({
      key,
      value,
      segments: isKeyless({ key, value }) ? [key] : isFlat ? undefined : key.slice(prefix.length).split('.'),
    }));
  const before = destination.readBytes();
  // Rails reads only what is under the locale's name.
  const bytes = before ?? (destination.syntax === 'rails' ? Buffer.from(`${locale}:\n`) : undefined);
  const { bytes: after, refused } = editLocaleFile(
    { path, locale, prefix, library: destination.library, bytes },
    undefined,
    edits,
    {
      limits,
    },
  );
  if (refused[0]) {
    throw new UserError(
      'failed',
      `${refused[0].key} does not fit into ${path}, so nothing was changed. ${refused[0].message} Give another key prefix.`,
    );
  }
  const config = newConfig ? [{ file: CONFIG_PATHS[0], before: undefined, after: Buffer.from(newConfig) }] : [];
  const changes: FileChange[] = after && edits.length > 0 ? [{ file: path, before, after }, ...config] : [];
  return { changes, keys: edits.length };
}

/** Works out every change, and writes none. The source file's change comes first in the list. */
export async function planCodemod(
  code: AppCode,
  app: App,
  destination: Destination,
  input: CodemodOptions,
  limits: Limits,
) {
  const chosen = new Set(code.select(input.files).filter((path) => !isTooling(path)));
  const framework = isTemplateFramework(app.framework) ? app.framework : undefined;
  const isOwn = (path: string) => (framework ? isFileOf(framework, path) : isScript(path));
  const files = code.paths
    .filter((path) => (isOwn(path) || isScript(path) || SETTINGS.test(path)) && isUnder(app.folder, path))
    .flatMap((path) => code.read(path) ?? []);
  const language = framework && (await loadLanguage(framework));
  const options = await wrapOptionsFor(app, destination, input.keyPrefix, files, language);
  const own = files.filter(({ path }) => isOwn(path));
  const templates = own.filter((file) => chosen.has(file.path) && !isGenerated(file));
  const results = language
    ? rewriteTemplates(code, templates, language, { ...options, library: destination.library, files: own })
    : rewriteAll(code, app, options, own, chosen);

  const messages = STYLES[app.strategy].extract ? [] : results.flatMap((result) => result.wrapped);
  const source = sourceChanges(destination, messages, limits);
  const inCode = results
    .filter(({ read, text }) => text !== read.text)
    .map(({ read, text }) => ({
      file: read.path,
      before: encodeText(read.text, read.encoding),
      after: encodeText(text, read.encoding),
    }));
  const changes = [...source.changes, ...inCode];

  const wrapped = results.flatMap(({ read, wrapped }) => {
    const placeOf = placer(read);
    return wrapped.map(({ phrase, key }) => ({ ...placeOf(phrase.start), key, text: displayOf(phrase.parts) }));
  });
  const skipped = results.flatMap(({ read, skipped }) => {
    const placeOf = placer(read);
    return skipped.map(({ phrase, reason }) => ({ ...placeOf(phrase.start), text: displayOf(phrase.parts), reason }));
  });
  return {
    framework: app.framework,
    strategy: app.strategy,
    counts: { wrapped: wrapped.length, keys: source.keys, skipped: skipped.length },
    changes: changes.map((change) => ({ ...change, diff: diffOf(change) })),
    wrapped,
    skipped,
    unread: code.unread.filter(({ file }) => chosen.has(file)),
    setup: wrapped.length > 0 ? setupNeeded(app.strategy, destination, files) : [],
  };
}
