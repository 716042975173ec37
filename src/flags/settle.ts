import { digest } from '../store/ids.ts';
import type { Time } from '../store/records.ts';
import { designOf } from './changes.ts';
import { liveOf } from './live.ts';
import { flagsPayload } from './payload.ts';
import { type Flags, own } from './schema.ts';
import type { FlagsState, Override, Phase } from './state.ts';

/** What the released strings say of one wording experiment. */
export interface Wording {
  /** The source texts of its keys. Null while one of them is missing, when nobody is shown a variant. */
  texts: unknown;
  locales: string[];
}

function kept(overrides: Record<string, Override>, saysTheSame: (name: string, override: Override) => boolean) {
  return Object.fromEntries(
    Object.entries(overrides).flatMap(([name, override]): [string, Override][] =>
      saysTheSame(name, override)
        ? [[name, { ...override, adopted: true }]]
        : override.adopted
          ? []
          : [[name, override]],
    ),
  );
}

/** The kills and stops that are left once `next` is released. One ends when the file has agreed, and then moved on. */
export function overridesAfter({ flags, kills, stops }: FlagsState, next: Flags): Pick<FlagsState, 'kills' | 'stops'> {
  return {
    kills: kept(kills, (name) => own(next.gates, name)?.killed ?? true),
    stops: kept(stops, (name, { winner, adopted }) => {
      const experiment = own(next.experiments, name);
      if (experiment?.status !== 'stopped') return !experiment;
      const namesAnother =
        experiment.winner !== undefined && experiment.winner !== own(flags.experiments, name)?.winner;
      return adopted === true || experiment.winner === winner || namesAnother;
    }),
  };
}

function phasesOf(state: FlagsState, wording: Record<string, Wording>, now: Time): Record<string, Phase> {
  const { experiments } = liveOf(state);
  const phases = new Map(Object.entries(state.phases));
  for (const [name, phase] of phases) {
    const experiment = own(experiments, name);
    if (experiment?.status === 'running') continue;
    const isOver = !experiment || (experiment.status === 'stopped' && experiment.winner !== undefined);
    phases.set(name, { ...phase, endedAt: phase.endedAt ?? now, ...(isOver && { decided: true }) });
  }
  for (const [name, experiment] of Object.entries(experiments)) {
    if (experiment.status !== 'running') continue;
    const design = digest(canonical([designOf(state.flags, experiment), own(wording, name)?.texts]));
    const last = phases.get(name);
    const goesOn = last && !last.decided && (last.design === design || own(wording, name)?.texts === null);
    const number = (last?.number ?? 0) + 1;
    // No name has a dot, so no two experiments can share a key.
    const key = number === 1 ? name : `${name}.${number}`;
    const next = { number, key, seed: `experiment:${key}`, design, startedAt: now };
    phases.set(name, { ...(goesOn ? last : next), endedAt: null });
  }
  return Object.fromEntries(phases);
}

/** JSON that is blind to the order of a map's keys. */
export const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, inner) =>
    inner?.constructor === Object
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );

const served = (state: FlagsState) => canonical([state.live, flagsPayload(liveOf(state), 'server').features]);

/** Brings phases and locales into line with a changed state. SDKs ignore a payload whose date is the same, so that rises. */
export function settle(
  before: FlagsState,
  changed: FlagsState,
  wording: Record<string, Wording>,
  now: Time,
): FlagsState {
  const locales = Object.fromEntries(Object.entries(wording).map(([name, { locales }]) => [name, locales]));
  const after = { ...changed, locales, phases: phasesOf(changed, wording, now) };
  return served(before) === served(after) ? after : { ...after, updatedAt: Math.max(now, before.updatedAt + 1) };
}
