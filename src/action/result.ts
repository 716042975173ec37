import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { notice, setOutput } from '@actions/core';
import { messageOf, UserError } from '../catalog/errors.ts';
import type { Inputs } from './inputs.ts';

/** Linux starts no program that has a variable of over 128 KiB, so a step could not take more through `env`. */
const MOST_ENV_BYTES = 120_000;

function write(file: string, result: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${result}\n`);
  } catch (error) {
    const cause = `The command ran, but output-file cannot be written: ${messageOf(error)}`;
    throw new UserError('failed', `${cause}. Give the path of a file in the workspace.`);
  }
}

/** Hands over the command's answer. A large one always gets a file, and with `output-file` it is only there. */
export function setResult({ outputFile, env }: Inputs, result: string): void {
  const bytes = Buffer.byteLength(result);
  const isLarge = bytes > MOST_ENV_BYTES;
  const temporary = () => join(mkdtempSync(join(env.RUNNER_TEMP ?? tmpdir(), 'localeops-')), 'result.json');
  const file = outputFile ?? (isLarge ? temporary() : '');
  if (file) write(file, result);
  if (isLarge && !outputFile) {
    notice('The result is too large to pass through env. Read the file that result-file names, or set output-file.');
  }
  setOutput('result-file', file);
  setOutput('result', isLarge && outputFile ? JSON.stringify({ file, bytes }) : result);
}
