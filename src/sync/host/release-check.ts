import { z } from 'zod';
import { flagsState } from '../../flags/state.ts';
import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import { releaseCheck } from '../../github/checks/release.ts';
import { openNote } from '../../store/note.ts';
import type { EnvironmentState, PassReport, Skip } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { ProjectHost } from './host.ts';

/** How far back to look for a commit's releases and passes. Hotfixes and idle passes may have come since. */
const RECENT = { offset: 0, limit: 20 };

/** From the store and not the report, as the pass that made them may have ended before it could tell GitHub. */
async function releasesAt(project: ProjectStore, envState: EnvironmentState): Promise<string[][]> {
  const { environment, commit } = envState;
  const rows: string[][] = [];
  for (const profile of (await project.profiles()).filter((each) => each.environment === environment)) {
    const { items } = await project.releases(profile.id, RECENT);
    const made = items.find((release) => release.commit === commit && release.createdBy === 'git');
    if (made) rows.push([profile.name, made.id]);
  }
  const flags = envState.config.flags ? await flagsState(project, environment) : undefined;
  const released = flags?.releases.find((release) => release.commit === commit);
  return released ? [...rows, ['flags', String(released.number)]] : rows;
}

async function heldBack(project: ProjectStore, report: PassReport): Promise<string[]> {
  const reports = [...(await project.passes(RECENT)).items.map((pass) => pass.report), report];
  const messages = reports
    .filter(({ branch, commit }) => branch === report.branch && commit === report.commit)
    .flatMap(({ skipped }) => skipped.filter(({ reason }) => reason === 'withheld' || reason === 'rolled-back'))
    .map(({ message }) => message);
  return [...new Set(messages)].sort().slice(0, 50);
}

/** Why the proposal cannot go on, and why new work is kept out of it for now. */
const STOPS = new Set(['blocked', 'unreadable', 'unmergeable', 'unwritable']);
const WAITS = new Set(['waiting', 'queued']);

export type ReleaseCheck = Awaited<ReturnType<typeof openReleaseCheck>>;

/** The check on a followed branch's head: the releases that it led to or why there were none, and what stops the proposal. */
export async function openReleaseCheck(
  { project, checks }: ProjectHost,
  envState: EnvironmentState,
  report: PassReport,
) {
  const [releases, withheld] = [await releasesAt(project, envState), await heldBack(project, report)];
  const messages = z.array(z.string());
  const note = await openNote(project, `github-obstacles:${envState.branch}`, { stops: messages, waits: messages });
  return {
    /** Without this pass's `skipped`, it repeats what the last pass found of the proposal. */
    async send(skipped?: readonly Skip[]): Promise<void> {
      const of = (reasons: Set<string>) => {
        const found = skipped?.filter(({ reason }) => reasons.has(reason)).map(({ message }) => message);
        return found?.length ? found.slice(0, 50) : undefined;
      };
      if (skipped) await note.set({ stops: of(STOPS), waits: of(WAITS) });
      await checks.ensure(
        CHECK_NAMES.release,
        envState.commit,
        releaseCheck({ ...envState, errors: report.errors }, releases, withheld, note.value),
      );
    },
  };
}
