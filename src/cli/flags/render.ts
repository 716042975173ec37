import { printable } from '../../catalog/report/printable.ts';
import { singular } from '../../flags/changes.ts';
import type { FlagChange } from '../../flags/state.ts';

export const changeLines = (changes: readonly FlagChange[]): string =>
  changes.map(({ section, name, message }) => printable(`${singular(section)} ${name}: ${message}`)).join('\n');
