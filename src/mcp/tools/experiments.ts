import { z } from 'zod';
import { scriptUsage } from '../../code/setup/flags/index.ts';
import type { FlagUse } from '../../code/setup/flags/usage.ts';
import { isAddition } from '../../flags/changes.ts';
import { flagsSchema, testedKeys } from '../../flags/schema.ts';
import { Slugger } from '../../flags/slug.ts';
import { experiments } from '../../operations/hosted/flags/experiments.ts';
import { changed } from '../../operations/hosted/flags/shared.ts';
import { experimentResults } from '../../operations/hosted/results.ts';
import { type Tool, tool } from '../tool.ts';

/** What a change to the flags leaves to do. */
export function nextFor({ outcome, branch, url }: Record<string, unknown>): string | undefined {
  if (outcome === 'unpublished') return 'This is live once someone with the publish scope calls exp_publish_flags.';
  return branch ? `Have a person merge ${url ?? branch}. Until then, further changes join it.` : undefined;
}

const experimentSchema = flagsSchema.shape.experiments.unwrap().valueType;

function snippetFor(
  name: string,
  experiment: z.output<typeof experimentSchema>,
  success: Pick<FlagUse, 'event' | 'value'>,
): string {
  const params = [...new Set(experiment.groups.flatMap((group) => Object.keys(group.params)))];
  const { usage, tracking } = scriptUsage({ type: 'experiment', name, params, ...success }, true);
  const wording = testedKeys(experiment).map(
    (key) => `t(${JSON.stringify(key)}); // Shows each group its own wording.`,
  );
  return [...wording, ...(wording.length > 0 && params.length === 0 ? [] : [usage]), tracking]
    .filter(Boolean)
    .join('\n\n');
}

const create = tool({
  name: 'exp_create_experiment',
  description: `${experiments.create.summary} To test wording, add each variant as an ordinary source key and name it in a group's strings.`,
  scope: 'write',
  additive: true,
  covers: [experiments.create],
  input: experiments.create.input,
  output: changed.omit({ name: true }).extend({
    experiment: z.object({ name: z.string(), id: z.string(), status: z.string(), universe: z.string().nullable() }),
    metric: z.object({ name: z.string(), status: z.enum(['created', 'existing']) }).nullable(),
    snippet: z.string(),
    docs_url: z.string(),
  }),
  async run({ call }, input) {
    const { name, item, ...answer } = await call(experiments.create, input);
    const experiment = experimentSchema.parse(item);
    const { status, universe = null, goal } = experiment;
    const isNew = answer.changes.some((change) => change.section === 'metrics' && isAddition(change));
    return {
      ...answer,
      experiment: { name, id: name, status, universe },
      metric: goal ? { name: goal, status: isNew ? ('created' as const) : ('existing' as const) } : null,
      snippet: snippetFor(name, experiment, {
        event: new Slugger().optional(input.success_event),
        value: /^(?:sum|avg)$/.test(input.success_aggregation ?? '') ? 'value' : undefined,
      }),
      docs_url: 'localeops://docs/flags',
      next: `Put the snippet in the app. It is for React: get_sdk_snippet has the set-up, and other languages. Then call exp_start_experiment. ${nextFor(answer) ?? ''}`.trim(),
    };
  },
});

const ADVICE = {
  ship: 'Tell the user. Once they agree, call exp_stop_experiment with this winner, and then exp_cleanup_winner.',
  hold: 'Tell the user the reason. Do not ship it.',
  wait: 'Name no winner yet, however the lift looks.',
};

const status = tool({
  name: 'exp_experiment_status',
  description: `${experimentResults.summary} Go by the verdict, which stays valid however often you ask.`,
  scope: 'read',
  covers: [experimentResults],
  input: experimentResults.input.extend({
    refresh: z.boolean().default(true).describe('False gives the last analysis'),
  }),
  output: experimentResults.output.omit({ history: true }),
  async run({ call }, input) {
    const { history: _, ...results } = await call(experimentResults, {
      ...input,
      name: new Slugger().name(input.name),
    });
    return { ...results, next: results.status === 'running' ? ADVICE[results.verdict] : undefined };
  },
});

export const EXPERIMENT_TOOLS: Tool[] = [create, status];
