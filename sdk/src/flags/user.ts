import { type FeatureDefinition, type FeatureResult, GrowthBookClient } from '@growthbook/growthbook';
import { keylessKey } from '../keyless.ts';
import { type LabelData, type Labels, labelsOf, type Reword } from '../labels.ts';
import type { FlagsPayload } from './payload.ts';
import type { Tracker } from './tracker.ts';

/** What rules may read of a user. `id` tells users apart, and must be ASCII. */
export interface Attributes {
  id?: string | number;
  locale?: string;
  [name: string]: unknown;
}

export type Properties = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** One user's flags as plain JSON, which a server can hand to a browser. It holds no private rule. */
export interface FlagsData {
  url: string;
  clientKey: string;
  payload: FlagsPayload;
  attributes: Attributes;
  /** The values that private rules gave this user. */
  decided?: Record<string, unknown>;
}

export interface Assignment<Params> {
  /** The user's group, or a stopped experiment's winner. Null for one who takes no part, and gets the control's params. */
  group: string | null;
  params: Params;
  /** Whether the user is being measured. */
  inExperiment: boolean;
}

export interface UserFlags {
  data: FlagsData;
  /** An unknown gate is off, unless `otherwise` says so. */
  gate(name: string, otherwise?: boolean): boolean;
  config<Value>(name: string, otherwise: Value): Value;
  /** Logs the user's exposure, so call it where they see the difference. */
  experiment<Params extends object = Record<string, unknown>>(name: string, otherwise?: Params): Assignment<Params>;
  track(event: string, properties?: Properties): void;
  /** The same labels, whose `t` shows this user's wording and logs the exposure. */
  reword(labels: LabelData): Labels;
}

type Strings = Record<string, string>;

const stringsIn = (value: unknown): Strings => Object(value).$strings ?? {};

function prepare(features: Record<string, FeatureDefinition>) {
  const testing = new Map<string, string[]>();
  for (const [name, { defaultValue }] of Object.entries(features)) {
    for (const key of Object.keys(stringsIn(defaultValue))) testing.set(key, [...(testing.get(key) ?? []), name]);
  }
  // GrowthBook only evaluates here. It has no key and no plugin, so it makes no request.
  return { testing, client: new GrowthBookClient().initSync({ payload: { features } }) };
}

const prepared = new WeakMap<FlagsPayload, ReturnType<typeof prepare>>();

function evaluatorOf({ payload, decided = {} }: Pick<FlagsData, 'payload' | 'decided'>) {
  const fixed = Object.entries(decided).map(([name, defaultValue]) => [name, { defaultValue }]);
  if (fixed.length > 0) return prepare({ ...payload.features, ...Object.fromEntries(fixed) });
  const known = prepared.get(payload) ?? prepare(payload.features);
  prepared.set(payload, known);
  return known;
}

export const valueIn = (payload: FlagsPayload, name: string, attributes: Attributes): unknown =>
  evaluatorOf({ payload }).client.evalFeature(name, { attributes }).value;

const isMeasured = ({ experiment }: FeatureResult) =>
  experiment !== undefined && !experiment.key.startsWith('holdout:');

/** The same data gives the same answers anywhere. `wording` is the hook that labels take. */
export function flagsOf(data: FlagsData, tracker: Tracker): UserFlags & { wording: Reword } {
  const { client, testing } = evaluatorOf(data);
  const evaluate = (name: string, attributes = data.attributes) => client.evalFeature(name, { attributes });

  function expose(result: FeatureResult, attributes: Attributes): void {
    if (!isMeasured(result) || !result.experimentResult) return;
    const { key: variationId, hashAttribute, hashValue } = result.experimentResult;
    const exposure = { experimentId: result.experiment?.key, variationId, hashAttribute, hashValue };
    tracker.add('Experiment Viewed', exposure, attributes, JSON.stringify(exposure));
  }

  const wording: Reword = (asked, { locale, bundles }, variables) => {
    const has = (name: string) => labelsOf({ locale, bundles }).has(name);
    const inContext = keylessKey(asked, Object(variables).context);
    const key = inContext !== asked && has(inContext) ? inContext : asked;
    for (const name of testing.get(key) ?? []) {
      const attributes = { ...data.attributes, locale };
      const result = evaluate(name, attributes);
      if (!isMeasured(result) && result.source !== 'force') continue;
      // If any group's text is not loaded, no group takes part, or those who are counted would not be alike.
      const shown = (result.experiment?.variations ?? [result.value]).map(
        (value: unknown) => stringsIn(value)[key] ?? key,
      );
      if (!shown.every(has)) continue;
      expose(result, attributes);
      const variant = stringsIn(result.value)[key] ?? key;
      if (variant !== key) return variant;
      if (isMeasured(result)) break;
    }
    return asked;
  };

  return {
    data,
    wording,
    gate(name, otherwise = false) {
      const { value } = evaluate(name);
      return typeof value === 'boolean' ? value : otherwise;
    },
    config: (name, otherwise) => evaluate(name).value ?? otherwise,
    experiment(name, otherwise) {
      const result = evaluate(name);
      const { $strings: _, ...params } = typeof result.value === 'object' ? Object(result.value) : Object();
      const inExperiment = isMeasured(result);
      expose(result, data.attributes);
      const group = inExperiment ? result.experimentResult?.key : /^winner:(.+)/.exec(result.ruleId)?.[1];
      return { group: group ?? null, params: { ...otherwise, ...params }, inExperiment };
    },
    track: (event, properties = {}) => tracker.add(event, properties, data.attributes),
    reword: (labels) => labelsOf({ ...labels, reword: wording }),
  };
}
