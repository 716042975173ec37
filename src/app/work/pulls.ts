import type { Config } from '../../catalog/config/types.ts';
import { changeCheck } from '../../github/checks/change.ts';
import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import { code } from '../../github/markdown.ts';
import { getPull, ifFound } from '../../github/repo.ts';
import { configAt, configPathIn } from '../../sync/branch-config.ts';
import { forgetProposed } from '../../sync/flags/proposed.ts';
import { judgeChange } from '../../sync/host/judge-change.ts';
import { ensurePreview, previewEnvironment, previewNumber, removePreview } from '../../sync/preview.ts';
import { isTerminal } from './failure.ts';
import { folderAt, inFolder } from './folder.ts';
import type { JobContext } from './job-context.ts';
import type { Located } from './locate.ts';

interface Pull {
  number: number;
  head: { sha: string; repo: { id: number | bigint } | null };
}

/** Undefined while the default branch has no config that can be read. */
async function defaultConfig({ repository, remote }: JobContext): Promise<Config | undefined> {
  const head = (await repository.heads()).branches.get(remote.default_branch);
  if (!head) return undefined;
  return configAt(repository, head, remote.default_branch).catch((error) => {
    if (!isTerminal(error)) throw error;
    return undefined;
  });
}

/** Only the default branch can turn previews on, and a fork never gets one. */
function isPreviewed({ project, remote }: JobContext, settings: Config | undefined, { number, head }: Pull): boolean {
  const isBranches = Object.values(settings?.environments ?? {}).includes(previewEnvironment(number));
  return project !== undefined && settings?.previews === true && head.repo?.id === remote.id && !isBranches;
}

/** Gives a line for the check. Without `config`, the pull request's own is broken, and its preview stays as it is. */
async function updatePreview(
  context: JobContext,
  { clone }: JobContext,
  pull: Pull,
  config: Config | undefined,
): Promise<string> {
  const { project, limits } = context;
  const settings = project && (await defaultConfig(context));
  if (!project || !settings) return '';
  if (!isPreviewed(context, settings, pull)) await removePreview(project, pull.number);
  if (!isPreviewed(context, settings, pull) || !config) return '';
  const { environments, publish, previews } = settings;
  const target = { commit: pull.head.sha, config: { ...config, environments, publish, previews }, limits };
  const environment = previewEnvironment(pull.number);
  return (await ensurePreview(project, clone, pull.number, target))
    ? `Preview profiles such as ${code(`${config.source}:${environment}`)} serve these strings until this is closed.`
    : `There is no preview, because the environment ${code(environment)} is in use for something else.`;
}

/** A change may bring the first config, or move it. */
const seenAt = async (context: JobContext, head: string) =>
  inFolder(context, (await folderAt(context, head)) ?? context.folder);

export async function checkPull(context: JobContext, number: number, fetched: Located['pull']): Promise<void> {
  const pull = fetched ?? (await ifFound(getPull(context.api, number)));
  if (pull?.state === 'closed' && context.project) await forgetProposed(context.project, pull.base.ref, pull.html_url);
  if (pull?.state !== 'open') return context.project && removePreview(context.project, number);

  const base = (await context.repository.heads()).branches.get(pull.base.ref) ?? pull.base.sha;
  await context.clone.fetchCommits([base, pull.head.sha]);
  const change = await seenAt(context, pull.head.sha);
  const judgement = await judgeChange(change, base, pull.head.sha);
  if (judgement.kind === 'unconfigured') return;
  const remark = await updatePreview(
    context,
    change,
    pull,
    judgement.kind === 'checked' ? judgement.config : undefined,
  );
  await change.checks.ensure(CHECK_NAMES.change, pull.head.sha, changeCheck(judgement, remark), pull.base.ref);
}

export async function checkMergeGroup(context: JobContext, group: { base: string; head: string; branch: string }) {
  await context.repository.heads();
  await context.clone.fetchCommits([group.base, group.head]);
  const change = await seenAt(context, group.head);
  const judgement = await judgeChange(change, group.base, group.head);
  if (judgement.kind === 'unconfigured') return;
  await change.checks.ensure(CHECK_NAMES.change, group.head, changeCheck(judgement), group.branch);
}

/** Open pull requests whose check or preview is not up to date, and closed ones that still have a preview. */
export async function missedPulls(context: JobContext): Promise<number[]> {
  const { project, repository, remote } = context;
  const head = (await repository.heads()).branches.get(remote.default_branch);
  const previews = new Map(
    ((await project?.feeds()) ?? []).map((envState) => [previewNumber(envState), envState.commit]),
  );
  if (previews.size === 0 && !(head && configPathIn(await repository.tree(head)))) return [];

  const { octokit, owner, repo } = context.api;
  const open = await octokit.paginate('GET /repos/{owner}/{repo}/pulls', { owner, repo, state: 'open', per_page: 100 });
  const settings = await defaultConfig(context);
  const missed: number[] = [];
  for (const pull of open) {
    const isChecked = (await context.checks.basisOf(CHECK_NAMES.change, pull.head.sha)) === pull.base.ref;
    const preview = isPreviewed(context, settings, pull) ? pull.head.sha : undefined;
    if (!isChecked || previews.get(pull.number) !== preview) missed.push(pull.number);
    previews.delete(pull.number);
  }
  return [...missed, ...[...previews.keys()].flatMap((number) => number ?? [])];
}
