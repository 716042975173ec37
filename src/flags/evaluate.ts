import type { FeatureResult } from '@growthbook/growthbook';
import { oncePer } from '../catalog/once.ts';
import type { LiveFlags } from './live.ts';
import { flagsPayload } from './payload.ts';
import { own } from './schema.ts';

/** One flag's value for one user, in OpenFeature's terms. */
export interface Evaluation {
  key: string;
  value: unknown;
  reason: 'STATIC' | 'DEFAULT' | 'TARGETING_MATCH' | 'SPLIT' | 'DISABLED';
  variant: string;
  /** For a user who is in an experiment: the properties of the exposure. */
  metadata: { experimentId?: string; variationId?: string; hashAttribute?: string; hashValue?: string };
}

function evaluationOf(flags: LiveFlags, key: string, result: FeatureResult, hasRules: boolean): Evaluation {
  const { value, source, experiment, experimentResult: assigned } = result;
  if (experiment && assigned) {
    const { key: variationId, hashAttribute } = assigned;
    const metadata = {
      experimentId: experiment.key,
      variationId,
      hashAttribute,
      hashValue: String(assigned.hashValue),
    };
    return { key, value, reason: 'SPLIT', variant: variationId, metadata };
  }
  const [gate, isForced] = [own(flags.gates, key), source === 'force'];
  const reason = gate?.killed ? 'DISABLED' : isForced ? 'TARGETING_MATCH' : hasRules ? 'DEFAULT' : 'STATIC';
  const variant = gate
    ? value
      ? 'on'
      : 'off'
    : isForced
      ? (own(flags.experiments, key)?.winner ?? 'rule')
      : 'default';
  return { key, value, reason, variant, metadata: {} };
}

export interface Evaluator {
  names: string[];
  /** Undefined for a name that is no flag. */
  evaluate(name: string, attributes: Record<string, unknown>): Evaluation | undefined;
}

/** GrowthBook's own evaluator runs on the payload that apps get, so both give one answer. It makes no request. */
const evaluatorFor = (reader: 'browser' | 'server') =>
  oncePer(async (flags: LiveFlags): Promise<Evaluator> => {
    const { GrowthBookClient } = await import('@growthbook/growthbook');
    const { features } = flagsPayload(flags, reader);
    const client = new GrowthBookClient().initSync({ payload: { features } });
    return {
      names: Object.keys(features),
      evaluate(name, attributes) {
        const feature = own(features, name);
        return (
          feature && evaluationOf(flags, name, client.evalFeature(name, { attributes }), Boolean(feature.rules?.length))
        );
      },
    };
  });

const EVALUATORS = { browser: evaluatorFor('browser'), server: evaluatorFor('server') };

export const evaluatorOf = async (flags: LiveFlags | undefined, reader: 'browser' | 'server'): Promise<Evaluator> =>
  flags ? EVALUATORS[reader](flags) : { names: [], evaluate: () => undefined };
