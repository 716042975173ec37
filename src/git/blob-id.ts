import { createHash } from 'node:crypto';

/** The id that Git gives to this content, in a repository whose ids look like `sample`. */
export function blobId(bytes: Uint8Array, sample: string): string {
  return createHash(sample.length === 64 ? 'sha256' : 'sha1')
    .update(`blob ${bytes.length}\0`)
    .update(bytes)
    .digest('hex');
}
