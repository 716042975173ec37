import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { deleteKeys } from '../../operations/hosted/bulk.ts';
import { explainKey } from '../../operations/hosted/explain.ts';
import { listGaps } from '../../operations/hosted/gaps.ts';
import { createKey, deleteKey, keyView, listKeys, updateKey } from '../../operations/hosted/keys.ts';
import { coverage, overview, usage } from '../../operations/hosted/overview.ts';
import { createChunk } from '../../operations/hosted/profiles.ts';
import { searchKeys } from '../../operations/hosted/search.ts';
import { listOf } from '../../operations/hosted/shared.ts';
import { hostedTool, paging, type Tool, tool } from '../tool.ts';

const search = tool({
  name: 'i18n_search_keys',
  description:
    "Find where a text is used: give only `q` to search the names and values of every locale at once, and get each key's source text and file. With `profile`, list or filter that profile's keys.",
  scope: 'read',
  covers: [searchKeys, listKeys],
  input: z.strictObject({
    ...listKeys.input.omit({ perPage: true }).partial({ profile: true }).shape,
    environment: searchKeys.input.shape.environment.describe('Without `profile`. The default is prod'),
    ...paging,
  }),
  output: listOf(z.union([keyView, searchKeys.output.shape.data.element])),
  more: ({ missing, stale, page }) =>
    missing || stale
      ? `For more, call again with page: ${page + 1}. If you fix these first, they leave this list, so then ask for the same page.`
      : undefined,
  async run({ call }, { profile, environment, per_page: perPage, ...filters }) {
    if (profile !== undefined) return call(listKeys, { profile, perPage, ...filters });
    const { q, key, chunk, page, missing, stale } = filters;
    const text = q ?? key;
    if (text && !missing && !stale) return call(searchKeys, { q: text, environment, chunk, page, perPage });
    throw new UserError('invalid_input', 'Give q to search every locale, or a profile such as fr:prod to filter it.');
  },
});

const gaps: Tool = {
  ...hostedTool(listGaps, {
    advice: 'It answers "What is missing in German?" (profile: de:prod), and is where to start when you translate.',
  }),
  more({ undrafted, page, after }, { last }) {
    const onward = `after: ${JSON.stringify(last)} and no page`;
    if (after !== undefined) return `For more, call again with ${onward}.`;
    if (undrafted)
      return `What you draft leaves this list, so then call again with page: ${page}. To pass over any, give ${onward}.`;
    return `For more, call again with page: ${Number(page) + 1}. If you edit keys directly, they leave this list, so then give ${onward}.`;
  },
};

const setKey = tool({
  name: 'i18n_create_key',
  description:
    "Create a key, or set its value whether or not it exists, and get the checks' findings. Where Git feeds the profile, the change goes into the proposal and is live once merged or published. For many translations, use a draft.",
  scope: 'write',
  idempotent: true,
  proposes: true,
  covers: [createKey],
  input: createKey.input,
  output: createKey.output.extend({ created: z.boolean() }),
  async run({ call }, input) {
    try {
      return { ...(await call(createKey, input)), created: true };
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'conflict') throw error;
      return { ...(await call(updateKey, input)), created: false };
    }
  },
});

export const STRING_TOOLS: Tool[] = [
  hostedTool(coverage, { advice: 'It gives every locale in one call.' }),
  hostedTool(overview, { advice: 'With many locales it lists only some, and i18n_coverage has them all.' }),
  gaps,
  search,
  hostedTool(explainKey, { advice: 'If you know only its text, find the key with i18n_search_keys.' }),
  hostedTool(createChunk, { additive: true }),
  setKey,
  hostedTool(updateKey, {
    description:
      "Change the value of a key that exists, and get the checks' findings: this is how to fix one string. It also changes a description or chunk, and confirms that a stale translation still fits (`stale: false`). Where Git feeds the profile, the change goes into the proposal.",
    idempotent: true,
    proposes: true,
  }),
  hostedTool(deleteKeys, { advice: 'Their history stays.', covers: [deleteKeys, deleteKey], proposes: true }),
  hostedTool(usage, { name: 'i18n_usage_summary' }),
];
