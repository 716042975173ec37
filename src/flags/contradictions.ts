import { nearest } from '../catalog/config/nearest.ts';
import { type Experiment, type Flags, own, SERVED_SECTIONS, TOTAL_WEIGHT, testedKeys, type When } from './schema.ts';
import { holdoutOf, overlap, showSlots, slotsOf } from './slots.ts';

/** What is wrong with the setting at `path`, and how to put it right. */
export interface Problem {
  path: readonly PropertyKey[];
  message: string;
  isWarning?: boolean;
}

type Problems = Generator<Problem>;

export function notDeclared(flags: Flags, section: keyof Flags, name: string): string {
  const near = nearest(name, Object.keys(flags[section]));
  return `There is no "${name}" under ${section}.${near ? ` The nearest is "${near}".` : ''}`;
}

function* reference(flags: Flags, section: keyof Flags, name: string | undefined, path: Problem['path']): Problems {
  if (name === undefined || Object.hasOwn(flags[section], name)) return;
  yield { path, message: `${notDeclared(flags, section, name)} Declare it, or stop using it here.` };
}

function* sharedNames(flags: Flags): Problems {
  const seen = new Map<string, string>();
  for (const section of SERVED_SECTIONS) {
    for (const name of Object.keys(flags[section])) {
      const first = seen.get(name);
      if (first)
        yield {
          path: [section, name],
          message: `This name is also under ${first}, and apps ask by name alone. Rename one.`,
        };
      else seen.set(name, section);
    }
  }
}

function* conditionProblems({ attributes }: Flags, when: When, path: Problem['path']): Problems {
  for (const [name, test] of Object.entries(when)) {
    const declared = own(attributes, name);
    const isComparison = typeof test === 'object' && !Array.isArray(test);
    const odd = isComparison ? undefined : [test].flat().find((value) => typeof value !== declared);
    if (isComparison && Object.keys(test).length === 0) {
      yield { path: [...path, name], message: 'This compares nothing. Give a value, or remove it.' };
    } else if (declared && odd !== undefined) {
      yield {
        path: [...path, name],
        message: `${JSON.stringify(odd)} is no ${declared}, as attributes says it is. Check its quotes.`,
      };
    }
  }
}

function* groupProblems({ groups, params_schema, winner, status }: Experiment, path: Problem['path']): Problems {
  const total = groups.reduce((sum, { weight }) => sum + weight, 0);
  if (total !== TOTAL_WEIGHT) {
    yield {
      path: [...path, 'groups'],
      message: `The weights add up to ${total}. Make them add up to ${TOTAL_WEIGHT}.`,
    };
  }
  const names = groups.map(({ name }) => name);
  for (const [index, { name, params }] of groups.entries()) {
    const place = [...path, 'groups', index];
    if (names.indexOf(name) < index) yield { path: place, message: `Two groups are named ${name}. Rename one.` };
    for (const [param, type] of Object.entries(params_schema ?? {})) {
      const value = own(params, param);
      if (value !== undefined && (type === 'json' || typeof value === type)) continue;
      yield {
        path: [...place, 'params'],
        message: `${name} needs the ${type} "${param}", as params_schema says. Give it.`,
      };
    }
    for (const param of params_schema ? Object.keys(params) : []) {
      if (own(params_schema ?? {}, param)) continue;
      yield { path: [...place, 'params', param], message: 'It is not in params_schema. Add it there, or remove it.' };
    }
  }
  if (winner !== undefined && !names.includes(winner)) {
    yield { path: [...path, 'winner'], message: `There is no group "${winner}". Give one of ${names.join(', ')}.` };
  } else if (winner !== undefined && status !== 'stopped') {
    yield { path: [...path, 'winner'], message: 'A winner is served only with status: stopped.', isWarning: true };
  }
}

