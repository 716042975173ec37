import { z } from 'zod';
import { DAY } from '../catalog/time.ts';
import { hashToken } from '../store/credentials.ts';
import type { Notes } from '../store/store.ts';
import { vault } from './vault.ts';

export const LINK_DAYS = 7;

/** Rights borrowed from a token, by its hash. They end when the token is revoked. */
export const grantSchema = z.object({ lookup: z.string(), name: z.string().optional() });
export type Grant = z.output<typeof grantSchema>;

const links = vault('link', grantSchema);

/** A link that signs in once, with the token's rights, and under its name unless another is given. */
export async function issueLink(notes: Notes, url: string, token: string, name?: string): Promise<string> {
  return `${url}/signin/${await links.put(notes, { lookup: hashToken(token), name }, Date.now() + LINK_DAYS * DAY)}`;
}

export const redeemLink = (notes: Notes, code: string): Promise<Grant | undefined> => links.take(notes, code);
