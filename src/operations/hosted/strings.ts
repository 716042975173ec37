import { z } from 'zod';
import { saveForms } from '../../hosted/keys.ts';
import { findProfile } from '../../hosted/profiles.ts';
import { checkForms, FILTERS, findStrings } from '../../hosted/strings.ts';
import { aidsFor, suggest } from '../../hosted/translator-aids.ts';
import { ORIGINS } from '../../store/records.ts';
import { STATES } from '../../sync/survey.ts';
import { operation } from './operation.ts';
import {
  change,
  expectedValue,
  keyName,
  keyValue,
  listAsIs,
  listOf,
  messageFinding,
  paging,
  profileRef,
  rangeOf,
} from './shared.ts';

const formView = z.object({
  key: z.string(),
  plural: z.object({ category: z.string(), examples: z.array(z.number()).readonly() }).nullable(),
  source: z.string().nullable().describe('Null for a key that the source lacks'),
  value: z.string().nullable().describe("The newest value: a submitted draft's, else the hosted one"),
  live: z.string().nullable().describe('What apps get now'),
  draft: z.object({ id: z.string(), origin: z.enum(ORIGINS) }).nullable(),
  edited: z.boolean().describe('A hosted edit that awaits a merge, or, without a repository, publishing'),
  proposed: z.boolean().describe("The proposal's branch holds the value"),
  withheld: z.string().nullable(),
});

const stringView = z.object({
  id: z.string().describe("The key; for a plural group, its `other` form's"),
  chunk: z.string(),
  description: z.string().nullable(),
  state: z.enum(STATES),
  source: z.string().nullable().describe('The source text; for a plural group, its last form'),
  staleFrom: z.string().nullable().describe('The earlier source text that it was translated for'),
  beside: z.array(z.string()).describe('Its forms in the locale that `beside` names'),
  forms: z.array(formView),
  findings: z.array(messageFinding),
});

export type StringView = z.output<typeof stringView>;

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
    state: z
      .enum(FILTERS)
      .optional()
      .describe('`extra` is what needs no translation, such as a key that the source lacks'),
    beside: z.string().optional().describe('A second locale to give each message in'),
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
    const { page, ...rest } = await findStrings(
      project,
      await findProfile(project, input.profile),
      input,
      rangeOf(input),
    );
    return { ...listAsIs(page, input), ...rest };
  },
});

const MOST_FORMS = 50;

const form = z.strictObject({ key: keyName, value: keyValue });

export const checkStrings = operation({
  name: 'check-strings',
  summary: 'Say what the checks would find in some values, and save nothing.',
  scope: 'read',
  route: { method: 'POST', path: '/v1/profiles/{profile}/strings/check' },
  idempotent: true,
  input: z.strictObject({ profile: profileRef, keys: z.array(form).max(MOST_FORMS) }),
  output: z.object({ findings: z.array(messageFinding) }),
  run: async ({ project }, { profile, keys }) => ({
    findings: await checkForms(project, await findProfile(project, profile), keys),
  }),
});

export const saveStrings = operation({
  name: 'save-strings',
  summary: "Set the values of a message's forms, all or none. They take the place of what drafts propose for them.",
  scope: 'write',
  route: { method: 'PATCH', path: '/v1/profiles/{profile}/strings' },
  input: z.strictObject({
    profile: profileRef,
    keys: z.array(form.extend({ expected: expectedValue })).max(MOST_FORMS),
  }),
  output: z.object({
    saved: z.int(),
    renamedTo: z.string().optional().describe('The name that the key has today, if it was renamed'),
  }),
  run: (context, { profile, keys }) => change(context, (work) => saveForms(work, profile, keys)),
});

export const references = z.array(z.object({ source: z.string(), translation: z.string() }));

export const stringAids = operation({
  name: 'string-aids',
  summary: 'Get what a translator works from for one string: instructions, glossary terms and similar translations.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/strings/aids' },
  input: z.strictObject({ profile: profileRef, key: keyName }),
  output: z.object({
    instructions: z.string(),
    glossary: z.array(z.object({ term: z.string(), translation: z.string() })),
    references,
  }),
  run: async ({ project }, { profile, key }) => aidsFor(project, await findProfile(project, profile), key),
});

export const suggestString = operation({
  name: 'suggest-string',
  summary: 'Draft one missing or stale string from memory or by the provider, and save nothing.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/profiles/{profile}/strings/suggest' },
  input: z.strictObject({ profile: profileRef, key: keyName }),
  output: z.object({ forms: z.array(form) }),
  run: async (context, { profile, key }) => suggest(context, await findProfile(context.project, profile), key),
});
