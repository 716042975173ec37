import * as z from 'zod';
import { FINDING_CODES } from '../../catalog/finding.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Definition } from '../define.ts';

/** What an operation on files alone is given. */
export interface FilesContext {
  dir: string;
  env: Env;
  /** A check of a change may leave the locales that the change does not touch out of its coverage. */
  onlyTouched?: boolean;
}

export const findingsSchema = z.array(
  z.object({
    severity: z.enum(['error', 'warning']),
    code: z.enum(FINDING_CODES),
    file: z.string(),
    line: z.int(),
    locale: z.string(),
    key: z.string().nullable(),
    message: z.string(),
  }),
);

export const coverageSchema = z.record(
  z.string(),
  z.object({ total: z.int(), translated: z.int(), missing: z.int(), stale: z.int() }),
);

export const onFiles = <Input extends z.ZodObject, Output extends z.ZodType>(
  definition: Definition<FilesContext, Input, Output>,
) => definition;
