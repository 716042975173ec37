import { z } from 'zod';
import { exportFlags as exportAll, flagsArchive, importFlags as importOne } from '../../../hosted/flags/archive.ts';
import { operation } from '../operation.ts';
import { placeToPublish } from './shared.ts';

export const exportFlags = operation({
  name: 'export-flags',
  summary: "Get every environment's flags with their kills, stops and phases, for a rebuild.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/flags/export' },
  input: z.strictObject({}),
  output: z.object({ environments: z.array(flagsArchive) }),
  run: async ({ project }) => ({ environments: await exportAll(project) }),
});

export const importFlags = operation({
  name: 'import-flags',
  summary: "Rebuild one environment's exported flags. Flags that it has already stay.",
  scope: 'publish',
  route: { method: 'POST', path: '/v1/flags/import' },
  idempotent: true,
  input: flagsArchive,
  output: z.object({ isSame: z.boolean().describe('Whether the exported flags are now the live ones') }),
  run: async (caller, saved) => ({ isSame: await importOne(await placeToPublish(caller, saved), saved) }),
});