function* slotProblems(
  flags: Flags,
  experiment: Experiment,
  earlier: [string, Experiment][],
  at: Problem['path'],
): Problems {
  const { universe, status } = experiment;
  const [slots, holdout, path] = [slotsOf(flags, experiment), holdoutOf(flags, universe), [...at, 'slots']];
  for (const [index, slot] of slots.entries()) {
    const shown = showSlots([slot]);
    if (slot[0] >= slot[1]) yield { path, message: `${shown} is empty. Put the lower bound first.` };
    else if (slots.slice(0, index).some((other) => overlap(slot, other))) {
      yield { path, message: `${shown} overlaps another of its slots. Join them.` };
    } else if (status !== 'stopped' && slot[0] < holdout) {
      yield { path, message: `${shown} overlaps the holdout of ${universe}. Start at ${holdout} or later.` };
    }
  }
  for (const [name, other] of status === 'stopped' ? [] : earlier) {
    if (universe !== undefined && other.universe === universe) {
      const theirs = other.status === 'stopped' ? [] : slotsOf(flags, other);
      if (!slots.some((slot) => theirs.some((each) => overlap(slot, each)))) continue;
      yield {
        path,
        message: `${showSlots(slots)} overlaps ${name}, which has ${showSlots(theirs)} of ${universe}. Give free slots.`,
      };
    }
  }
}

const servesWording = ({ status, winner }: Experiment) =>
  status === 'running' || (status === 'stopped' && winner !== undefined);

function* sharedKeys(experiment: Experiment, earlier: [string, Experiment][], path: Problem['path']): Problems {
  const keys = servesWording(experiment) ? testedKeys(experiment) : [];
  for (const [name, other] of keys.length > 0 ? earlier : []) {
    const key = servesWording(other) ? testedKeys(other).find((each) => keys.includes(each)) : undefined;
    if (key)
      yield { path, message: `${name} decides the wording of ${key} too. Finish that one first, and clean it up.` };
  }
}

function* experimentProblems(flags: Flags): Problems {
  const earlier: [string, Experiment][] = [];
  for (const [name, experiment] of Object.entries(flags.experiments)) {
    const { universe, targeting_gate: gate, goal, guardrails, status, hash_attribute: hashed } = experiment;
    const path = ['experiments', name];
    yield* reference(flags, 'universes', universe, [...path, 'universe']);
    yield* reference(flags, 'gates', gate, [...path, 'targeting_gate']);
    yield* reference(flags, 'metrics', goal, [...path, 'goal']);
    for (const [index, metric] of guardrails.entries())
      yield* reference(flags, 'metrics', metric, [...path, 'guardrails', index]);
    yield* groupProblems(experiment, path);
    yield* slotProblems(flags, experiment, earlier, path);
    yield* sharedKeys(experiment, earlier, path);
    const shared = own(flags.universes, universe);
    if (shared && hashed && hashed !== (shared.hash_attribute ?? 'id')) {
      yield {
        path: [...path, 'hash_attribute'],
        message: `${universe} tells users apart by another attribute. Set it there.`,
      };
    }
    if (status === 'running' && !goal)
      yield { path, message: 'It has no goal, so it will get no verdict. Name a metric.', isWarning: true };
    if (own(flags.gates, gate)?.rules.some((rule) => rule.private)) {
      const message = `${gate} has a private rule, so browsers and servers may disagree on who takes part.`;
      yield { path: [...path, 'targeting_gate'], message, isWarning: true };
    }
    earlier.push([name, experiment]);
  }
}

/** Faults that only show between settings. */
export function* contradictions(flags: Flags): Problems {
  yield* sharedNames(flags);
  for (const section of ['gates', 'configs'] as const) {
    for (const [name, { rules }] of Object.entries<{ rules: { when: When }[] }>(flags[section])) {
      for (const [index, { when }] of rules.entries())
        yield* conditionProblems(flags, when, [section, name, 'rules', index, 'when']);
    }
  }
  for (const [name, { event, aggregation, property }] of Object.entries(flags.metrics)) {
    yield* reference(flags, 'events', event, ['metrics', name, 'event']);
    const properties = own(flags.events, event)?.properties;
    if (!properties || aggregation.startsWith('count') || own(properties, property) === 'number') continue;
    const message = `${aggregation} needs a number. Give the event ${event} properties: { ${property}: number }.`;
    yield { path: ['metrics', name, 'aggregation'], message };
  }
  yield* experimentProblems(flags);
}
