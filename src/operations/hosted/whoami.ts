import { z } from 'zod';
import { environmentMeant } from '../../hosted/environment.ts';
import { SCOPES } from '../../store/records.ts';
import { sourceProfileOf } from '../../sync/setting.ts';
import { operation } from './operation.ts';

export const whoami = operation({
  name: 'whoami',
  summary: 'Say which project the caller is in, under which name, and with which scopes.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/whoami' },
  input: z.strictObject({}),
  output: z.object({
    project: z.string(),
    name: z.string(),
    scopes: z.array(z.enum(SCOPES)),
    publicKeys: z.array(z.string()).describe('For delivery. They are no secret'),
    environments: z.array(z.object({ environment: z.string(), branch: z.string(), commit: z.string() })),
    source: z.string().nullable().describe('The source profile of prod, or else of the first environment'),
  }),
  run: async ({ project, actor, scopes, loop }) => ({
    project: project.id,
    name: actor,
    scopes: [...scopes],
    publicKeys: (await project.credentials()).filter(({ kind }) => kind === 'public_key').map(({ lookup }) => lookup),
    environments: await project.feeds(),
    source: (await sourceProfileOf(project, await environmentMeant({ project, loop })))?.name ?? null,
  }),
});
