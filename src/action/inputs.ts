import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { getInput } from '@actions/core';
import { parse } from 'yaml';
import { messageOf, UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';

export interface Inputs {
  command: string;
  /** The operation's own input. */
  input: Record<string, unknown>;
  dir: string;
  githubToken: string;
  server: string;
  token: string;
  dryRun: boolean;
  outputFile: string | undefined;
  /** From 0 to 1. */
  minCoverage: number | undefined;
  /** The runner's environment, with the model's key in it. */
  env: Env;
}

const invalid = (message: string) => new UserError('invalid_input', message);

function operationInput(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = parse(text, { logLevel: 'error' }) ?? {};
  } catch (error) {
    throw invalid(`input is neither JSON nor YAML: ${messageOf(error).split('\n')[0]}`);
  }
  if (typeof value === 'object' && !Array.isArray(value)) return { ...value };
  throw invalid('input must be a map of names to values, such as "profile: fr:prod".');
}

function share(text: string): number | undefined {
  if (!text) return undefined;
  const [, digits, percent] = /^(\d*\.?\d+) ?(%)?$/.exec(text) ?? [];
  const value = percent || Number(digits) > 1 ? Number(digits) / 100 : Number(digits);
  if (value <= 1) return value;
  throw invalid(`min-coverage is "${text}". Give a share such as 0.9, or a percentage such as 90.`);
}

function flag(name: string): boolean {
  const text = getInput(name).toLowerCase();
  if (['', 'true', 'false'].includes(text)) return text === 'true';
  throw invalid(`${name} is "${getInput(name)}". Give true or false.`);
}

export const secretsIn = (env: Env): string[] =>
  [
    ...['github-token', 'token', 'anthropic-api-key', 'openai-api-key'].map((name) => getInput(name)),
    env.LOCALEOPS_TOKEN,
    env.ANTHROPIC_API_KEY,
    env.OPENAI_API_KEY,
  ]
    .flatMap((secret) => secret?.split(/\s+/) ?? [])
    .filter(Boolean);

export function readInputs(env: Env): Inputs {
  const dir = resolve(env.GITHUB_WORKSPACE ?? '.', getInput('working-directory'));
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw invalid(`working-directory: there is no folder ${dir}. Correct it, or run actions/checkout first.`);
  }
  return {
    command: getInput('command') || 'check',
    input: operationInput(getInput('input', { trimWhitespace: false })),
    dir,
    githubToken: getInput('github-token'),
    server: getInput('server') || (env.LOCALEOPS_URL ?? ''),
    token: getInput('token') || (env.LOCALEOPS_TOKEN?.trim() ?? ''),
    dryRun: flag('dry-run'),
    outputFile: getInput('output-file') ? resolve(env.GITHUB_WORKSPACE ?? '.', getInput('output-file')) : undefined,
    minCoverage: share(getInput('min-coverage')),
    env: {
      ...env,
      ANTHROPIC_API_KEY: getInput('anthropic-api-key') || env.ANTHROPIC_API_KEY,
      OPENAI_API_KEY: getInput('openai-api-key') || env.OPENAI_API_KEY,
    },
  };
}
