import type { ConditionInterface, FeatureDefinition, FeatureRule } from '@growthbook/growthbook';
import { type LiveExperiment, type LiveFlags, mapValues } from './live.ts';
import {
  type FlagConfig,
  type Gate,
  type Group,
  hashAttributeOf,
  own,
  TOTAL_WEIGHT,
  testedKeys,
  type When,
} from './schema.ts';
import { holdoutOf, type Slot, slotsOf } from './slots.ts';

/** GrowthBook's payload, which its SDKs evaluate in every language. */
export interface FlagsPayload {
  status: 200;
  features: Record<string, FeatureDefinition>;
  dateUpdated: string;
}

const OPERATORS = { gt: '$gt', gte: '$gte', lt: '$lt', lte: '$lte', version_gte: '$vgte', version_lt: '$vlt' };

const fraction = (percent: number) => Math.round(percent * 10) / 1000;
const range = ([from, to]: Slot): Slot => [fraction(from), fraction(to)];
const hashing = (seed: string, hashAttribute = 'id') => ({ seed, hashAttribute, hashVersion: 2 });

function conditionOf(when: When): ConditionInterface {
  return mapValues(when, (test) => {
    if (Array.isArray(test)) return { $in: test };
    if (typeof test !== 'object') return test;
    const { not, ...bounds } = test;
    const compared = Object.entries(bounds).map(([name, bound]) => [own(OPERATORS, name), bound]);
    // Without $exists, a user who lacks the attribute would be less than every number.
    return {
      ...(not !== undefined && { $nin: [not].flat() }),
      ...(compared.length > 0 && { $exists: true }),
      ...Object.fromEntries(compared),
    };
  });
}

function gateFeature(name: string, { rules, rollout, killed, hash_attribute }: Gate): FeatureDefinition {
  if (killed) return { defaultValue: false };
  // One seed for all of a gate's rules, and ranges from 0, so that a growing rollout loses nobody.
  const on = (percent: number): FeatureRule[] =>
    percent === 0
      ? []
      : [
          {
            force: true,
            ...(percent < 100 && { range: range([0, percent]), ...hashing(`gate:${name}`, hash_attribute) }),
          },
        ];
  const ruled = rules.flatMap((rule) => {
    const condition = conditionOf(rule.when);
    // Those who match but are outside the rule's rollout must not reach the next rule.
    return [...on(rule.rollout), ...(rule.rollout < 100 ? [{ force: false }] : [])].map((each) => ({
      condition,
      ...each,
    }));
  });
  return { defaultValue: false, rules: [...ruled, ...on(rollout)] };
}

const configFeature = ({ value, rules }: FlagConfig): FeatureDefinition => ({
  defaultValue: value,
  ...(rules.length > 0 && { rules: rules.map((rule) => ({ condition: conditionOf(rule.when), force: rule.value })) }),
});

function groupRanges(groups: readonly Group[]): Slot[] {
  let end = 0;
  return groups.map(({ weight }) => {
    end += weight;
    return [(end - weight) / TOTAL_WEIGHT, end / TOTAL_WEIGHT];
  });
}

function experimentFeature(flags: LiveFlags, name: string, experiment: LiveExperiment): FeatureDefinition {
  const { groups, status, universe, phase, targeting_gate: gate, locales = [] } = experiment;
  const keys = testedKeys(experiment);
  const withWording = (params: Group['params'], strings: Group['strings']) =>
    keys.length > 0
      ? { ...params, $strings: Object.fromEntries(keys.map((key) => [key, own(strings, key) ?? key])) }
      : params;
  const variations = groups.map(({ params, strings }) => withWording(params, strings));
  const defaultValue = withWording(groups[0]?.params ?? {}, {});
  const attribute = hashAttributeOf(flags, experiment);
  const seed = universe ? `universe:${universe}` : `slots:${name}`;
  const inLocales = keys.length > 0 ? { condition: { locale: { $in: locales } } } : {};

  const holdout = holdoutOf(flags, universe);
  const held: FeatureRule = {
    key: `holdout:${universe}`,
    ...hashing(seed, attribute),
    variations: [defaultValue, defaultValue],
    ranges: [range([0, holdout]), range([holdout, 100])],
    meta: [{ key: 'holdout' }, { key: 'included', passthrough: true }],
  };
  const serving = (rule: FeatureRule) => ({
    defaultValue,
    rules: [...(holdout > 0 ? [held] : []), { ...inLocales, ...rule }],
  });

  const winner = variations[groups.findIndex((group) => group.name === experiment.winner)];
  if (status === 'stopped' && winner) return serving({ id: `winner:${experiment.winner}`, force: winner });
  if (status !== 'running' || !phase) return { defaultValue };
  const isPart = universe !== undefined || experiment.slots !== undefined;
  return serving({
    key: phase.key,
    ...hashing(phase.seed, attribute),
    variations,
    ranges: groupRanges(groups),
    meta: groups.map((group) => ({ key: group.name })),
    ...(isPart && { filters: [{ seed, attribute, hashVersion: 2, ranges: slotsOf(flags, experiment).map(range) }] }),
    ...(gate && { parentConditions: [{ id: gate, condition: { value: true } }] }),
  });
}

/** Anyone can read a browser's payload, so only a server's has the private rules. */
export function flagsPayload(flags: LiveFlags | undefined, reader: 'browser' | 'server'): FlagsPayload {
  const visible = <Rule extends { private: boolean }>(rules: Rule[]) =>
    rules.filter((rule) => reader === 'server' || !rule.private);
  const features = flags && {
    ...mapValues(flags.gates, (gate, name) => gateFeature(name, { ...gate, rules: visible(gate.rules) })),
    ...mapValues(flags.configs, (config) => configFeature({ ...config, rules: visible(config.rules) })),
    ...mapValues(flags.experiments, (experiment, name) => experimentFeature(flags, name, experiment)),
  };
  return { status: 200, features: features ?? {}, dateUpdated: new Date(flags?.updatedAt ?? 0).toISOString() };
}
