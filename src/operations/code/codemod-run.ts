import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import { decodeText, encodeText } from '../../catalog/formats/encoding.ts';
import { type Limits, limitsFrom } from '../../catalog/limits.ts';
import { isTooling } from '../../code/files.ts';
import { isScript, parseFile, placer } from '../../code/syntax/file.ts';
import { loadParser } from '../../code/syntax/parser.ts';
import { hintsIn } from '../../code/text/hints.ts';
import { displayOf } from '../../code/text/message.ts';
import { type Job, type Rewritten, rewriteFile } from '../../code/wrap/file.ts';
import { type Surroundings, surveyNextApp } from '../../code/wrap/sides.ts';
import { STYLES } from '../../code/wrap/strategies.ts';
import { readInside, writeInside } from '../../git/worktree/disk.ts';
import { init } from '../files/init.ts';
import type { FilesContext } from '../files/shared.ts';
import type { Codemod, CodemodInput } from './codemod.ts';
import { type App, appOf, setupNeeded, syntaxFor } from './codemod-app.ts';
import { bookFor, type Destination, existingDestination, newDestination } from './destination.ts';
import { type Code, isUnder, openCode, type ReadFile } from './project.ts';

interface Change {
  file: string;
  before: Uint8Array | undefined;
  after: Uint8Array;
}

async function destinationFor(context: FilesContext, code: Code, app: App, keyPrefix: string | undefined) {
  const existing = await existingDestination(context, app.folder, keyPrefix);
  if (existing?.fault) throw new UserError('failed', existing.fault);
  if (existing) return existing;
  const detected = await init.run(context, { force: false, dryRun: true }).catch(() => undefined);
  if (detected)
    throw new UserError(
      'invalid_config',
      `There are locale files (${detected.files[0]?.path}), but no localeops.yml. Run: localeops init`,
    );
  return newDestination(code.root, STYLES[app.strategy].syntaxes[0]);
}

async function jobFor(
  { strategy, framework }: App,
  destination: Destination,
  keyPrefix: string | undefined,
  files: readonly ReadFile[],
): Promise<Job> {
  const { prefix, chunk, isChunked, locale } = destination;
  const syntax = syntaxFor(strategy, destination);
  const isI18next = strategy === 'react-i18next';
  return {
    parse: await loadParser(false),
    strategy,
    isNext: framework === 'nextjs',
    syntax,
    checkedAs: destination.isSyntaxOpen ? syntax : destination.syntax,
    locale,
    allocator: bookFor(destination, keyPrefix),
    hints: hintsIn(files.map(({ text }) => text)),
    // The SDK has keys in full, and next-intl and vue-i18n put a chunk under its name.
    unsaid: strategy === 'sdk' || (isChunked && !isI18next) ? '' : prefix,
    namespace: isI18next && isChunked ? chunk : undefined,
  };
}

function rewriteAll(code: Code, app: App, job: Job, files: readonly ReadFile[], chosen: ReadonlySet<string>) {
  const inApp = (path: string) => path.slice(app.folder ? app.folder.length + 1 : 0);
  const parsed = files
    .filter(({ path }) => job.isNext || chosen.has(path))
    .map((read) => ({ read, file: parseFile(job.parse, read) }));
  const placeOf = job.isNext
    ? surveyNextApp(
        parsed.map(({ file }) => ({ ...file, path: inApp(file.path) })),
        app.settings,
      )
    : (): Surroundings => ({ side: 'client' });
  return parsed
    .filter(({ file }) => chosen.has(file.path))
    .map(({ read, file }) => {
      code.noteFault(file);
      return { read, ...rewriteFile(file, job, placeOf(inApp(file.path))) };
    });
}

function sourceChanges(root: string, destination: Destination, wrapped: Rewritten['wrapped'], limits: Limits) {
  const { path, locale, prefix, entries, newConfig } = destination;
  const taken = new Map(destination.taken);
  const forms = wrapped.flatMap(({ key, message }) =>
    Object.entries(message).map(([ending, value]) => [key + ending, value] as const),
  );
  const isFlat = entries.some(({ segments }) => String(segments[0]).includes('.'));
  const edits = [...new Map(forms)]
    .filter(([key]) => !taken.has(key))
    .map(([key, value]) => ({ key, value, segments: isFlat ? undefined : key.slice(prefix.length).split('.') }));
  const before = readInside(root, path, limits);
  const { bytes: after, refused } = editLocaleFile({ path, locale, prefix, bytes: before }, undefined, edits, {
    limits,
  });
  if (refused[0]) {
    throw new UserError(
      'failed',
      `${refused[0].key} does not fit into ${path}, so nothing was changed. ${refused[0].message} Give another key prefix.`,
    );
  }
  const config = newConfig ? [{ file: CONFIG_PATHS[0], before: undefined, after: Buffer.from(newConfig) }] : [];
  const changes: Change[] = after && edits.length > 0 ? [{ file: path, before, after }, ...config] : [];
  return { changes, keys: edits.length };
}

function diffOf({ file, before, after }: Change): string {
  const textOf = (bytes: Uint8Array | undefined) => {
    const decoded = decodeText(bytes ?? new Uint8Array());
    return decoded.ok ? (decoded.encoding.bom ? '\ufeff' : '') + decoded.text : '';
  };
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(
    before ? `a/${file}` : '/dev/null',
    `b/${file}`,
    textOf(before),
    textOf(after),
    undefined,
    undefined,
    options,
  );
}

/** The source file comes first, so that a run which is cut short leaves no call without its key. */
function write(root: string, changes: readonly Change[], limits: Limits): void {
  const none = new Uint8Array();
  const edited = changes.find(
    ({ file, before }) => Buffer.compare(readInside(root, file, limits) ?? none, before ?? none) !== 0,
  );
  if (edited)
    throw new UserError(
      'conflict',
      `${edited.file} was edited while the codemod ran, so nothing was written. Run it again.`,
    );
  for (const { file, after } of changes) writeInside(root, file, after);
}

export async function runCodemod(context: FilesContext, input: CodemodInput): Promise<Codemod> {
  const limits = limitsFrom(context.env);
  const code = await openCode(context.dir);
  const app = appOf(code, input);
  const chosen = new Set(code.select(input.files).filter((path) => !isTooling(path)));
  const destination = await destinationFor(context, code, app, input.keyPrefix);
  const files = code.paths
    .filter((path) => isScript(path) && isUnder(app.folder, path))
    .flatMap((path) => code.read(path) ?? []);
  const job = await jobFor(app, destination, input.keyPrefix, files);
  const results = rewriteAll(code, app, job, files, chosen);

  const source = sourceChanges(
    code.root,
    destination,
    results.flatMap((result) => result.wrapped),
    limits,
  );
  const inCode = results
    .filter(({ read, text }) => text !== read.text)
    .map(({ read, text }) => ({
      file: read.path,
      before: encodeText(read.text, read.encoding),
      after: encodeText(text, read.encoding),
    }));
  const changes = [...source.changes, ...inCode];
  if (input.confirm) write(code.root, changes, limits);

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
    written: input.confirm && changes.length > 0,
    counts: { wrapped: wrapped.length, keys: source.keys, skipped: skipped.length },
    changes: changes.map((change) => ({ file: change.file, diff: diffOf(change) })),
    wrapped,
    skipped,
    unread: code.unread.filter(({ file }) => chosen.has(file)),
    setup: wrapped.length > 0 ? setupNeeded(app.strategy, destination, files) : [],
  };
}
