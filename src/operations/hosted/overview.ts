import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { inReview, type Scene, sceneOf, stateOf, surveyOf } from '../../hosted/survey.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { totalOf } from '../../sync/coverage.ts';
import { defaultEnvironment } from '../../sync/setting.ts';
import { operation } from './operation.ts';
import { iso, time } from './shared.ts';
import { passReport } from './sync.ts';

/** How far back to look for the branch's last pass among those of other branches. */
const RECENT_PASSES = 50;
const COUNT_ONLY = { offset: 0, limit: 0 };

const localeView = z.object({
  profile: z.string(),
  locale: z.string(),
  current: z.int(),
  stale: z.int(),
  review: z.int().describe('Edited or drafted, and not merged yet. Without a repository: not published yet'),
  missing: z.int(),
  withheld: z.int().describe('Merged, but failing a check. These are counted in the other four too'),
  rolledBack: z.boolean(),
});

async function viewLocale(project: ProjectStore, scene: Scene, profile: Profile, total: number) {
  const survey = await surveyOf(project, scene, profile);
  const review = inReview(scene, profile, survey);
  const counts = { stale: 0, review: 0, missing: survey.missing.size };
  for (const id of new Set([...review, ...survey.stale])) {
    if (!scene.sources.find(id)?.unit.translatable) continue;
    const state = stateOf(id, survey, review);
    if (state === 'stale' || state === 'review') counts[state]++;
    if (state === 'review' && survey.missing.has(id)) counts.missing--;
  }
  const current = total - counts.stale - counts.review - counts.missing;
  const { name, locale, pinned } = profile;
  return { profile: name, locale, current, ...counts, withheld: survey.withheld.size, rolledBack: pinned };
}

async function lastPassOf(project: ProjectStore, branch: string | undefined) {
  for (const limit of [1, RECENT_PASSES]) {
    const { items } = await project.passes({ offset: 0, limit });
    const pass = items.find(({ report }) => report.branch === (branch ?? report.branch));
    if (pass) return { ...pass.report, endedAt: iso(pass.endedAt) };
  }
  return null;
}

export const overview = operation({
  name: 'overview',
  summary: "Where an environment stands: each locale's messages by state, the last pass, and what waits for a person.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/overview' },
  input: z.strictObject({ environment: z.string().optional().describe('The default is prod, or else the first') }),
  output: z.object({
    environment: z.string(),
    environments: z.array(z.string()),
    branch: z.string().nullable().describe('The branch that feeds it'),
    sourceLocale: z.string(),
    total: z.int().describe('Source messages. A plural group counts once'),
    locales: z.array(localeView).describe('The source is among them'),
    conflicts: z.int(),
    openDrafts: z.int().describe('Drafts that nobody has submitted yet'),
    lastPass: passReport.extend({ endedAt: time }).nullable(),
  }),
  async run({ project }, input) {
    const profiles = await project.profiles();
    const environments = [...new Set(profiles.map((profile) => profile.environment))].sort();
    if (input.environment !== undefined && !environments.includes(input.environment)) {
      throw new UserError('not_found', `This project has no environment "${input.environment}".`);
    }
    const environment =
      input.environment ?? (environments.includes('prod') ? 'prod' : await defaultEnvironment(project));
    const scene = await sceneOf(project, environment);
    const total = totalOf(scene.sources);
    const locales = [];
    for (const profile of profiles) {
      if (profile.environment === environment) locales.push(await viewLocale(project, scene, profile, total));
    }
    const hasPasses = scene.envState !== undefined || profiles.length === 0;
    return {
      environment,
      environments,
      branch: scene.envState?.branch ?? null,
      sourceLocale: scene.sourceLocale,
      total,
      locales,
      conflicts: (await project.conflicts({ status: 'open' }, COUNT_ONLY)).total,
      openDrafts: (await project.drafts({ status: 'open' }, COUNT_ONLY)).total,
      lastPass: hasPasses ? await lastPassOf(project, scene.envState?.branch) : null,
    };
  },
});
