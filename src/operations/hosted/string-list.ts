import { z } from 'zod';
import {
  cacheBySources,
  inReview,
  isFed,
  messageId,
  type Scene,
  STATES,
  sceneOf,
  stateOf,
  surveyOf,
} from '../../hosted/survey.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { fold } from './key-list.ts';
import { operation } from './operation.ts';
import { findProfile, list, listOf, paging, profileRef, sliceOf } from './shared.ts';
import { type Listed, stringView, viewStrings } from './string-view.ts';

export const FILTERS = [...STATES, 'withheld'] as const;

const haystacks = cacheBySources<Map<string, string>>(12);

/** The ids of the messages that hold the text in a key, the source, a translation or a draft. */
async function search(project: ProjectStore, scene: Scene, profile: Profile, text: string): Promise<Set<string>> {
  const { sources } = scene;
  const texts = await haystacks(sources, profile.id, profile.revision, async () => {
    const all = new Map<string, string>();
    for (const { key, value } of [
      ...sources.files.flatMap((file) => file.entries),
      ...(await project.keys(profile.id)),
    ]) {
      const id = messageId(sources, key);
      all.set(id, `${all.get(id) ?? ''}\0${fold(`${key}\0${value ?? ''}`)}`);
    }
    return all;
  });
  const needle = fold(text);
  const found = new Set<string>();
  for (const [id, haystack] of texts) if (haystack.includes(needle)) found.add(id);
  for (const { key, value } of scene.drafted.get(profile.id)?.values() ?? []) {
    if (fold(value ?? '').includes(needle)) found.add(messageId(sources, key));
  }
  return found;
}

export const listStrings = operation({
  name: 'list-strings',
  summary: "List a profile's messages beside their source, in the source's order, with plural forms together.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/strings' },
  input: z.strictObject({
    profile: profileRef,
    chunk: z.string().optional(),
    key: z.string().optional().describe('Only the message that this key belongs to'),
    q: z.string().optional().describe('Plain text to find in keys, the source and translations, in any case'),
    state: z.enum(FILTERS).optional(),
    ...paging,
  }),
  output: listOf(stringView).extend({
    sourceLocale: z.string(),
    fed: z.boolean().describe('Git feeds the profile'),
    hotfixes: z.boolean().describe('Edits may be published without a merge'),
    chunks: z.array(z.string()),
    counts: z.record(z.enum(FILTERS), z.int()).describe('What each `state` would give with the other filters'),
  }),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const scene = await sceneOf(project, profile.environment);
    const { sources } = scene;
    const survey = await surveyOf(project, scene, profile);
    const review = inReview(scene, profile, survey);
    const found = input.q ? await search(project, scene, profile, input.q) : undefined;
    const only = input.key === undefined ? undefined : messageId(sources, input.key);

    const counts = { current: 0, stale: 0, review: 0, missing: 0, withheld: 0 };
    const matches: Listed[] = [];
    function consider(id: string, chunk: string): void {
      if ((only ?? id) !== id || (input.chunk ?? chunk) !== chunk || found?.has(id) === false) return;
      const state = stateOf(id, survey, review);
      const isWithheld = survey.withheld.has(id);
      counts[state]++;
      if (isWithheld) counts.withheld++;
      if (input.state === 'withheld' ? isWithheld : (input.state ?? state) === state)
        matches.push({ id, chunk, state });
    }
    for (const { unit, file } of sources.units) consider(unit.id, file.chunk);
    for (const [id, chunk] of survey.extras) consider(id, chunk);

    const { items, total } = sliceOf(matches, input);
    return {
      ...list({ items: await viewStrings(project, scene, profile, items), total }, input, (view) => view),
      sourceLocale: scene.sourceLocale,
      fed: isFed(scene, profile),
      hotfixes: scene.envState?.config.publish !== 'merge-only',
      chunks: [...new Set([...sources.files.map(({ chunk }) => chunk), ...survey.extras.values()])].sort(),
      counts,
    };
  },
});
