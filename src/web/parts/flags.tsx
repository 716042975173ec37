import { z } from 'zod';
import { flagsSchema, type When } from '../../flags/schema.ts';
import type { Results } from '../../flags/stats/results.ts';
import { itemView } from '../../operations/hosted/flags/items.ts';
import { Badge, type Tone } from './elements.tsx';

const { gates, configs, experiments } = flagsSchema.shape;
const listed = { ...itemView.shape, override: z.object({ by: z.string(), at: z.string() }).optional() };

/** The operations give items of any kind, so the pages read them as what they are. */
export const gateView = z.object({ ...gates.unwrap().valueType.shape, ...listed });
export const configView = z.object({ ...configs.unwrap().valueType.shape, ...listed });
export const experimentView = z.object({
  ...experiments.unwrap().valueType.shape,
  ...listed,
  locales: z.array(z.string()).optional(),
});

const SIGNS: Record<string, string> = {
  not: 'is not',
  gt: '>',
  gte: '≥',
  lt: '<',
  lte: '≤',
  version_gte: '≥',
  version_lt: '<',
};
const anyOf = (values: unknown) => [values].flat().join(' or ');

export const whenText = (when: When): string =>
  Object.entries(when)
    .flatMap(([name, test]) =>
      typeof test === 'object' && !Array.isArray(test)
        ? Object.entries(test).map(([sign, value]) => `${name} ${SIGNS[sign]} ${anyOf(value)}`)
        : `${name} is ${anyOf(test)}`,
    )
    .join(' and ');

export const VERDICTS: Record<Results['verdict'], [Tone, string]> = {
  ship: ['good', 'Ship'],
  hold: ['bad', 'Hold'],
  wait: ['info', 'Wait'],
};

const STATUSES: Record<Results['status'], [Tone, string]> = {
  draft: ['plain', 'Draft'],
  running: ['info', 'Running'],
  stopped: ['plain', 'Stopped'],
};

export const Labelled = ({ as: [tone, label] }: { as: [Tone, string] }) => <Badge tone={tone}>{label}</Badge>;

export const Status = ({ experiment: { live, status, winner } }: { experiment: z.output<typeof experimentView> }) => (
  <Labelled
    as={
      !live ? ['warn', 'Proposed'] : winner && status === 'stopped' ? ['good', `Serving ${winner}`] : STATUSES[status]
    }
  />
);
