import { z } from 'zod';
import { searchEnvironment } from '../../hosted/search.ts';
import { operation } from './operation.ts';
import { list, listOf, paging, rangeOf } from './shared.ts';

const TRANSLATIONS_SHOWN = 2;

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
  run: async ({ project, loop }, input) =>
    list(
      await searchEnvironment(
        project,
        { ...input, environment: input.environment ?? (await loop?.environment?.()) },
        rangeOf(input),
      ),
      input,
      (hit) => ({
        ...hit,
        matches: hit.matches.slice(0, TRANSLATIONS_SHOWN),
        matchCount: hit.matches.length,
      }),
    ),
});
