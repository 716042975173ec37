import { relative, sep } from 'node:path';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import { type Env, limitsFrom } from '../../catalog/limits.ts';
import { readSources } from '../../catalog/report/files.ts';
import { newDestination } from '../../code/destination.ts';
import { collectTexts } from '../../code/keyless/collect.ts';
import { planExtraction } from '../../code/keyless/extract.ts';
import { declareIcu, homeOfKeyless } from '../../code/keyless/home.ts';
import { renderTypes, TYPES_HEADER } from '../../code/keyless/types.ts';
import { openCode } from './app-code.ts';
import { refuseUnconfiguredFiles, write } from './code-tools.ts';
import { confine, findConfig } from './root.ts';
import { openWorkspace } from './workspace.ts';

const NO_SDK =
  'No file imports @localeops/sdk, so there is no keyless text to extract. docs/keyless.md shows how to start.';

/** Gives an app that has no locale files a config and an empty source file. */
async function startProject(root: string, env: Env): Promise<string[]> {
  const { path, newConfig = '' } = newDestination('icu');
  await refuseUnconfiguredFiles(root, env, path);
  const files = Object.entries({ [path]: '{}\n', [CONFIG_PATHS[0]]: newConfig });
  write(
    root,
    files.map(([file, text]) => ({ file, before: undefined, after: Buffer.from(text) })),
    limitsFrom(env),
  );
  return [CONFIG_PATHS[0]];
}

export async function extractInWorkTree(dir: string, env: Env, { check }: { check: boolean }) {
  const code = await openCode(dir);
  const isNew = !check && !findConfig(dir);
  const collected = await collectTexts(code, isNew ? [] : readSources(await openWorkspace(dir, env)));
  const { scanned, messages, problems, usesSdk } = collected;
  if (!usesSdk) throw new UserError('invalid_input', NO_SDK);
  const report = { scanned, total: messages.size, problems, added: [], removed: [], edited: [], written: [] };
  // A text that was refused may be an edit of one in the file, which must not lose its translations meanwhile.
  if (problems.length > 0 || (isNew && messages.size === 0)) return { ...report, file: null };

  const started = isNew ? await startProject(code.root, env) : [];
  const workspace = await openWorkspace(dir, env);
  const sources = readSources(workspace);
  const home = homeOfKeyless(workspace, sources);
  const { changes, ...plan } = planExtraction(workspace, sources, home, collected);
  const all = check ? [] : [...(plan.added.length > 0 ? declareIcu(workspace, home) : []), ...changes];
  write(workspace.root, all, workspace.limits);
  return { ...report, ...plan, file: home.path, written: [...started, ...all.map(({ file }) => file)] };
}

export async function writeTypes(dir: string, env: Env, { file: given, check }: { file: string; check: boolean }) {
  const workspace = await openWorkspace(dir, env);
  const sources = readSources(workspace);
  const fault = sources.find(({ state }) => state === 'unreadable')?.findings[0];
  if (fault) throw new UserError('failed', `${fault.file}:${fault.line} cannot be read. ${fault.message}`);
  if (!given.endsWith('.ts'))
    throw new UserError('invalid_input', `${given} is no TypeScript file. Give a name such as localeops.d.ts.`);

  const file = relative(workspace.root, confine(dir, given)).split(sep).join('/');
  const before = Buffer.from(workspace.readFile(file) ?? []).toString();
  if (before.trim() && !before.includes(TYPES_HEADER)) {
    throw new UserError(
      'conflict',
      `${given} was not written by this command, so it is left alone. Give another name.`,
    );
  }
  const { text, keys } = renderTypes(sources);
  const isCurrent = before.replaceAll('\r\n', '\n') === text;
  if (!isCurrent && !check) workspace.writeFile(file, Buffer.from(text));
  return { file, keys, changed: !isCurrent };
}
