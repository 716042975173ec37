import * as z from 'zod';

export const filesInput = z
  .array(z.string().min(1))
  .optional()
  .describe('Files, folders or globs, from the working directory. Default: all that Git does not ignore.');

export const keyPrefixInput = z
  .string()
  .regex(/^[\w/-]+(?:\.[\w-]+)*\.?$/, 'Give letters, digits, - and _, with dots between the parts, such as shop.cart')
  .optional()
  .describe("Put before each new key. A chunk's own prefix sends the keys to that chunk's file.");

export const place = { file: z.string(), line: z.int(), column: z.int() };

export const unreadSchema = z
  .array(z.object({ file: z.string(), line: z.int(), message: z.string() }))
  .describe('Files that could not be read, or only in part');
