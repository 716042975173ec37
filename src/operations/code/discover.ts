import * as z from 'zod';
import { findManifest } from '../../code/site/discover.ts';
import { manifestSchema } from '../../code/site/manifest.ts';
import type { Definition } from '../define.ts';

const MOST_SECONDS = 10;

const input = z.strictObject({
  url: z.string().describe('A page of the site, such as https://shop.example'),
  timeout: z.number().positive().max(60).default(MOST_SECONDS).describe('Seconds, for all its requests together'),
});

const output = manifestSchema.extend({ manifestUrl: z.string(), foundBy: z.enum(['link', 'well-known']) });

export const discoverSite: Definition<{ signal?: AbortSignal }, typeof input, typeof output> = {
  name: 'discover-site',
  summary:
    'Read the profiles and glossary that a site publishes, through its page\'s <link rel="i18n-config"> or at /.well-known/i18n.json.',
  input,
  output,
  run: ({ signal }, { url, timeout }) => findManifest(url, timeout, signal),
};
