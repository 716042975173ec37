import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { checkContextOf, defaultEnvironment, sourceProfileOf } from '../../sync/setting.ts';
import { fold } from './key-list.ts';
import { operation } from './operation.ts';
import { list, listOf, paging, sliceOf } from './shared.ts';

const TRANSLATIONS_SHOWN = 2;

interface Hit {
  key: string;
  chunk: string;
  /** The source's text has it, then the name, then only translations. */
  rank: number;
  matches: { profile: string; value: string }[];
}

/** Every profile has the same names, so a name counts once, and is no match in a translation. */
async function hitsIn(project: ProjectStore, profiles: readonly Profile[], source: Profile | undefined, q: string) {
  const needle = fold(q);
  const hits = new Map<string, Hit>();
  for (const profile of profiles) {
    for (const { key, value, chunk } of await project.keys(profile.id)) {
      if (value === null) continue;
      const inText = fold(value).includes(needle);
      const isNamed = (!source || profile.id === source.id) && fold(key).includes(needle);
      if (!inText && !isNamed) continue;
      const hit = hits.get(key) ?? { key, chunk, rank: 2, matches: [] };
      hit.rank = Math.min(hit.rank, inText && profile.id === source?.id ? 0 : isNamed ? 1 : 2);
      if (inText && profile.id !== source?.id) hit.matches.push({ profile: profile.name, value });
      hits.set(key, hit);
    }
  }
  return [...hits.values()].sort((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : 1));
}

export const searchKeys = operation({
  name: 'search-keys',
  summary:
    "Find text in the keys' names and values, across an environment's profiles. Matches in the source come first.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/search' },
  input: z.strictObject({
    q: z.string().min(1).describe('Plain text to find, in any case'),
    environment: z.string().optional().describe('The default is prod'),
    chunk: z.string().optional(),
    ...paging,
  }),
  output: listOf(
    z.object({
      key: z.string(),
      chunk: z.string(),
      source: z.string().nullable().describe('The source text'),
      file: z.string().nullable().describe('The source file'),
      line: z.int().nullable(),
      matches: z
        .array(z.object({ profile: z.string(), value: z.string() }))
        .describe(`The first ${TRANSLATIONS_SHOWN} translations that match`),
      matchCount: z.int(),
    }),
  ),
  async run({ project }, input) {
    const environment = input.environment ?? (await defaultEnvironment(project));
    const profiles = (await project.profiles()).filter((each) => each.environment === environment);
    if (profiles.length === 0 && input.environment !== undefined) {
      throw new UserError('not_found', `This project has no profile in the environment "${environment}".`);
    }
    const source = await sourceProfileOf(project, environment);
    const hits = await hitsIn(project, profiles, source, input.q);
    const page = sliceOf(
      hits.filter(({ chunk }) => (input.chunk ?? chunk) === chunk),
      input,
    );
    const originals = source ? await project.keys(source.id, { keys: page.items.map(({ key }) => key) }) : [];
    const { sources } = await checkContextOf(project, environment);
    return list(page, input, ({ key, chunk, matches }) => {
      const { unit, file } = sources.find(key) ?? {};
      const entry = unit?.entries.find((each) => each.key === key) ?? unit?.entries.at(-1);
      return {
        key,
        chunk,
        source: originals.find((each) => each.key === key)?.value ?? entry?.value ?? null,
        file: (entry?.line && file?.path) || null,
        line: entry?.line || null,
        matches: matches.slice(0, TRANSLATIONS_SHOWN),
        matchCount: matches.length,
      };
    });
  },
});
