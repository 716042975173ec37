import { readFileSync } from 'node:fs';
import { messageOf, UserError } from '../catalog/errors.ts';
import { decodeText } from '../catalog/formats/encoding.ts';

/** Node's own message, without the path that follows it. */
export const causeOf = (error: unknown) => messageOf(error).split(',')[0];

/** The text of a file that a command was given. PowerShell's `>` writes UTF-16, or UTF-8 with a byte-order mark. */
export function readNamedFile(path: string): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UserError('invalid_input', `${path} cannot be read (${causeOf(error)}). Check the path.`);
  }
  const decoded = decodeText(bytes);
  if (decoded.ok) return decoded.text;
  throw new UserError('invalid_input', `${path}:${decoded.line}: ${decoded.message}`);
}
