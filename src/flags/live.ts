import type { Time } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { type Experiment, type Flags, type Gate, own } from './schema.ts';
import { type FlagsState, flagsState, type Override, type Phase } from './state.ts';

export interface LiveGate extends Gate {
  override?: Override;
}

export interface LiveExperiment extends Experiment {
  override?: Override;
  /** Its latest phase. Absent until it first runs. */
  phase?: Phase;
  /** For a wording experiment: the locales that take part. */
  locales?: string[];
}

/** The released file, with kills and stops applied. */
export interface LiveFlags extends Flags {
  gates: Record<string, LiveGate>;
  experiments: Record<string, LiveExperiment>;
  release: number;
  updatedAt: Time;
}

export const mapValues = <From, To>(record: Record<string, From>, to: (value: From, name: string) => To) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, to(value, name)]));

export function liveOf({ flags, kills, stops, phases, locales, live, updatedAt }: FlagsState): LiveFlags {
  const gates = mapValues(flags.gates, (gate, name): LiveGate => {
    const override = own(kills, name);
    return override && !gate.killed ? { ...gate, killed: true, override } : gate;
  });
  const experiments = mapValues(flags.experiments, (experiment, name): LiveExperiment => {
    const stop = own(stops, name);
    const override = stop?.adopted && experiment.status === 'stopped' ? undefined : stop;
    const winner = experiment.groups.find((group) => group.name === override?.winner)?.name;
    return {
      ...experiment,
      ...(override && { status: 'stopped', winner, override }),
      phase: own(phases, name),
      locales: own(locales, name),
    };
  });
  return { ...flags, gates, experiments, release: live, updatedAt };
}

/** What an environment serves. Undefined where it has no flags. */
export async function liveFlags(project: ProjectStore, environment: string): Promise<LiveFlags | undefined> {
  const state = await flagsState(project, environment);
  return state && liveOf(state);
}
