import { resolve } from 'node:path';
import type { Invocation } from '../command.ts';

/** A server's data folder. */
export const dataDir = ({ dir }: Invocation, data: string | undefined): string =>
  resolve(dir, data ?? (process.env.LOCALEOPS_DATA || '.localeops'));
