import * as z from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
import { whoami } from '../hosted/whoami.ts';
import { allProfiles } from '../pages.ts';
import type { TransferContext } from '../transfer.ts';

/** An address that can be published: it has no password, query or fragment, and ends in no slash. */
export const serviceUrl = z
  .string()
  .regex(
    /^https?:\/\/[^\s/@?#]+(?:\/[^\s?#]*)?$/,
    'Give an address such as https://strings.example, with no password or query',
  )
  .overwrite((url) => url.replace(/\/+$/, ''));

/** What an app needs to know to read one environment. All of it is public. */
export async function deliveryOf(
  { client, signal }: Pick<TransferContext, 'client' | 'signal'>,
  wanted: string | undefined,
) {
  const [me, all] = await Promise.all([client.call(whoami, {}, { signal }), allProfiles(client, signal)]);
  const main = parseProfileName(me.source ?? '') ?? all[0];
  if (!main)
    throw new UserError('not_found', 'The project has no profile yet. Sync it, or create one such as en:prod.');
  const environment = wanted ?? main.environment;
  const profiles = all.filter((profile) => profile.environment === environment);
  const source = profiles.find(({ locale }) => locale === main.locale) ?? profiles[0];
  if (!source) {
    const known = [...new Set(all.map((profile) => profile.environment))].join(', ');
    throw new UserError('not_found', `The project has no environment ${environment}. Give one of: ${known}.`);
  }
  return { publicKey: me.publicKeys.at(-1), environment, source, profiles };
}
