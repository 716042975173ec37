import { z } from 'zod';
import { flagsArchive } from '../hosted/flags/archive.ts';
import type { Definition } from '../operations/define.ts';
import { listConflicts } from '../operations/hosted/conflicts.ts';
import { getDraft, listDrafts } from '../operations/hosted/drafts.ts';
import { exportFlags } from '../operations/hosted/flags/archive.ts';
import { exportedChange } from '../operations/hosted/history.ts';
import { exportProfile } from '../operations/hosted/profiles.ts';
import { allPages, allProfiles } from '../operations/pages.ts';
import { rulesAt, type TransferContext, unlessOlderServer } from '../operations/transfer.ts';
import { ORIGINS } from '../store/records.ts';
import { pushedRules } from '../sync/pushed-rules.ts';
import { exportedProfile } from '../sync/transfer/protocol.ts';
import { historyOf } from './history.ts';

const value = z.string().nullable();

export const archiveSchema = z.object({
  format: z.literal('localeops-export'),
  version: z.literal(1),
  profiles: z.array(exportedProfile.omit({ renamed: true }).extend({ history: z.array(exportedChange).optional() })),
  drafts: z.array(
    z.object({
      source: z.string(),
      target: z.string(),
      submitted: z.boolean(),
      entries: z.array(z.object({ key: z.string(), value, origin: z.enum(ORIGINS) })),
    }),
  ),
  conflicts: z.array(z.object({ profile: z.string(), key: z.string(), base: value, git: value, hosted: value })),
  flags: z.array(flagsArchive).optional(),
  rules: z.array(z.object({ environment: z.string(), rules: pushedRules })).optional(),
});

export type Archive = z.output<typeof archiveSchema>;

/** The drafts that have entries awaiting review, with just those entries. */
export async function pendingDrafts({ client, signal }: TransferContext): Promise<Archive['drafts']> {
  const drafts: Archive['drafts'] = [];
  for (const status of ['open', 'submitted'] as const) {
    for (const { id } of await allPages((paging) => client.call(listDrafts, { status, ...paging }, { signal }))) {
      const { source, target, ...draft } = await client.call(getDraft, { id }, { signal });
      const entries = draft.entries
        .filter((entry) => entry.status === 'pending')
        .map(({ key, value, origin }) => ({ key, value, origin }));
      if (entries.length > 0) drafts.push({ source, target, submitted: status === 'submitted', entries });
    }
  }
  return drafts;
}

async function flagsOf({ client, signal }: TransferContext): Promise<Pick<Archive, 'flags'>> {
  const flags = (await unlessOlderServer(client.call(exportFlags, {}, { signal })))?.environments;
  return flags?.length ? { flags } : {};
}

async function rulesOf(context: TransferContext, profiles: { environment: string }[]): Promise<Pick<Archive, 'rules'>> {
  const all = [];
  for (const environment of new Set(profiles.map((profile) => profile.environment))) {
    const rules = (await rulesAt(context, environment))?.rules;
    if (rules) all.push({ environment, rules });
  }
  return all.length > 0 ? { rules: all } : {};
}

const input = z.strictObject({});

export const exportProject: Definition<TransferContext, typeof input, typeof archiveSchema> = {
  name: 'export',
  summary:
    "Get every profile's hosted and live strings and their history, the pending drafts, the open conflicts and the flags. It has no secret.",
  input,
  output: archiveSchema,
  async run(context) {
    const { client, signal } = context;
    const listed = await allProfiles(client, signal);
    const profiles = [];
    for (const { name } of listed) {
      const { renamed: _, ...profile } = await client.call(exportProfile, { profile: name }, { signal });
      profiles.push({ ...profile, history: await historyOf(context, name) });
      context.progress?.({ done: profiles.length, total: listed.length });
    }
    const open = await allPages((paging) => client.call(listConflicts, paging, { signal }));
    return {
      format: 'localeops-export',
      version: 1,
      profiles,
      drafts: await pendingDrafts(context),
      conflicts: open.map(({ profile, key, base, git, hosted }) => ({ profile, key, base, git, hosted })),
      ...(await flagsOf(context)),
      ...(await rulesOf(context, listed)),
    };
  },
};
