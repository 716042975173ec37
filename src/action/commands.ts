import { nearest } from '../catalog/config/nearest.ts';
import { UserError } from '../catalog/errors.ts';
import { status } from '../operations/files/status.ts';
import { OPERATIONS } from '../operations/hosted/index.ts';
import { pull, push } from '../operations/transfer.ts';
import { doctor } from './doctor.ts';
import { check, onFiles } from './files.ts';
import { coverage, exportProject, hosted, transfer } from './hosted.ts';
import type { Inputs } from './inputs.ts';
import type { Outcome } from './outcome.ts';
import { sync } from './sync.ts';
import { translate } from './translate.ts';

export type Command = (inputs: Inputs) => Promise<Outcome>;

/** An operation on files that reports findings joins as `status` does. It must load no native module. */
const COMMANDS = new Map<string, Command>([
  ...OPERATIONS.map((operation) => [operation.name, hosted(operation)] as const),
  ['check', check],
  ['status', onFiles(status)],
  ['doctor', doctor],
  ['translate', translate],
  ['sync', sync],
  ['pull', transfer(pull)],
  ['push', transfer(push)],
  ['export', exportProject],
  ['coverage', coverage],
]);

const MEASURING = ['check', 'status', 'coverage'];

export function commandNamed({ command, minCoverage }: Inputs): Command {
  const found = COMMANDS.get(command);
  if (!found) {
    const names = [...COMMANDS.keys()].sort();
    const near = nearest(command, names);
    const fix = near ? `Did you mean ${near}?` : `Give one of: ${names.join(', ')}.`;
    throw new UserError('invalid_input', `There is no command "${command}". ${fix}`);
  }
  if (minCoverage !== undefined && !MEASURING.includes(command)) {
    throw new UserError('invalid_input', `min-coverage works with ${MEASURING.join(', ')}. Remove it from this step.`);
  }
  return found;
}
