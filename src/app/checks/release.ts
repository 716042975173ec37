import { code, fitted, plural, prose, type Section } from '../../github/markdown.ts';
import type { EnvironmentState, PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { JobContext, ProjectJobContext } from '../work/job-context.ts';
import { CHECK_NAMES, type Check, ensureCheck } from './check-run.ts';
import { moreRows } from './render.ts';

/** How far back to look for a commit's releases and passes. Hotfixes and idle passes may have come since. */
const RECENT = { offset: 0, limit: 20 };

/** From the store and not the report, as the pass that made them may have ended before it could tell GitHub. */
async function releasesAt(project: ProjectStore, { environment, commit }: EnvironmentState): Promise<string[][]> {
  const rows: string[][] = [];
  for (const profile of (await project.profiles()).filter((each) => each.environment === environment)) {
    const { items } = await project.releases(profile.id, RECENT);
    const made = items.find((release) => release.commit === commit && release.createdBy === 'git');
    if (made) rows.push([code(profile.name), code(made.id)]);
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

function releaseCheck(
  { errors, held, environment }: EnvironmentState,
  releases: string[][],
  withheld: string[],
): Check {
  const sections: Section[] = [
    {
      heading: 'Files with errors: their strings stay as they were',
      columns: ['Place', 'Error'],
      rows: errors.map(({ file, line, message }) => [code(`${file}:${line}`), prose(message)]),
    },
    {
      heading: 'Held removals: comment `/localeops confirm` on any pull request into this branch to let them through',
      columns: ['File', 'Keys it would lose'],
      rows: held.map(({ file, keys }) => [code(file), String(keys)]),
    },
    { heading: 'Not released', columns: ['Reason'], rows: withheld.map((message) => [prose(message)]) },
    { heading: 'Releases', columns: ['Profile', 'Release'], rows: releases },
  ];
  const obstacles = [
    errors.length > 0 && `${plural(errors.length, 'error')} in the files`,
    held.length > 0 && 'a removal awaits confirmation',
    withheld.length > 0 && 'some strings are held back',
  ].filter(Boolean);
  const title =
    releases.length > 0
      ? [`Released ${plural(releases.length, 'profile')}`, ...obstacles].join('; ')
      : `No release: ${obstacles.join('; ') || 'no live string changed'}`;
  const opening =
    releases.length > 0
      ? `Apps that read ${code(environment)} now get this commit's strings.`
      : `What is live in ${code(environment)} stays as it was.`;
  const summary = fitted(opening, sections, moreRows);
  return { conclusion: obstacles.length > 0 ? 'neutral' : 'success', title, summary };
}

/** Names the releases that a followed branch's head led to, or why there were none. */
export async function reportReleases(
  context: ProjectJobContext,
  envState: EnvironmentState,
  report: PassReport,
): Promise<void> {
  const check = releaseCheck(
    envState,
    await releasesAt(context.project, envState),
    await heldBack(context.project, report),
  );
  await ensureCheck(context, CHECK_NAMES.release, envState.commit, check);
}

/** Says why a commit could not be read at all. */
export function reportBlocked(context: JobContext, commit: string, conclusion: Check['conclusion'], reason: string) {
  const title =
    conclusion === 'failure'
      ? 'No release: the config needs mending'
      : 'No release: the App does not feed this project';
  return ensureCheck(context, CHECK_NAMES.release, commit, { conclusion, title, summary: prose(reason, 4000) });
}
