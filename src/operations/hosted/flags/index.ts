import { UserError } from '../../../catalog/errors.ts';
import { own } from '../../../flags/schema.ts';
import type { Operation } from '../operation.ts';
import { exportFlags, importFlags } from './archive.ts';
import { experiments } from './experiments.ts';
import * as file from './file.ts';
import { configs, events, gates, listAttributes, metrics, universes } from './items.ts';
import { killGate, liftKill, proposeWinner, startExperiment, stopExperiment } from './switches.ts';

export const SECTION_OPERATIONS = { gates, configs, experiments, universes, events, metrics };

type Section = (typeof SECTION_OPERATIONS)[keyof typeof SECTION_OPERATIONS];

/** The operations on one kind of item, which may be named in the singular. */
export function operationsOf(kind: string) {
  const found = own<Section>(SECTION_OPERATIONS, kind) ?? own<Section>(SECTION_OPERATIONS, `${kind}s`);
  if (found) return found;
  throw new UserError(
    'invalid_input',
    `There is no kind "${kind}". Give one of: ${Object.keys(SECTION_OPERATIONS).join(', ')}.`,
  );
}

export const FLAG_OPERATIONS: readonly Operation[] = [
  ...Object.values(file),
  ...Object.values(SECTION_OPERATIONS).flatMap((section) => Object.values<Operation>(section)),
  listAttributes,
  killGate,
  liftKill,
  startExperiment,
  stopExperiment,
  proposeWinner,
  exportFlags,
  importFlags,
];
