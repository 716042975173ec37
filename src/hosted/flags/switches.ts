import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../catalog/errors.ts';
import { notDeclared } from '../../flags/contradictions.ts';
import type { FlagEdit } from '../../flags/edit.ts';
import { liveOf } from '../../flags/live.ts';
import { own } from '../../flags/schema.ts';
import type { Override } from '../../flags/state.ts';
import { forCaller } from '../../monitor/problems.ts';
import { changeFlags, type FlagsWork } from '../../sync/flags/work.ts';
import { applyFlagEdits } from './change.ts';
import type { FlagsPlace } from './place.ts';

/** How long the answer to a kill waits for Git. The kill itself waits for nothing. */
const PATIENCE_MS = 10_000;

export interface Switched {
  /** The branch that makes the file say the same, and its pull request. */
  branch: string | null;
  url: string | null;
  notes: string[];
}

/** Has the file say what is already live. Whatever goes wrong with that is only a note. */
async function tellTheFile(place: FlagsPlace, title: string, edit: FlagEdit): Promise<Switched> {
  const only = (note: string): Switched => ({ branch: null, url: null, notes: [note] });
  const done = new AbortController();
  const late = sleep(PATIENCE_MS, only('This is live. The change to the flags file is still on its way.'), done);
  const told = applyFlagEdits(place, title, [edit]).then(
    ({ branch, url }) => ({ branch, url, notes: [] }),
    (error) =>
      only(
        `This is live, but the flags file does not say so yet. ${forCaller(error)?.message ?? 'Git could not be reached.'}`,
      ),
  );
  return Promise.race([told, late]).finally(() => done.abort());
}

const without = (overrides: Record<string, Override>, name: string) =>
  Object.fromEntries(Object.entries(overrides).filter(([each]) => each !== name));

const stampOf = ({ work }: FlagsWork): Override => ({ by: work.stamp.author, at: work.stamp.at });

function liveItem<Section extends 'gates' | 'experiments'>(
  { state, environment }: FlagsWork,
  section: Section,
  name: string,
) {
  const live = liveOf(state);
  if (Object.hasOwn(live[section], name)) return live[section][name] as (typeof live)[Section][string];
  throw new UserError(
    'not_found',
    `Nothing of that name is live in ${environment}. ${notDeclared(state.flags, section, name)}`,
  );
}

const atOnce = <Result>({ project, environment, actor }: FlagsPlace, plan: (flags: FlagsWork) => Result) =>
  changeFlags(project, environment, actor, plan);

export async function killGate(place: FlagsPlace, name: string): Promise<Switched> {
  await atOnce(place, (flags) => {
    const { killed, override } = liveItem(flags, 'gates', name);
    if (override) return;
    flags.set({ kills: { ...flags.state.kills, [name]: { ...stampOf(flags), ...(killed && { adopted: true }) } } });
    if (!killed) flags.log([{ section: 'gates', name, message: 'Killed' }]);
  });
  return tellTheFile(place, `Kill the gate ${name}`, {
    do: 'update',
    section: 'gates',
    name,
    fields: { killed: true },
  });
}

/** Where the released file kills the gate too, it stays off until the change to that is live. */
export async function liftKill(place: FlagsPlace, name: string): Promise<Switched> {
  const isInFile = await atOnce(place, (flags) => {
    if (liveItem(flags, 'gates', name).override)
      flags.log([{ section: 'gates', name, message: 'The kill was lifted' }]);
    flags.set({ kills: without(flags.state.kills, name) });
    return own(flags.state.flags.gates, name)?.killed;
  });
  const [title, edit] = [
    `Lift the kill of ${name}`,
    { do: 'update', section: 'gates', name, fields: { killed: null } } as const,
  ];
  if (!isInFile) return tellTheFile(place, title, edit);
  const { outcome, branch, url } = await applyFlagEdits(place, title, [edit]);
  const until = branch ? `${url ?? branch} is merged` : 'the flags are published';
  return {
    branch,
    url,
    notes: outcome === 'live' ? [] : [`The flags file kills ${name} too, so it stays off until ${until}.`],
  };
}

export async function stopExperiment(place: FlagsPlace, name: string, named: string | undefined): Promise<Switched> {
  const winner = await atOnce(place, (flags) => {
    const { groups, status, winner: present } = liveItem(flags, 'experiments', name);
    const winner = named ?? (status === 'stopped' ? present : undefined);
    if (status === 'draft') throw new UserError('conflict', `${name} is a draft, so there is nothing to stop.`);
    if (winner !== undefined && !groups.some((group) => group.name === winner)) {
      throw new UserError(
        'invalid_input',
        `${name} has no group "${winner}". Give one of ${groups.map((group) => group.name).join(', ')}.`,
      );
    }
    if (status === 'stopped' && winner === present) return winner;
    flags.set({ stops: { ...flags.state.stops, [name]: { ...stampOf(flags), winner } } });
    flags.log([
      { section: 'experiments', name, message: winner ? `Stopped, with ${winner} as the winner` : 'Stopped' },
    ]);
    return winner;
  });
  return tellTheFile(place, `Stop the experiment ${name}`, {
    do: 'update',
    section: 'experiments',
    name,
    fields: { status: 'stopped', winner: winner ?? null },
  });
}

/** Starts a draft through the file. A stop that only the service holds is lifted at once, which takes `publish`. */
export async function startExperiment(place: FlagsPlace, name: string) {
  const isLifted = await atOnce(place, (flags) => {
    if (!own(liveOf(flags.state).experiments, name)?.override) return false;
    if (!place.mayPublish)
      throw new UserError('forbidden', `Lifting the stop of ${name} needs a token with the scope "publish".`);
    flags.set({ stops: without(flags.state.stops, name) });
    flags.log([{ section: 'experiments', name, message: 'The stop was lifted' }]);
    return own(flags.state.flags.experiments, name)?.status === 'running';
  });
  const title = `Start the experiment ${name}`;
  const edit: FlagEdit = { do: 'update', section: 'experiments', name, fields: { status: 'running', winner: null } };
  return isLifted
    ? { outcome: 'live' as const, changes: [], ...(await tellTheFile(place, title, edit)) }
    : { ...(await applyFlagEdits(place, title, [edit])), notes: [] };
}
