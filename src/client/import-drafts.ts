import { UserError } from '../catalog/errors.ts';
import { createDraft, updateDraftKeys } from '../operations/hosted/drafts.ts';
import type { TransferContext } from '../operations/transfer.ts';
import { batches } from '../operations/transfer.ts';
import type { Skip } from '../sync/transfer/protocol.ts';
import { type Archive, pendingDrafts } from './export.ts';

type Entry = { key: string; value: string };

/** One unknown key makes the server refuse a whole request, so it is halved until that key is found. */
async function fill(context: TransferContext, id: string, keys: Entry[]): Promise<{ key: string; message: string }[]> {
  try {
    await context.client.call(updateDraftKeys, { id, keys }, { signal: context.signal });
    return [];
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'not_found') throw error;
    if (keys.length === 1) return keys.map(({ key }) => ({ key, message: error.message }));
    const half = keys.length >> 1;
    return [...(await fill(context, id, keys.slice(0, half))), ...(await fill(context, id, keys.slice(half)))];
  }
}

/** Every draft comes back open, since submitting one may write it straight into its profile. Returns how many. */
export async function importDrafts(context: TransferContext, archive: Archive, skipped: Skip[]): Promise<number> {
  const idOf = (target: string, { key, value }: { key: string; value: string | null }) =>
    JSON.stringify([target, key, value]);
  const present = await pendingDrafts(context);
  const known = new Set(present.flatMap(({ target, entries }) => entries.map((entry) => idOf(target, entry))));
  let opened = 0;
  for (const { source, target, entries } of archive.drafts) {
    const keys = entries.flatMap(({ key, value }) =>
      value === null || known.has(idOf(target, { key, value })) ? [] : { key, value },
    );
    if (keys.length === 0) continue;
    const { id } = await context.client.call(createDraft, { source, target }, { signal: context.signal });
    opened++;
    for (const batch of batches(keys)) {
      for (const fault of await fill(context, id, batch))
        skipped.push({ profile: target, reason: 'refused', ...fault });
    }
  }
  for (const { profile, key, hosted } of archive.conflicts) {
    const message = `It was in an open conflict, and has Git's value. The hosted one was ${JSON.stringify(hosted)}.`;
    skipped.push({ profile, key, reason: 'conflict', message });
  }
  return opened;
}
