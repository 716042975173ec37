import { z } from 'zod';
import { findGaps } from '../../hosted/gaps.ts';
import { findProfile } from '../../hosted/profiles.ts';
import { operation } from './operation.ts';
import { listAsIs, listOf, paging, profileRef, rangeOf } from './shared.ts';
import { references } from './strings.ts';

const state = z.enum(['missing', 'stale']);

const gapView = z.object({
  key: z.string(),
  state,
  source: z.string().describe('The text to translate'),
  description: z.string().optional(),
  plural: z.object({ category: z.string(), examples: z.array(z.number()) }).optional(),
  type: z.literal('ordinal').optional().describe('The plural is for places, such as 1st and 2nd'),
  references: references.optional().describe('Translations of the same or similar texts, to take terms and tone from'),
  parent: z
    .object({ locale: z.string(), translation: z.string() })
    .optional()
    .describe('For a regional locale: the reviewed text that it varies'),
  current: z.string().optional().describe('The stale translation'),
  earlierSource: z.string().optional().describe('The text that it was made for'),
  draft: z.string().optional().describe('The draft that has a value for it already'),
  ignored: z.literal(true).optional().describe('localeops.yml says that no machine is to translate it'),
});

export const listGaps = operation({
  name: 'list-gaps',
  summary:
    'List what a profile has yet to translate, with the source texts and the rules that translations must follow.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/gaps' },
  input: z.strictObject({
    profile: profileRef,
    state: state.optional().describe('Only the missing keys, or only the stale ones'),
    chunk: z.string().optional(),
    undrafted: z.boolean().optional().describe('Leave out what a draft has a value for, and what is ignored'),
    after: z
      .string()
      .optional()
      .describe(
        'Only what follows this key in the source. Unlike a page, it skips nothing when gaps are filled meanwhile',
      ),
    ...paging,
  }),
  output: listOf(gapView).extend({
    counts: z
      .object({ missing: z.int(), stale: z.int(), drafted: z.int() })
      .describe('For the whole profile. Each plural form counts'),
    last: z.string().optional().describe("This page's last key, to give as `after`"),
    instructions: z.string().optional().describe("The project's own, for translators"),
    syntax: z.array(z.string()).describe("How this page's messages are written"),
    glossary: z.array(z.object({ term: z.string(), translation: z.string() })).describe('The terms on this page'),
  }),
  async run({ project }, input) {
    const { page, ...rest } = await findGaps(project, await findProfile(project, input.profile), input, rangeOf(input));
    return { ...listAsIs(page, input), ...rest };
  },
});
