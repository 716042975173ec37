import { flagsSchema } from '../../src/flags/schema.ts';
import { settle } from '../../src/flags/settle.ts';
import { blankState, ENVIRONMENTS_NOTE, flagsState, stateNote } from '../../src/flags/state.ts';

/** Mulberry32: a seeded source of numbers from 0 to 1. */
export function randomFrom(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const shop = (experiment = {}) => ({
  gates: { checkout: { rollout: 50 } },
  configs: { max_items: { value: 20 } },
  events: { purchase: { properties: { value: 'number' } }, crash: {} },
  metrics: {
    buyers: { event: 'purchase' },
    revenue: { event: 'purchase', aggregation: 'sum' },
    crashes: { event: 'crash', aggregation: 'count_events', better: 'lower' },
  },
  experiments: {
    button: {
      status: 'running',
      groups: [
        { name: 'control', weight: 5000, params: { color: 'gray' } },
        { name: 'test', weight: 5000, params: { color: 'green' } },
      ],
      goal: 'buyers',
      min_days: 0,
      ...experiment,
    },
  },
});

/** Makes flags live in a project's store, without the file. `wording` gives each wording experiment's locales. */
export async function makeLive(project, flags, { environment = 'prod', wording = {}, now = Date.now() } = {}) {
  const before = (await flagsState(project, environment)) ?? blankState();
  const state = settle(before, { ...before, live: before.live + 1, flags: flagsSchema.parse(flags) }, wording, now);
  const environments = { name: ENVIRONMENTS_NOTE, value: [environment], expiresAt: null };
  await project.apply({ put: { notes: [stateNote(environment, state), environments] } });
}

export const exposure = (id, variationId, locale, experimentId = 'button') => ({
  event_name: 'Experiment Viewed',
  properties_json: { experimentId, variationId, hashAttribute: 'id', hashValue: id },
  device_id: id,
  context_json: { locale },
});

export const event = (id, name = 'purchase', properties = {}) => ({
  event_name: name,
  properties_json: properties,
  device_id: id,
});

/** A group's users, of whom the first `buyers` buy. */
export const visitors = (group, users, buyers, locale = 'en') =>
  Array.from({ length: users }, (_, index) => `${group}-${locale}-${index}`).flatMap((id, index) => [
    exposure(id, group, locale),
    ...(index < buyers ? [event(id, 'purchase', { value: 10 })] : []),
  ]);
