import { z } from 'zod';
import type { Caller } from '../../../access/caller.ts';
import { liveFlags } from '../../../flags/live.ts';
import { own } from '../../../flags/schema.ts';
import { Slugger } from '../../../flags/slug.ts';
import { proposeCleanup } from '../../../hosted/flags/cleanup.ts';
import * as switches from '../../../hosted/flags/switches.ts';
import { fileDiff } from '../../../sync/change/protocol.ts';
import { operation } from '../operation.ts';
import { changed, named, placeOf, placeToPublish, typedName, whereTo } from './shared.ts';

const gateInput = z.strictObject(named);
const gateOutput = z.object({ name: z.string(), killed: z.boolean().describe('What apps get now'), ...whereTo });

const switching = (flip: typeof switches.killGate) => async (caller: Caller, input: z.output<typeof gateInput>) => {
  const [place, name] = [await placeToPublish(caller, input), new Slugger().name(input.name)];
  const told = await flip(place, name);
  const killed = own((await liveFlags(place.project, place.environment))?.gates ?? {}, name)?.killed ?? false;
  return { name, killed, environment: place.environment, ...told };
};

export const killGate = operation({
  name: 'kill-gate',
  summary:
    'Turn a gate off for everyone at once, without a merge. It holds until the flags file says the same or it is lifted.',
  scope: 'publish',
  route: { method: 'POST', path: '/v1/gates/{name}/kill' },
  idempotent: true,
  input: gateInput,
  output: gateOutput,
  run: switching(switches.killGate),
});

export const liftKill = operation({
  name: 'lift-kill',
  summary: "Lift a gate's kill at once. If the kill has been merged into the flags file, its end is proposed instead.",
  scope: 'publish',
  route: { method: 'DELETE', path: '/v1/gates/{name}/kill' },
  idempotent: true,
  input: gateInput,
  output: gateOutput,
  run: switching(switches.liftKill),
});

export const startExperiment = operation({
  name: 'start-experiment',
  summary: 'Start an experiment through the flags file. A stop that was never merged is lifted at once.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/experiments/{name}/start' },
  idempotent: true,
  input: z.strictObject(named),
  output: changed,
  async run(caller, input) {
    const [place, name] = [await placeOf(caller, input), new Slugger().name(input.name)];
    return changed.parse({ name, environment: place.environment, ...(await switches.startExperiment(place, name)) });
  },
});

export const stopExperiment = operation({
  name: 'stop-experiment',
  summary:
    'Stop an experiment at once, without a merge. Everyone gets the control, or with a winner, all but the holdout get that.',
  scope: 'publish',
  route: { method: 'POST', path: '/v1/experiments/{name}/stop' },
  idempotent: true,
  input: z.strictObject({ ...named, winner: typedName.optional().describe("A group's name") }),
  output: z.object({ name: z.string(), status: z.literal('stopped'), winner: z.string().nullable(), ...whereTo }),
  async run(caller, input) {
    const [place, slug] = [await placeToPublish(caller, input), new Slugger()];
    const name = slug.name(input.name);
    const told = await switches.stopExperiment(place, name, slug.optional(input.winner));
    const winner = own((await liveFlags(place.project, place.environment))?.experiments ?? {}, name)?.winner ?? null;
    return { name, status: 'stopped' as const, winner, environment: place.environment, ...told };
  },
});

export const cleanupInput = z.strictObject({
  ...named,
  confirm: z.boolean().default(false).describe('Without it, the change is only shown'),
});

export const cleanedUp = z.object({
  name: z.string(),
  winner: z.string(),
  written: z.boolean(),
  changes: z.array(fileDiff),
  behind: z
    .array(z.string())
    .describe('Locales with no current text for the winner. They keep the old one, marked stale'),
  skipped: z
    .array(z.object({ file: z.string(), line: z.int(), message: z.string() }))
    .describe('Code to finish by hand'),
  ...whereTo,
});

export const proposeWinner = operation({
  name: 'cleanup-winner',
  summary:
    "Show, and with confirm propose, the change that moves a stopped experiment's winning texts to the tested keys in every locale.",
  scope: 'write',
  route: { method: 'POST', path: '/v1/experiments/{name}/cleanup' },
  input: cleanupInput,
  output: cleanedUp,
  async run(caller, input) {
    const [place, name] = [await placeOf(caller, input), new Slugger().name(input.name)];
    const { winner, branch, url, diffs, behind, flags } = await proposeCleanup(place, name, input.confirm);
    const notes = own(flags.experiments, name)
      ? [`The app's code is not read here. In a clone, run: localeops flags cleanup ${name}`]
      : [];
    const written = input.confirm && diffs.length > 0;
    return {
      name,
      winner,
      written,
      changes: diffs,
      behind,
      skipped: [],
      environment: place.environment,
      branch,
      url,
      notes,
    };
  },
});
