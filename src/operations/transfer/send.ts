import { deleteKeys, MAX_BULK_KEYS, upsertKeys } from '../hosted/bulk.ts';
import type { TransferContext } from './shared.ts';

export interface Write {
  key: string;
  /** Null deletes the key. */
  value: string | null;
  chunk?: string;
  description?: string;
  /** The hosted value that the write was decided on. If it has changed since, the server refuses the write. */
  expected: string | null;
}

export function* batches<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let at = 0; at < items.length; at += MAX_BULK_KEYS) yield items.slice(at, at + MAX_BULK_KEYS);
}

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
