import { z } from 'zod';
import { allows, assertMayFeed } from '../../access/caller.ts';
import { UserError } from '../../catalog/errors.ts';
import { askAgain } from '../../hosted/retranslate.ts';
import { iso } from '../../store/records.ts';
import { runUploadPass } from '../../sync/upload/pass.ts';
import { snapshotSchema, wantedLine } from '../../sync/upload/protocol.ts';
import { operation } from './operation.ts';
import { change, list, listOf, messageFinding, paging, rangeOf, time } from './shared.ts';

export const passReport = z.object({
  branch: z.string(),
  environment: z.string().nullable(),
  commit: z.string().nullable().describe('The commit attempted'),
  applied: z.string().nullable().describe('The commit that the profiles reflect afterwards'),
  failure: z.string().nullable().describe('Why the pass stopped early'),
  created: z.int(),
  updated: z.int(),
  deleted: z.int(),
  conflicts: z.int().describe('Conflicts that this pass opened'),
  drafted: z.int(),
  declined: z.int(),
  errors: z
    .array(messageFinding.extend({ file: z.string(), line: z.int(), locale: z.string(), key: z.string().nullable() }))
    .describe('Files that cannot be read, and keys that two places have'),
  held: z.array(z.object({ file: z.string(), keys: z.int() })).describe('Mass removals that await confirmation'),
  skipped: z.array(z.object({ reason: z.string(), message: z.string() })),
  releases: z.array(z.object({ profile: z.string(), id: z.string() })),
  proposal: z.object({ branch: z.string(), commit: z.string(), entries: z.int(), changed: z.boolean() }).nullable(),
  flags: z.object({ release: z.int(), changes: z.int() }).optional().describe('When the flags file was released'),
  forecast: z
    .object({
      provider: z.string(),
      strings: z.int().describe('How many would go to the provider'),
      locales: z.record(z.string(), z.int()).describe('Drafts by locale'),
      estimate: z.object({ input: z.number(), output: z.number() }).describe('Tokens'),
    })
    .optional()
    .describe('After a dry run: what would be drafted'),
});

export const sync = operation({
  name: 'sync',
  summary: 'Run a pass: read the branch, reconcile, release, draft and propose. Answers when it has ended.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/sync', isLarge: true },
  input: z.strictObject({
    branch: z.string().optional().describe('The default branch, unless given'),
    confirm: z.boolean().optional().describe('Let through the removals that the last pass held'),
    dryRun: z.boolean().optional().describe('Say what would be changed, released and drafted, and change nothing'),
    draft: z
      .boolean()
      .optional()
      .describe("false proposes people's edits only: it drafts nothing and calls no provider"),
    snapshot: snapshotSchema
      .optional()
      .describe("For a project without a repository: the branch's head, from a client"),
  }),
  output: passReport.extend({
    wanted: z.array(wantedLine).optional().describe('For a snapshot: the lines that the client should propose'),
  }),
  async run(context, { snapshot, ...request }) {
    if (snapshot) {
      const branch = request.branch ?? snapshot.defaultBranch;
      assertMayFeed(context, branch, request.dryRun);
      const mayChangeDefault = request.confirm === true && allows(context.scopes, 'admin');
      return runUploadPass(context, { branch, snapshot, mayChangeDefault }, request);
    }
    if (context.loop) return context.loop.run(request);
    const message = 'This project has no repository on the server. Run localeops sync in a clone, or use the Action.';
    throw new UserError('invalid_input', message);
  },
});

export const listSyncs = operation({
  name: 'list-syncs',
  summary: 'List passes, newest first: what each attempted, applied and skipped.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/syncs' },
  input: z.strictObject(paging),
  output: listOf(passReport.extend({ id: z.string(), startedAt: time, endedAt: time })),
  run: async ({ project }, input) =>
    list(await project.passes(rangeOf(input)), input, ({ id, report, startedAt, endedAt }) => ({
      id,
      ...report,
      startedAt: iso(startedAt),
      endedAt: iso(endedAt),
    })),
});

export const retranslate = operation({
  name: 'retranslate',
  summary: 'Ask the loop to draft declined and failed keys again, and to resume backfill.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/retranslate' },
  input: z.strictObject({
    environment: z.string().optional().describe('The default is every one that a branch feeds'),
    locale: z.string().optional(),
    key: z.string().optional().describe('A key, or a glob in which * crosses dots'),
    redo: z.boolean().default(false).describe('Also replace machine drafts that await review'),
  }),
  output: z.object({ asked: z.int().describe('Messages that were declined, failed or drafted, and now are not') }),
  run: (context, input) => change(context, (work) => askAgain(work, input)),
});
