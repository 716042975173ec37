import { z } from 'zod';
import { cleanupWinner } from '../../operations/code/cleanup.ts';
import { experiments } from '../../operations/hosted/flags/experiments.ts';
import * as file from '../../operations/hosted/flags/file.ts';
import { SECTION_OPERATIONS } from '../../operations/hosted/flags/index.ts';
import { configs, events, gates, metrics, universes } from '../../operations/hosted/flags/items.ts';
import { edited, named } from '../../operations/hosted/flags/shared.ts';
import {
  killGate,
  liftKill,
  proposeWinner,
  startExperiment,
  stopExperiment,
} from '../../operations/hosted/flags/switches.ts';
import type { Operation } from '../../operations/hosted/operation.ts';
import { eventCounts } from '../../operations/hosted/results.ts';
import { fileTool, hostedTool, type Tool, tool } from '../tool.ts';
import { EXPERIMENT_TOOLS, nextFor } from './experiments.ts';

/** The tool for an operation on flags, with advice on what its answer leaves to do. */
function flagTool(operation: Operation, overrides: Parameters<typeof hostedTool>[1] = {}): Tool {
  const plain = hostedTool(operation, { name: `exp_${operation.name.replaceAll('-', '_')}`, ...overrides });
  return {
    ...plain,
    async run(context, input) {
      const answer = await plain.run(context, input);
      return { ...answer, next: nextFor(answer) };
    },
  };
}

const updateGate = tool({
  name: 'exp_update_gate',
  description: gates.update.summary,
  scope: 'write',
  idempotent: true,
  covers: [gates.update],
  input: gates.update.input.extend({
    killed: z
      .boolean()
      .optional()
      .describe('Acts at once, as exp_kill_gate and exp_lift_kill do, and needs the publish scope'),
  }),
  output: edited.partial().extend({ killed: killGate.output.shape.killed.optional() }),
  async run({ call }, { killed, ...input }) {
    const { name, environment, ...fields } = input;
    const switched =
      killed === undefined
        ? undefined
        : await call(killed ? killGate : liftKill, killGate.input.parse({ name, environment }));
    const changed =
      switched && Object.keys(fields).length === 0
        ? undefined
        : await call(gates.update, gates.update.input.parse(input));
    const answer = { ...switched, ...changed, notes: [...(switched?.notes ?? []), ...(changed?.notes ?? [])] };
    return { ...answer, next: nextFor(answer) };
  },
});

const DELETABLE = { config: configs, experiment: experiments, universe: universes, event: events, metric: metrics };

const deleteOther = tool({
  name: 'exp_delete',
  description:
    'Remove a config, experiment, universe, event or metric from the flags file. What another still uses is refused.',
  scope: 'write',
  covers: Object.values(SECTION_OPERATIONS).map((section) => section.delete),
  input: z.strictObject({ kind: z.enum(['config', 'experiment', 'universe', 'event', 'metric']), ...named }),
  output: edited,
  async run({ call }, { kind, ...input }) {
    const answer = await call(DELETABLE[kind].delete, input);
    return { ...answer, next: nextFor(answer) };
  },
});

const CLEANUP = { name: 'exp_cleanup_winner', advice: 'Call it without confirm first, and show the user.' };

export const FLAG_TOOLS: Tool[] = [
  flagTool(file.listFlags),
  flagTool(gates.create, { additive: true }),
  updateGate,
  flagTool(gates.delete, { advice: 'Apps that still ask for it get false.' }),
  flagTool(killGate),
  flagTool(liftKill),
  flagTool(configs.create, { additive: true }),
  flagTool(configs.update, { name: 'exp_update_config_value' }),
  ...[universes, events, metrics].flatMap(({ create, update }) => [
    flagTool(create, { additive: true }),
    flagTool(update),
  ]),
  ...EXPERIMENT_TOOLS,
  flagTool(experiments.update),
  flagTool(experiments.addMetric, { name: 'exp_add_metric', rename: { name: 'experiment' } }),
  flagTool(startExperiment, { advice: 'Deploy the code that reads it and tracks its goal first.' }),
  flagTool(stopExperiment, { advice: 'Name a winner only when exp_experiment_status says ship, or the user decides.' }),
  fileTool(cleanupWinner, { ...CLEANUP, scope: 'write' }),
  flagTool(proposeWinner, CLEANUP),
  deleteOther,
  flagTool(eventCounts, { advice: 'Use it when an experiment has fewer users or events than it should.' }),
  ...[file.getFlagsFile, file.setFlagsFile, file.listFlagReleases, file.publishFlags, file.rollbackFlags].map((each) =>
    flagTool(each),
  ),
];
