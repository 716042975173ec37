import * as z from 'zod';
import { findConfig } from '../../git/worktree/root.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import type { Definition } from '../define.ts';
import type { TransferContext } from '../transfer/shared.ts';
import { deliveryOf, serviceUrl } from './delivery.ts';

/** What a site publishes at /.well-known/i18n.json. */
export const manifestSchema = z.object({
  version: z.literal(1),
  url: z.string().nullable().default(null).describe('The service that delivers the strings'),
  publicKey: z.string().nullable().default(null),
  source: z.string().nullable().default(null).describe('The source profile'),
  profiles: z.array(z.object({ name: z.string(), locale: z.string() })),
  glossary: z
    .array(
      z.object({
        term: z.string(),
        policy: z.enum(['keep', 'translate_as']),
        translations: z.record(z.string(), z.string()).optional(),
      }),
    )
    .default([]),
});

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
