import type { Time } from './records.ts';

export const TEXT_STATUSES = ['waiting', 'drafted', 'failed', 'reviewed', 'dropped'] as const;

/** A text that an app met at run time, with one profile's translation. It is in no release and no file. */
export interface RuntimeText {
  profileId: string;
  /** A digest of the syntax and the source, so the same in every profile. */
  id: string;
  syntax: 'plain' | 'icu';
  /** Empty once it is dropped. */
  source: string;
  value: string | null;
  status: (typeof TEXT_STATUSES)[number];
  /** Who wrote or approved the value: a person's name, or the machine's origin. */
  author: string | null;
  /** Why there is no draft. */
  reason: string | null;
  /** The key under which a person accepted it into the source file. */
  acceptedAs: string | null;
  createdAt: Time;
  /** Null for what a person reviewed. */
  expiresAt: Time | null;
}
