import { createHash, randomBytes } from 'node:crypto';

export const newId = (kind: string): string => `${kind}_${randomBytes(8).toString('hex')}`;

export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 32);
