import { UserError } from './errors.ts';

export const MAX_KEY_LENGTH = 4096;
export const MAX_VALUE_BYTES = 64 * 1024;
export const MAX_ALIAS_EXPANSION = 10;

/** The limits that an operator can raise. */
export interface Limits {
  fileBytes: number;
  depth: number;
  files: number;
}

export const DEFAULT_LIMITS: Limits = { fileBytes: 20 * 1024 * 1024, depth: 64, files: 20_000 };

export const LIMIT_SETTINGS = {
  fileBytes: 'LOCALEOPS_MAX_FILE_BYTES',
  depth: 'LOCALEOPS_MAX_DEPTH',
  files: 'LOCALEOPS_MAX_FILES',
} as const satisfies Record<keyof Limits, string>;

export type Env = Readonly<Record<string, string | undefined>>;

export function wholeNumberSetting(env: Env, name: string): number | undefined {
  const text = env[name]?.trim();
  if (!text) return undefined;
  if (!/^\d+$/.test(text)) throw new UserError('invalid_config', `${name} must be a whole number, such as 1000.`);
  return Number(text);
}

export function limitsFrom(env: Env): Limits {
  const read = (limit: keyof Limits) => wholeNumberSetting(env, LIMIT_SETTINGS[limit]) ?? DEFAULT_LIMITS[limit];
  return { fileBytes: read('fileBytes'), depth: read('depth'), files: read('files') };
}
