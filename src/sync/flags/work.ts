import { UserError } from '../../catalog/errors.ts';
import { describeChanges } from '../../flags/changes.ts';
import { parseFlags, requireFlags } from '../../flags/parse.ts';
import type { Flags } from '../../flags/schema.ts';
import { canonical, overridesAfter, settle } from '../../flags/settle.ts';
import {
  blankState,
  contentName,
  ENVIRONMENTS_NOTE,
  type FlagChange,
  type FlagsState,
  flagEnvironments,
  flagsState,
  releaseContent,
  stateName,
  stateNote,
} from '../../flags/state.ts';
import { digest } from '../../store/ids.ts';
import { type ProjectStore, RETENTION } from '../../store/store.ts';
import { transact, type UnitOfWork } from '../work/unit-of-work.ts';
import { wordingOf } from './wording.ts';

const MOST_LOGGED = 100;

export const digestOf = (flags: Flags): string => digest(canonical(flags));

/** One environment's flags during a change. Every write to them goes through here, so phases and dates stay right. */
export class FlagsWork {
  state: FlagsState;

  private constructor(
    readonly work: UnitOfWork,
    readonly environment: string,
    private readonly stored: FlagsState | undefined,
  ) {
    this.state = stored ?? blankState();
  }

  static async open(work: UnitOfWork, environment: string): Promise<FlagsWork> {
    return new FlagsWork(work, environment, await flagsState(work.project, environment));
  }

  set(change: Partial<FlagsState>): void {
    this.state = { ...this.state, ...change };
  }

  log(changes: FlagChange[]): void {
    const { author: by, at } = this.work.stamp;
    this.set({ log: [...changes.map((change) => ({ ...change, by, at })), ...this.state.log].slice(0, MOST_LOGGED) });
  }

  /** Makes a checked text live as a new release, which ends a rollback. Returns what changed. */
  release(text: string, flags: Flags): FlagChange[] {
    const { state, work, environment } = this;
    const { author: createdBy, at: createdAt, commit } = work.stamp;
    const number = (state.releases[0]?.number ?? 0) + 1;
    const changes = describeChanges(state.flags, flags);
    const releases = [{ number, commit, createdBy, createdAt, digest: digestOf(flags) }, ...state.releases];
    for (const old of releases.splice(RETENTION.releases + 1))
      work.remove('notes', { name: contentName(environment, old.number) });
    work.put('notes', { name: contentName(environment, number), value: { text, changes }, expiresAt: null });
    this.set({ ...overridesAfter(state, flags), releases, live: number, flags });
    return changes;
  }

  /** Makes an earlier release live: by default, the last one that was not rolled back. Kills and stops stay. */
  async rollBack(wanted: number | undefined): Promise<FlagChange[]> {
    const { releases, live, flags: present } = this.state;
    const chosen = releases.find(({ number, undone }) =>
      wanted === undefined ? number < live && !undone : number === wanted,
    );
    const content = chosen && (await releaseContent(this.work.project, this.environment, chosen.number));
    if (!chosen || !content) {
      throw wanted === undefined
        ? new UserError('conflict', `The flags of ${this.environment} have no earlier release to go back to.`)
        : new UserError('not_found', `The flags of ${this.environment} have no release ${wanted}.`);
    }
    const flags = requireFlags(parseFlags(content.text), `Release ${chosen.number} fails today's checks.`);
    const changes = describeChanges(present, flags);
    this.log(
      changes.map((change) => ({ ...change, message: `Rolled back to release ${chosen.number}. ${change.message}` })),
    );
    this.set({
      flags,
      live: chosen.number,
      releases: releases.map((each) =>
        each.number < chosen.number ? each : { ...each, undone: each.number > chosen.number || undefined },
      ),
    });
    return changes;
  }

  async save(): Promise<void> {
    const { work, environment, stored } = this;
    const wording = await wordingOf(work.project, environment, this.state.flags);
    this.state = settle(stored ?? blankState(), this.state, wording, work.stamp.at);
    if (canonical(this.state) === canonical(stored ?? blankState())) return;
    work.put('notes', stateNote(environment, this.state));
    if (stored) return;
    work.put('notes', {
      name: ENVIRONMENTS_NOTE,
      value: [...(await flagEnvironments(work.project)), environment],
      expiresAt: null,
    });
  }
}

/** Changes an environment's flags under the project's write lock, whole or not at all. */
export function changeFlags<Result>(
  project: ProjectStore,
  environment: string,
  author: string,
  plan: (flags: FlagsWork) => Result | Promise<Result>,
) {
  return transact(project, { author }, async (work) => {
    const flags = await FlagsWork.open(work, environment);
    const result = await plan(flags);
    await flags.save();
    return result;
  });
}

/** After strings went live without a pass, since that decides the locales and phases of wording experiments. */
export async function followStrings(project: ProjectStore, environment: string): Promise<void> {
  if (await flagsState(project, environment)) await changeFlags(project, environment, 'localeops', () => {});
}

/** For an environment that is going away. Call it under the write lock. */
export async function forgetFlags(project: ProjectStore, environment: string): Promise<void> {
  const state = await flagsState(project, environment);
  if (!state) return;
  const names = [stateName(environment), ...state.releases.map(({ number }) => contentName(environment, number))];
  const value = (await flagEnvironments(project)).filter((each) => each !== environment);
  await project.apply({
    remove: { notes: names.map((name) => ({ name })) },
    put: { notes: [{ name: ENVIRONMENTS_NOTE, value, expiresAt: null }] },
  });
}
