import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { hashToken } from '../store/credentials.ts';
import type { Notes } from '../store/store.ts';

const CIPHER = 'aes-256-gcm';
const stored = z.object({ version: z.literal(1), iv: z.base64(), tag: z.base64(), data: z.base64() });

export const newSecret = (): string => randomBytes(24).toString('base64url');

/**
 * Values of one kind that only a secret's holder can reach. A note is named by the secret's hash and encrypted with the
 * secret, so a copy of the database signs nobody in and gives away no GitHub token.
 */
export function vault<Schema extends z.ZodType>(kind: string, schema: Schema) {
  const nameOf = (secret: string) => `${kind}:${hashToken(secret)}`;
  const keyOf = (secret: string) => createHmac('sha256', secret).update(kind).digest();

  function open(secret: string, note: unknown): z.output<Schema> | undefined {
    const sealed = stored.safeParse(note).data;
    if (!sealed) return undefined;
    const decipher = createDecipheriv(CIPHER, keyOf(secret), Buffer.from(sealed.iv, 'base64'));
    decipher.setAuthTag(Buffer.from(sealed.tag, 'base64'));
    const text = Buffer.concat([decipher.update(sealed.data, 'base64'), decipher.final()]).toString();
    return schema.safeParse(JSON.parse(text)).data;
  }

  return {
    /** Returns the secret. */
    async put(notes: Notes, value: z.output<Schema>, expiresAt: number, secret = newSecret()): Promise<string> {
      const iv = randomBytes(12);
      const cipher = createCipheriv(CIPHER, keyOf(secret), iv);
      const data = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]).toString('base64');
      const sealed = { version: 1, iv: iv.toString('base64'), tag: cipher.getAuthTag().toString('base64'), data };
      await notes.put({ name: nameOf(secret), value: sealed, expiresAt });
      return secret;
    },
    get: async (notes: Notes, secret: string) => open(secret, await notes.get(nameOf(secret))),
    /** Of two callers, only one gets the value. */
    take: async (notes: Notes, secret: string) => open(secret, await notes.take(nameOf(secret))),
  };
}
