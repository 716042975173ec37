import { z } from 'zod';
import type { Definition } from '../operations/define.ts';
import { listConflicts } from '../operations/hosted/conflicts.ts';
import { getDraft, listDrafts } from '../operations/hosted/drafts.ts';
import { exportProfile } from '../operations/hosted/profiles.ts';
import { allPages, allProfiles } from '../operations/pages.ts';
import type { TransferContext } from '../operations/transfer.ts';
import { ORIGINS } from '../store/records.ts';
import { exportedProfile } from '../sync/transfer/protocol.ts';

const value = z.string().nullable();

export const archiveSchema = z.object({
  format: z.literal('localeops-export'),
  version: z.literal(1),
  profiles: z.array(exportedProfile),
  drafts: z.array(
    z.object({
      source: z.string(),
      target: z.string(),
      submitted: z.boolean(),
      entries: z.array(z.object({ key: z.string(), value, origin: z.enum(ORIGINS) })),
    }),
  ),
  conflicts: z.array(z.object({ profile: z.string(), key: z.string(), base: value, git: value, hosted: value })),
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

const input = z.strictObject({});

export const exportProject: Definition<TransferContext, typeof input, typeof archiveSchema> = {
  name: 'export',
  summary: "Get every profile's hosted and live strings, the pending drafts and the open conflicts. It has no secret.",
  input,
  output: archiveSchema,
  async run(context) {
    const { client, signal } = context;
    const listed = await allProfiles(client, signal);
    const profiles = [];
    for (const { name } of listed) {
      profiles.push(await client.call(exportProfile, { profile: name }, { signal }));
      context.progress?.({ done: profiles.length, total: listed.length });
    }
    const open = await allPages((paging) => client.call(listConflicts, paging, { signal }));
    return {
      format: 'localeops-export',
      version: 1,
      profiles,
      drafts: await pendingDrafts(context),
      conflicts: open.map(({ profile, key, base, git, hosted }) => ({ profile, key, base, git, hosted })),
    };
  },
};
