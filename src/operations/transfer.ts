import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import { inBatches } from '../catalog/group.ts';
import type { HostedProject, Write } from '../sync/transfer/protocol.ts';
import { transferInput, transferOutput } from '../sync/transfer/protocol.ts';
import { pullStrings } from '../sync/transfer/pull.ts';
import { pushStrings } from '../sync/transfer/push.ts';
import type { TransferSetting } from '../sync/transfer/session.ts';
import type { Client } from './client.ts';
import type { Definition } from './define.ts';
import type { FilesContext } from './files/shared.ts';
import { deleteKeys, MAX_BULK_KEYS, upsertKeys } from './hosted/bulk.ts';
import { getDraft, listDrafts } from './hosted/drafts.ts';
import { createProfile, exportProfile } from './hosted/profiles.ts';
import { getRules, setRules } from './hosted/rules.ts';
import { whoami } from './hosted/whoami.ts';
import { allPages, allProfiles } from './pages.ts';

/** What an operation that moves strings between files and a project is given. */
export interface TransferContext extends FilesContext {
  client: Client;
  progress?(state: { done: number; total: number }): void;
  signal?: AbortSignal;
}

export const batches = <Item>(items: readonly Item[]): Item[][] => inBatches(items, MAX_BULK_KEYS);

/** Sends writes in bulk, and yields each batch with the reasons for the keys that it refused. */
export async function* send({ client, signal }: TransferContext, profile: string, writes: readonly Write[]) {
  // Deletions go first, since `spade` may be in the way of `spade.title`.
  for (const batch of batches(writes.filter(({ value }) => value === null))) {
    await client.call(deleteKeys, { profile, keys: batch.map(({ key }) => key) }, { signal });
    yield { batch, refused: new Map<string, string>() };
  }
  for (const batch of batches(writes.filter(({ value }) => value !== null))) {
    const { errors } = await client.call(upsertKeys, { profile, keys: batch, upsert: true }, { signal });
    yield { batch, refused: new Map(errors.map(({ key, message }) => [key, message])) };
  }
}

/** Undefined where the server is from before there was such a route. */
export const unlessOlderServer = <Answer>(call: Promise<Answer>): Promise<Answer | undefined> =>
  call.catch((error) => {
    if (error instanceof UserError && error.code === 'not_found') return undefined;
    throw error;
  });

export const rulesAt = ({ client, signal }: TransferContext, environment: string) =>
  unlessOlderServer(client.call(getRules, { environment }, { signal }));

async function proposedFor({ client, signal }: TransferContext, target: string) {
  const values = new Map<string, string | null>();
  const drafts = await allPages((page) =>
    client.call(listDrafts, { target, status: 'submitted', ...page }, { signal }),
  );
  for (const { id } of drafts) {
    for (const { key, value, status, origin } of (await client.call(getDraft, { id }, { signal })).entries)
      if (status === 'pending' && origin !== 'human') values.set(key, value);
  }
  return values;
}

function settingOf(context: TransferContext): TransferSetting {
  const { client, signal } = context;
  const project: HostedProject = {
    environments: async () => (await client.call(whoami, {}, { signal })).environments,
    profiles: () => allProfiles(client, signal),
    read: (profile) => client.call(exportProfile, { profile }, { signal }),
    create: (name) => client.call(createProfile, { name }, { signal }),
    proposed: (profile) => proposedFor(context, profile),
    rules: (environment) => rulesAt(context, environment),
    setRules: (environment, rules) => client.call(setRules, { environment, rules }, { signal }),
    write: (profile, writes) => send(context, profile, writes),
  };
  return { ...context, project };
}

export const push: Definition<TransferContext, typeof transferInput, typeof transferOutput> = {
  name: 'push',
  summary: "Send the working tree's new and changed strings to the hosted profiles. Hosted edits stay.",
  input: transferInput,
  output: transferOutput,
  run: (context, options) => pushStrings(settingOf(context), options),
};

const pullInput = transferInput.extend({
  released: z.boolean().default(false).describe('Take the live release, in place of the hosted values'),
});

const pullOutput = transferOutput.extend({
  files: z.array(z.string()).describe('Those written'),
  unlisted: z.array(z.string()).describe('Hosted locales that localeops.yml leaves out. Name one to pull it'),
});

export const pull: Definition<TransferContext, typeof pullInput, typeof pullOutput> = {
  name: 'pull',
  summary: "Splice new and changed hosted strings into the working tree's files. Local edits stay.",
  input: pullInput,
  output: pullOutput,
  run: (context, options) => pullStrings(settingOf(context), options),
};
