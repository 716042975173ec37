// A build for browsers takes on-demand.ts in place of this file: see `browser` in package.json.
import type { Bundle } from '../types.ts';
import { allSyntaxes } from './all.ts';
import { icu } from './icu.ts';

export const setup = allSyntaxes(icu);

/** Loads the formatters that the bundles need. Undefined when there is nothing to wait for. It never rejects. */
export const loadSyntaxes = (_bundles: readonly Bundle[]): Promise<unknown> | undefined => undefined;
