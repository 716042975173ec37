import { describeChanges } from '../../flags/changes.ts';
import { liveOf } from '../../flags/live.ts';
import { type Fields, isFields, parseFlags } from '../../flags/parse.ts';
import { attributeNames, type Flags, own } from '../../flags/schema.ts';
import {
  blankState,
  type FlagsState,
  flagsState,
  type Override,
  type Phase,
  releaseContent,
} from '../../flags/state.ts';
import { iso } from '../../store/records.ts';
import { type ProposedFlags, proposedFlags } from '../../sync/flags/proposed.ts';
import { liveText } from './change.ts';
import type { FlagsPlace } from './place.ts';

type Place = Pick<FlagsPlace, 'project' | 'environment'>;
type Pending = Omit<ProposedFlags, 'branch'> & { branch: string | null };

export interface FlagsView {
  state: FlagsState;
  /** What awaits a merge, or publishing. */
  pending: Pending | undefined;
}

export async function viewFlags({ project, environment }: Place): Promise<FlagsView> {
  const state = (await flagsState(project, environment)) ?? blankState();
  const text = state.unpublished;
  const flags = text === null ? undefined : parseFlags(text).flags;
  if (text === null || !flags) return { state, pending: await proposedFlags(project, environment) };
  return { state, pending: { branch: null, url: null, text, flags, changes: describeChanges(state.flags, flags) } };
}

/** The text that the next edit starts from, as far as the store knows. */
export const newestText = async ({ project, environment }: Place, { state, pending }: FlagsView) =>
  pending?.text ??
  (await liveText(project, environment, state.path ? { ...state, live: state.releases[0]?.number ?? 0 } : state));

function viewItem(item: unknown): Fields {
  const { override, phase, ...fields } = (isFields(item) ? item : {}) as Fields & {
    override?: Override;
    phase?: Phase;
  };
  return {
    ...fields,
    ...(override && { override: { by: override.by, at: iso(override.at) } }),
    ...(phase && {
      phase: {
        number: phase.number,
        key: phase.key,
        startedAt: iso(phase.startedAt),
        endedAt: phase.endedAt === null ? null : iso(phase.endedAt),
      },
    }),
  };
}

/** A section's live items, and after them those that are only proposed. */
export function itemsOf({ state, pending }: FlagsView, section: keyof Flags) {
  if (section === 'attributes') {
    const [live, all] = [attributeNames(state.flags), pending?.flags ?? state.flags];
    return [...new Set([...live, ...attributeNames(all)])].map((name) => ({
      name,
      live: live.includes(name),
      pending: null,
      type: own(all.attributes, name) ?? null,
    }));
  }
  const [live, proposed]: [Fields, Fields] = [liveOf(state)[section], pending?.flags[section] ?? {}];
  const changes = new Map(
    pending?.changes.filter((change) => change.section === section).map(({ name, message }) => [name, message]),
  );
  return [
    ...new Set([...Object.keys(live), ...[...changes.keys()].filter((name) => Object.hasOwn(proposed, name))]),
  ].map((name) => ({
    name,
    ...viewItem(own(live, name) ?? own(proposed, name)),
    live: Object.hasOwn(live, name),
    pending: changes.get(name) ?? null,
  }));
}

export async function releasesOf({ project, environment }: Place, { releases, live }: FlagsState) {
  const views = [];
  for (const { number, commit, createdBy, createdAt } of releases) {
    const changes = (await releaseContent(project, environment, number))?.changes ?? [];
    views.push({ number, commit, createdBy, createdAt: iso(createdAt), live: number === live, changes });
  }
  return views;
}

/** What happened to one item, newest first: releases, kills, stops and rollbacks. */
export async function historyOf(place: Place, state: FlagsState, section: keyof Flags, name: string) {
  const isIt = (change: { section: string; name: string }) => change.section === section && change.name === name;
  const released = (await releasesOf(place, state)).flatMap(({ number, commit, createdBy, createdAt, changes }) =>
    changes.filter(isIt).map(({ message }) => ({ at: createdAt, by: createdBy, release: number, commit, message })),
  );
  const logged = state.log
    .filter(isIt)
    .map(({ at, by, message }) => ({ at: iso(at), by, release: null, commit: null, message }));
  return [...released, ...logged].sort((a, b) => b.at.localeCompare(a.at));
}
