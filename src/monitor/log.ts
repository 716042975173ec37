import { type Logger, pino } from 'pino';
import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import { secretSettings, withoutSecrets } from './problems.ts';

const levelSchema = z.enum(['debug', 'info', 'warn', 'error']);

const LONGEST_MESSAGE = 2000;

/** One JSON object a line, on stderr. */
export function openLog(env: Env): Logger {
  const level = levelSchema.safeParse(env.LOCALEOPS_LOG_LEVEL?.trim() || 'info').data;
  if (!level) {
    throw new UserError('invalid_config', `LOCALEOPS_LOG_LEVEL must be one of ${levelSchema.options.join(', ')}.`);
  }
  // A log that cannot be written, as on a full disk, must not end the server.
  process.stderr.on('error', () => undefined);
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino({ level, base: null, timestamp: pino.stdTimeFunctions.isoTime, formatters }, process.stderr);
}

/** Makes an error's text fit for the log. Parsers and databases repeat their input in double quotes, so that goes too. */
export function scrubber(env: Env): (text: string) => string {
  const secrets = secretSettings(env);
  return (text) => withoutSecrets(text, secrets).replace(/".*"/s, '"…"').slice(0, LONGEST_MESSAGE);
}

/** Where an error arose, without its message. */
export const framesOf = (error: unknown): string[] | undefined =>
  error instanceof Error
    ? error.stack
        ?.replace(error.message, '')
        .split(/\n +at /)
        .slice(1)
    : undefined;
