import * as z from 'zod';
import { text } from './fields.ts';

export const runtimeSettings = z.strictObject({
  serve: z
    .enum(['reviewed', 'drafts'])
    .default('reviewed')
    .describe('Whether apps get only what a person reviewed, or drafts too.'),
  stored: z.int().min(0).default(20_000).describe('The most unreviewed texts that are kept, over all locales.'),
  perMinute: z.int().min(0).default(2000).describe('The most new texts that are taken in a minute.'),
  dailyTokens: z.int().min(0).default(500_000).describe("The model's tokens that such texts may cost in a day."),
  days: z
    .int()
    .min(1)
    .max(3650)
    .default(30)
    .describe('How long an unreviewed text is kept after it was last asked for.'),
});

export const site = text((address) =>
  /^https?:\/\/[^\s@#*]+$/i.test(address) && URL.canParse(address)
    ? undefined
    : 'is no address of a site. Give one such as https://shop.example, with no wildcard',
);
