import * as z from 'zod';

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
