import { z } from 'zod';
import type { GlossaryTerm } from '../../catalog/config/types.ts';
import { UserError } from '../../catalog/errors.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
import { fillDraftVia, KEY_VARIABLE } from '../../client/translate-here.ts';
import { prepareTranslation, recordTranslations } from '../../operations/hosted/draft-remote.ts';
import { draftRef, getDraft, translateDraft } from '../../operations/hosted/drafts.ts';
import { whoami } from '../../operations/hosted/whoami.ts';
import { type ToolContext, tool } from '../tool.ts';

const DO_IT_YOURSELF = 'translate them yourself with i18n_list_gaps and i18n_update_draft_keys';

const term = z
  .object({
    term: z.string().min(1),
    policy: z.enum(['keep', 'translate_as']),
    translation: z.string().min(1).optional().describe('For translate_as'),
  })
  .catchall(z.string());

const input = z.strictObject({
  draft_id: draftRef,
  source_profile: z.string().optional().describe("If given, it must be the draft's"),
  target_profile: z.string().optional().describe("If given, it must be the draft's"),
  glossary: z.array(term).max(500).default([]).describe("Added to localeops.yml's for this call"),
  anthropic_api_key_env: z
    .string()
    .regex(/^(?=.*ANTHROPIC)[A-Z0-9_]+$/, 'must be the name of an environment variable with ANTHROPIC in its name')
    .optional()
    .describe(`The name of the variable that holds the key, never the key. The default is ${KEY_VARIABLE}`),
  max_parallel: z.int().min(1).max(16).optional().describe('Requests at once. The default is 4'),
  ...translateDraft.input.omit({ id: true }).shape,
});

type Input = z.output<typeof input>;

/** A term may also be written as in localeops.yml, with a field for each locale. */
function termFor({ term: text, policy, translation, ...others }: z.output<typeof term>, locale: string): GlossaryTerm {
  if (policy === 'keep') return { term: text, policy };
  const named = Object.entries(others).flatMap(([name, value]) => {
    const canonical = canonicalLocale(name);
    return canonical ? [[canonical, value] as const] : [];
  });
  const translations = translation ? { [locale]: translation } : Object.fromEntries(named);
  if (Object.keys(translations).length > 0) return { term: text, policy, translations };
  throw new UserError('invalid_input', `glossary: "${text}" has the policy translate_as, so give its translation.`);
}

function assertProfiles(draft: { id: string; source: string; target: string }, given: Input): void {
  for (const side of ['source', 'target'] as const) {
    const named = given[`${side}_profile`];
    if (named === undefined || parseProfileName(named)?.name === draft[side]) continue;
    const message = `${side}_profile: the ${side} of ${draft.id} is ${draft[side]}. For another, call i18n_create_draft.`;
    throw new UserError('invalid_input', message);
  }
}

/** The local store has no dashboard. */
async function reviewUrl({ backend, call }: ToolContext, id: string): Promise<string> {
  const server = backend.server();
  return server ? `${server}/p/${(await call(whoami, {})).project}/drafts/${id}` : `localeops://i18n/drafts/${id}`;
}

export const translateDraftTool = tool({
  name: 'i18n_translate_draft',
  description:
    "Fill a draft with its target's missing and stale keys: from translation memory, then by calling the model from this machine, at the user's cost. Values are checked, and none replaces a person's. If it is stopped, what had finished is kept.",
  scope: 'write',
  only: 'stdio',
  additive: true,
  openWorld: true,
  covers: [prepareTranslation, recordTranslations],
  input,
  output: z.object({
    draft_id: z.string(),
    translated_key_count: z.int(),
    failed_key_count: z.int(),
    review_url: z.string().describe("The dashboard's page or, with no server, the draft's resource"),
    remaining_key_count: translateDraft.output.shape.remaining,
    failed: translateDraft.output.shape.failed,
    stopped: translateDraft.output.shape.stopped,
  }),
  async run(context, given) {
    const { backend, signal, progress } = context;
    const draft = await context.call(getDraft, { id: given.draft_id, perPage: 1 });
    assertProfiles(draft, given);
    const { keys, limit, provider, anthropic_api_key_env: keyVariable, max_parallel: maxParallel } = given;
    const locale = parseProfileName(draft.target)?.locale ?? draft.target;
    const glossary = given.glossary.map((each) => termFor(each, locale));
    const wanted = { id: draft.id, keys, limit, provider, keyVariable, maxParallel, glossary };
    const session = { env: backend.env, signal, progress, otherwise: DO_IT_YOURSELF };
    const { translated, failed, remaining, stopped } = await fillDraftVia(backend.client, { ...wanted, ...session });
    if (stopped && translated === 0) throw new UserError('failed', stopped);
    const isDone = translated + remaining === 0;
    return {
      draft_id: draft.id,
      translated_key_count: translated,
      failed_key_count: failed.length,
      review_url: await reviewUrl(context, draft.id),
      remaining_key_count: remaining,
      failed,
      stopped,
      next: isDone
        ? 'Each gap is in a draft already, or was declined or ignored. i18n_list_gaps shows them.'
        : 'Review the draft with get_resource, and then call i18n_submit_draft.',
    };
  },
});
