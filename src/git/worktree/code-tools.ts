import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../catalog/errors.ts';
import { type Env, type Limits, limitsFrom } from '../../catalog/limits.ts';
import { readSources } from '../../catalog/report/files.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import type { CodeSelection } from '../../code/app-code.ts';
import { type App, appOf, type CodemodOptions } from '../../code/codemod/app.ts';
import { type FileChange, planCodemod } from '../../code/codemod/plan.ts';
import { chooseDestination, newDestination, sourceOf } from '../../code/destination.ts';
import { declareIcu, homeOfKeyless } from '../../code/keyless/home.ts';
import { scanCode } from '../../code/scan.ts';
import { isTemplateFramework } from '../../code/templates/table.ts';
import { validateKeys } from '../../code/validate.ts';
import { STYLES } from '../../code/wrap/strategies.ts';
import { openCode } from './app-code.ts';
import { readInside, writeInside } from './disk.ts';
import { initProject } from './init.ts';
import { findConfig } from './root.ts';
import { openWorkspace } from './workspace.ts';

const configuredDestination = async (dir: string, env: Env, folder: string, { keyPrefix }: CodeSelection) =>
  findConfig(dir) && chooseDestination(await openWorkspace(dir, env), folder, keyPrefix);

/** The source file for the new keys of a library that only templates use. */
async function templateDestination(dir: string, env: Env, { folder, strategy }: App, { keyPrefix }: CodeSelection) {
  const { extract, syntaxes } = STYLES[strategy];
  if (extract || !findConfig(dir)) return undefined;
  const workspace = await openWorkspace(dir, env);
  const best = chooseDestination(workspace, folder, keyPrefix);
  const isAskedFor = keyPrefix !== undefined || (folder !== '' && best.path.startsWith(`${folder}/`));
  if (isAskedFor && strategy !== 'rails') return best;
  return chooseDestination(workspace, folder, keyPrefix, sourceOf(workspace, strategy, syntaxes));
}

export async function scanWorkTree(dir: string, env: Env, selection: CodeSelection) {
  const code = await openCode(dir);
  return scanCode(code, await configuredDestination(dir, env, code.folder, selection), selection);
}

export async function validateWorkTree(
  dir: string,
  env: Env,
  { files }: CodeSelection,
  variantKeysIn: (project: ProjectFiles) => string[],
) {
  const workspace = await openWorkspace(dir, env);
  return validateKeys(await openCode(dir), readSources(workspace), files, variantKeysIn(workspace));
}

/** The codemod starts a source file only in an app that has no locale files. */
export async function refuseUnconfiguredFiles(root: string, env: Env, path: string): Promise<void> {
  const detected = await initProject(root, env, { dryRun: true }).catch(() => undefined);
  if (!detected && !existsSync(join(root, path))) return;
  const cause = detected
    ? `There are locale files (${detected.files[0]?.path}), but no localeops.yml`
    : `${path} exists, but no localeops.yml does`;
  throw new UserError('invalid_config', `${cause}. Run: localeops init`);
}

/** Writes in order, so that a run which is cut short leaves no call without its key in the source file. */
export function write(root: string, changes: readonly FileChange[], limits: Limits): void {
  const none = new Uint8Array();
  const edited = changes.find(
    ({ file, before }) => Buffer.compare(readInside(root, file, limits) ?? none, before ?? none) !== 0,
  );
  if (edited)
    throw new UserError(
      'conflict',
      `${edited.file} was edited while the command ran, so nothing was written. Run it again.`,
    );
  for (const { file, after } of changes) writeInside(root, file, after);
}

export async function rewriteWorkTree(dir: string, env: Env, options: CodemodOptions & { confirm: boolean }) {
  const limits = limitsFrom(env);
  const code = await openCode(dir);
  const app = appOf(code, options);
  const workspace = app.strategy === 'keyless' && findConfig(dir) ? await openWorkspace(dir, env) : undefined;
  const home = workspace && homeOfKeyless(workspace, readSources(workspace));
  const configured = workspace
    ? { ...chooseDestination(workspace, app.folder, undefined, home?.path), syntax: 'icu' as const }
    : isTemplateFramework(app.framework)
      ? await templateDestination(dir, env, app, options)
      : await configuredDestination(dir, env, app.folder, options);
  if (configured?.fault) throw new UserError('failed', configured.fault);
  const style = STYLES[app.strategy];
  const destination = configured ?? newDestination(style.syntaxes[0], style.home, style.home && app.strategy);
  if (!configured && !style.extract) await refuseUnconfiguredFiles(code.root, env, destination.path);
  const { changes, ...report } = await planCodemod(code, app, destination, options, limits);
  const declared = workspace && home && changes.length > 0 ? declareIcu(workspace, home) : [];
  if (options.confirm) write(code.root, [...declared, ...changes], limits);
  const written = options.confirm && changes.length > 0;
  return { ...report, written, changes: changes.map(({ file, diff }) => ({ file, diff })) };
}
