import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import { releaseCheck } from '../../github/checks/release.ts';
import type { EnvironmentState, PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { ProjectHost } from './host.ts';

/** How far back to look for a commit's releases and passes. Hotfixes and idle passes may have come since. */
const RECENT = { offset: 0, limit: 20 };

/** From the store and not the report, as the pass that made them may have ended before it could tell GitHub. */
async function releasesAt(project: ProjectStore, { environment, commit }: EnvironmentState): Promise<string[][]> {
  const rows: string[][] = [];
  for (const profile of (await project.profiles()).filter((each) => each.environment === environment)) {
    const { items } = await project.releases(profile.id, RECENT);
    const made = items.find((release) => release.commit === commit && release.createdBy === 'git');
    if (made) rows.push([profile.name, made.id]);
  }
  return rows;
}

async function heldBack(project: ProjectStore, report: PassReport): Promise<string[]> {
  const reports = [...(await project.passes(RECENT)).items.map((pass) => pass.report), report];
  const messages = reports
    .filter(({ branch, commit }) => branch === report.branch && commit === report.commit)
    .flatMap(({ skipped }) => skipped.filter(({ reason }) => reason === 'withheld' || reason === 'rolled-back'))
    .map(({ message }) => message);
  return [...new Set(messages)].sort().slice(0, 50);
}

/** Names the releases that a followed branch's head led to, or why there were none. */
export async function reportReleases({ project, checks }: ProjectHost, envState: EnvironmentState, report: PassReport) {
  const check = releaseCheck(envState, await releasesAt(project, envState), await heldBack(project, report));
  await checks.ensure(CHECK_NAMES.release, envState.commit, check);
}
