import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import { UserError } from '../../catalog/errors.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import type { Env } from '../../catalog/limits.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
import type { SourceCatalog } from '../../catalog/report/files.ts';
import { readSources } from '../../catalog/report/files.ts';
import type { Past } from '../../git/worktree/past.ts';
import { openPast } from '../../git/worktree/past.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import type { CheckContext } from '../release/judge.ts';
import { Sources } from '../sources.ts';
import type { TransferBaseline } from './baseline.ts';
import { openBaseline } from './baseline.ts';
import type { HostedProject } from './protocol.ts';

export interface TransferSetting {
  dir: string;
  env: Env;
  project: HostedProject;
  progress?(state: { done: number; total: number }): void;
}

/** The two sides of one push or pull. */
export interface TransferSession {
  context: TransferSetting;
  workspace: Workspace;
  past: Past;
  baseline: TransferBaseline;
  environment: string;
  /** Those that have a profile in the environment. */
  hostedLocales: string[];
  /** The locales that were asked for, in canonical spelling. */
  named: string[] | undefined;
  wants(key: string): boolean;
}

async function defaultEnvironment({ project }: TransferSetting, { config }: Workspace, { branch }: Past) {
  const environments = await project.environments();
  const fed = environments.find((envState) =>
    [envState.branch, proposalBranch(envState.branch, config)].some((name) => name === branch),
  )?.environment;
  const listed = Object.entries(config.environments ?? {}).find(([name]) => name === branch)?.[1];
  return fed ?? listed ?? (environments.length === 1 ? environments[0]?.environment : undefined) ?? 'prod';
}

export async function openSession(
  context: TransferSetting,
  input: { environment?: string; locales?: string[]; keys?: string[] },
): Promise<TransferSession> {
  const workspace = await openWorkspace(context.dir, context.env);
  const past = await openPast(workspace);
  const environment = input.environment ?? (await defaultEnvironment(context, workspace, past));
  if (!parseProfileName(`en:${environment}`)) {
    throw new UserError('invalid_input', 'environment: use small letters, digits, - and _, as in prod.');
  }
  const profiles = await context.project.profiles();
  const aliased = (spelling: string) =>
    Object.entries(workspace.config.aliases).find(([, alias]) => alias === spelling)?.[0];
  return {
    context,
    workspace,
    past,
    baseline: await openBaseline(workspace.root),
    environment,
    hostedLocales: profiles.filter((profile) => profile.environment === environment).map(({ locale }) => locale),
    named: input.locales?.map((spelling) => aliased(spelling) ?? canonicalLocale(spelling) ?? spelling),
    wants: input.keys ? keyMatcher(input.keys) : () => true,
  };
}

/** The named locales, or all that the sending side has. The source comes first, as the others are checked against it. */
export function chooseLocales(
  { named, workspace }: TransferSession,
  available: readonly string[],
  side: string,
): string[] {
  const unknown = named?.find((locale) => !available.includes(locale));
  if (unknown) {
    throw new UserError('invalid_input', `There is no ${unknown} in ${side}. Give one of: ${available.join(', ')}.`);
  }
  const isSource = (locale: string) => Number(locale === workspace.config.source);
  return [...new Set(named ?? available)].sort((a, b) => isSource(b) - isSource(a));
}

/** The source as the files have it now. */
export interface LocalSource {
  files: SourceCatalog[];
  checkContext: CheckContext;
}

export function readLocalSource({ workspace, environment }: TransferSession): LocalSource {
  const files = readSources(workspace);
  const stored = files.map(({ path, locale, fileGroup: { chunk, prefix }, syntax, conventions, shape, entries }) => ({
    environment,
    path,
    locale,
    chunk,
    prefix,
    syntax,
    shape: { ...(shape ?? { layout: 'tree' as const, rooted: false }), conventions },
    entries: [...entries.values()],
    fresh: [],
    held: [],
  }));
  const { config } = workspace;
  return { files, checkContext: { sources: new Sources(stored), sourceLocale: config.source, rules: rulesOf(config) } };
}
