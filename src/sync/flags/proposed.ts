import { isDeepStrictEqual } from 'node:util';
import { isAddition } from '../../flags/changes.ts';
import type { Fields } from '../../flags/parse.ts';
import { type Flags, own } from '../../flags/schema.ts';
import { type FlagChange, flagsState } from '../../flags/state.ts';
import type { ProjectStore } from '../../store/store.ts';

/** What the flags branch held when LocaleOps last wrote to it, so that lists can show what awaits a merge. */
export interface ProposedFlags {
  branch: string;
  url: string | null;
  text: string;
  flags: Flags;
  changes: FlagChange[];
}

export const flagsBranch = (base: string): string => `localeops-flags/${base}`;

const nameOf = (environment: string) => `flags-proposed:${environment}`;

export const proposedFlags = async (project: ProjectStore, environment: string) =>
  (await project.note(nameOf(environment))) as ProposedFlags | undefined;

export function noteProposed(
  project: ProjectStore,
  environment: string,
  value: ProposedFlags | undefined,
): Promise<void> {
  const name = nameOf(environment);
  return project.apply(
    value ? { put: { notes: [{ name, value, expiresAt: null }] } } : { remove: { notes: [{ name }] } },
  );
}

/** Forgets a proposal once its branch is gone, or a release has brought in what it changes. */
export async function settleProposed(
  project: ProjectStore,
  environment: string,
  isThere: (branch: string) => Promise<boolean> | undefined,
) {
  const proposed = await proposedFlags(project, environment);
  if (!proposed) return;
  const live = (await flagsState(project, environment))?.flags;
  const itemIn = (flags: Flags, { section, name }: FlagChange) => own<unknown>(flags[section] as Fields, name);
  const isWaiting = (change: FlagChange) => {
    const present = live && itemIn(live, change);
    return present === undefined ? isAddition(change) : !isDeepStrictEqual(present, itemIn(proposed.flags, change));
  };
  if (!proposed.changes.some(isWaiting) || !(await isThere(proposed.branch)))
    await noteProposed(project, environment, undefined);
}

/** For a pull request that has ended, whose branch may still be there. */
export async function forgetProposed(project: ProjectStore, base: string, url: string): Promise<void> {
  const environment = (await project.feeds()).find(({ branch }) => branch === base)?.environment;
  if (environment && (await proposedFlags(project, environment))?.url === url)
    await noteProposed(project, environment, undefined);
}
