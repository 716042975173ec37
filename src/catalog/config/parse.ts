import { UserError } from '../errors.ts';
import { decodeText } from '../formats/encoding.ts';
import { printable } from '../report/printable.ts';
import { explain } from './explain.ts';
import { contradictions, normalize } from './normalize.ts';
import { configSchema } from './schema.ts';
import type { Config } from './types.ts';
import { readSettings } from './yaml.ts';

export const MAX_CONFIG_BYTES = 1024 * 1024;
const MAX_FAULTS_SHOWN = 10;

/** Reads an untrusted `localeops.yml`. `path` is only for messages. */
export function parseConfig(bytes: Uint8Array, path: string): Config {
  const invalid = (line: number, message: string) =>
    new UserError('invalid_config', printable(`${path}:${line}: ${message}`));
  if (bytes.length > MAX_CONFIG_BYTES) throw invalid(1, 'The config is larger than the limit of 1 MiB. Shorten it.');
  const decoded = decodeText(bytes);
  if (!decoded.ok) throw invalid(decoded.line, decoded.message);

  const { written, lineOf } = readSettings(decoded.text, invalid);
  const parsed = configSchema.safeParse(written, { reportInput: true });
  const faults = parsed.success ? [...contradictions(parsed.data)] : explain(parsed.error.issues);
  if (parsed.success && faults.length === 0) return normalize(parsed.data);
  const lines = faults.slice(0, MAX_FAULTS_SHOWN).map((fault) => `${path}:${lineOf(fault.path)}: ${fault.message}`);
  throw new UserError('invalid_config', lines.map(printable).join('\n'));
}
