import * as z from 'zod';
import { manifestSchema } from '../../code/site/manifest.ts';
import { findConfig } from '../../git/worktree/root.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import type { Definition } from '../define.ts';
import type { TransferContext } from '../transfer.ts';
import { deliveryOf, serviceUrl } from './delivery.ts';

const input = z.strictObject({ environment: z.string().optional(), url: serviceUrl.optional() });

export const exportManifest: Definition<TransferContext, typeof input, typeof manifestSchema> = {
  name: 'export-manifest',
  summary:
    "Get the manifest with which a site tells tools of its profiles and its glossary, which is the local config's.",
  input,
  output: manifestSchema,
  async run(context, { environment, url }) {
    const { client, dir, env } = context;
    const { publicKey, source, profiles } = await deliveryOf(context, environment);
    return {
      version: 1,
      url: url ?? (client.isRemote ? client.where : null),
      publicKey: publicKey ?? null,
      source: source.name,
      profiles: profiles.map(({ name, locale }) => ({ name, locale })),
      glossary: findConfig(dir) ? (await openWorkspace(dir, env)).config.translate.glossary : [],
    };
  },
};
