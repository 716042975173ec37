import { UserError } from '../catalog/errors.ts';
import { type Experiment, type Flags, own } from './schema.ts';

/** From one percentage up to, but without, another. */
export type Slot = [from: number, to: number];

const tenths = (percent: number) => Math.round(percent * 10);

export const holdoutOf = (flags: Flags, universe: string | undefined): number =>
  own(flags.universes, universe)?.holdout ?? 0;

export const slotsOf = (flags: Flags, { slots, universe }: Experiment): Slot[] =>
  slots ?? [[holdoutOf(flags, universe), 100]];

export const overlap = (a: Slot, b: Slot): boolean => a[0] < b[1] && b[0] < a[1];

export const showSlots = (slots: readonly Slot[]): string => slots.map(([from, to]) => `${from}–${to}%`).join(', ');

/**
 * Slots for `allocation` percent of a universe, or for all that is free. The experiment keeps what it has, so that
 * growing moves nobody, and takes what a stopped one had only when nothing else is left.
 */
export function allocate(flags: Flags, name: string, universe: string | undefined, allocation?: number): Slot[] {
  const members = Object.entries(flags.experiments).filter(
    ([other, experiment]) => experiment.universe === universe && (universe !== undefined || other === name),
  );
  const [OWN, UNUSED, FREED, TAKEN] = [0, 1, 2, 3];
  const ranks = Array.from({ length: 1000 }, () => UNUSED);
  const rankOf = ([other, { status }]: (typeof members)[number]) =>
    other === name ? OWN : status === 'stopped' ? FREED : TAKEN;
  for (const rank of [FREED, OWN, TAKEN]) {
    for (const [, experiment] of members.filter((member) => rankOf(member) === rank)) {
      for (const [from, to] of slotsOf(flags, experiment)) ranks.fill(rank, tenths(from), tenths(to));
    }
  }
  ranks.fill(TAKEN, 0, tenths(holdoutOf(flags, universe)));
  const free = [OWN, UNUSED, FREED].flatMap((rank) => [...ranks.keys()].filter((at) => ranks[at] === rank));
  const wanted = allocation === undefined ? free.length : tenths(allocation);
  if (wanted === 0 || wanted > free.length) {
    const cause =
      free.length > 0 ? `Give an allocation from 0.1 to ${free.length / 10}` : 'Shrink or stop another experiment';
    throw new UserError('conflict', `${free.length / 10}% of ${universe ?? 'all users'} is free. ${cause}.`);
  }
  const runs: Slot[] = [];
  for (const at of free.slice(0, wanted).sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.[1] === at) last[1] = at + 1;
    else runs.push([at, at + 1]);
  }
  return runs.map(([from, to]) => [from / 10, to / 10]);
}
