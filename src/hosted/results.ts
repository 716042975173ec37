import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import { type Env, wholeNumberSetting } from '../catalog/limits.ts';
import { oncePer } from '../catalog/once.ts';
import { DAY } from '../catalog/time.ts';
import { shortList } from '../catalog/wording.ts';
import { exposureName } from '../flags/events/batch.ts';
import { type LiveExperiment, type LiveFlags, liveFlags } from '../flags/live.ts';
import { hashAttributeOf, own } from '../flags/schema.ts';
import type { Measured } from '../flags/stats/findings.ts';
import { type Findings, type Results, resultsSchema } from '../flags/stats/results.ts';
import { gathering } from '../store/gather.ts';
import { digest } from '../store/ids.ts';
import { iso, type Time } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';

const EVENT_DAYS = 180;
const MOST_POINTS = 120;

/** Events from before this time are deleted. */
export const retainedSince = (env: Env, now: Time): Time =>
  now - (wholeNumberSetting(env, 'LOCALEOPS_EVENT_DAYS') || EVENT_DAYS) * DAY;

/** The digests tell what the results, and their history, were worked out for. */
const storedSchema = z.object({ version: z.literal(1), basis: z.string(), series: z.string(), results: resultsSchema });

export interface ResultsRequest {
  environment: string;
  name: string;
  /** Stored results from this time on will do. Null takes any. */
  since: Time | null;
}

function measuredBy({ metrics }: LiveFlags, { goal, guardrails }: LiveExperiment): Measured[] {
  return [goal, ...guardrails].flatMap((name, index) => {
    const metric = own(metrics, name);
    return name && metric ? { ...metric, name, role: index === 0 ? 'goal' : 'guardrail' } : [];
  });
}

/** Adds a point when the figures have changed. When there are too many, the one nearest in time to its neighbours goes. */
function extended(history: Results['history'], { groups, metrics }: Findings, now: Time): Results['history'] {
  const users = groups.reduce((sum, group) => sum + group.users, 0);
  const lifts = metrics
    .filter(({ role }) => role === 'goal')
    .map(({ group, lift, interval }) => ({ group, lift, interval }));
  const last = history.at(-1);
  if (users === 0 || (last?.users === users && JSON.stringify(last.lifts) === JSON.stringify(lifts))) return history;
  const points = [...history, { at: iso(now), users, lifts }];
  if (points.length <= MOST_POINTS) return points;
  const times = points.map(({ at }) => Date.parse(at));
  const gaps = times.map((_, index) => (times[index + 1] ?? Infinity) - (times[index - 1] ?? -Infinity));
  return points.toSpliced(gaps.indexOf(Math.min(...gaps)), 1);
}

async function find(project: ProjectStore, env: Env, { environment, name, since }: ResultsRequest) {
  const flags = await liveFlags(project, environment);
  const experiment = flags && own(flags.experiments, name);
  if (!experiment) {
    const names = Object.keys(flags?.experiments ?? {});
    const hint =
      names.length > 0 ? `It has: ${shortList(names, 10)}.` : 'One is there once its change is merged or published.';
    throw new UserError('not_found', `${environment} has no experiment "${name}". ${hint}`);
  }
  const { phase, status } = experiment;
  const measured = measuredBy(flags, experiment);
  const note = `results:${environment}:${name}`;
  const series = digest(JSON.stringify([phase?.key, measured.find(({ role }) => role === 'goal')]));
  const basis = digest(JSON.stringify([phase, measured, experiment.min_days, status]));
  const stored = storedSchema.safeParse(await project.note(note)).data;
  const isFresh = stored?.basis === basis && Date.parse(stored.results.analysedAt) >= (since ?? 0);
  // The events of an experiment that ended long ago are going, so its last results stand.
  const isExpired =
    phase?.endedAt &&
    phase.startedAt < retainedSince(env, Date.now()) &&
    stored?.results.phase === phase.number &&
    Date.parse(stored.results.analysedAt) >= phase.endedAt;
  const usable = stored && (isFresh || isExpired) ? { ...stored.results, status } : undefined;
  return { flags, experiment, measured, note, series, basis, stored, usable };
}

async function analyse(project: ProjectStore, env: Env, request: ResultsRequest): Promise<Results> {
  const { environment, name } = request;
  const { flags, experiment, measured, note, series, basis, stored, usable } = await find(project, env, request);
  if (usable) return usable;
  const { phase, status } = experiment;
  const now = Date.now();
  // The distributions are many small modules, which only an analysis needs.
  const { findingsOf } = await import('../flags/stats/findings.ts');
  const tallies = phase
    ? await project.events.aggregate({
        environment,
        exposure: exposureName(phase.key),
        attribute: hashAttributeOf(flags, experiment),
        measures: measured,
        until: phase.endedAt,
      })
    : { exposed: [], mixedUsers: 0, measures: [] };
  const findings = findingsOf(
    experiment,
    measured,
    tallies,
    phase ? ((phase.endedAt ?? now) - phase.startedAt) / DAY : 0,
  );
  const results: Results = {
    name,
    environment,
    status,
    ...findings,
    ...(!phase && { reason: 'The experiment has not started.' }),
    phase: phase?.number ?? null,
    startedAt: phase ? iso(phase.startedAt) : null,
    analysedAt: iso(now),
    history: extended(stored?.series === series ? stored.results.history : [], findings, now),
  };
  const value = { version: 1, basis, series, results };
  if (phase) await project.apply({ put: { notes: [{ name: note, value, expiresAt: null }] } });
  return results;
}

type Asked = { project: ProjectStore; request: ResultsRequest };
const analysesIn = oncePer((_: Env) => new Map<string, (asked: Asked) => Promise<Results>>());

/** An experiment's results, analysed anew unless the stored ones will do. Requests that wait share one analysis. */
export async function resultsOf(project: ProjectStore, env: Env, request: ResultsRequest): Promise<Results> {
  const { usable } = await find(project, env, request);
  if (usable) return usable;
  const [analyses, key] = [analysesIn(env), `${project.id} ${request.environment} ${request.name}`];
  const ask =
    analyses.get(key) ??
    gathering((all: Asked[]) => {
      const strictest = all.reduce((a, b) => ((b.request.since ?? 0) > (a.request.since ?? 0) ? b : a));
      return analyse(strictest.project, env, strictest.request);
    });
  analyses.set(key, ask);
  return ask({ project, request });
}
