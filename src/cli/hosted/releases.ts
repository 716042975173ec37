import colors from 'picocolors';
import { printable } from '../../catalog/report/printable.ts';
import * as operations from '../../operations/hosted/releases.ts';
import type { Outcome } from '../command.ts';
import type { Hosted, ListOptions } from './define.ts';
import { listed, shortCommit, told, when } from './table.ts';

export const list = ({ client }: Hosted, profile: string, options: ListOptions) =>
  listed(
    options,
    (paging) => client.call(operations.listReleases, { profile, ...paging }),
    'It has no release yet. Make one with localeops publish.',
    {
      id: ({ id }) => id,
      created: ({ createdAt }) => when(createdAt),
      by: ({ createdBy }) => createdBy,
      commit: ({ commit }) => shortCommit(commit),
      live: ({ live }) => (live ? 'live' : ''),
    },
  );

export async function publish(
  { client }: Hosted,
  profile: string,
  { chunk, key }: { chunk?: string; key?: string[] },
): Promise<Outcome> {
  const json = await client.call(operations.publish, { profile, chunk, keys: key });
  const left = json.skipped.map(({ key, message }) => `${colors.red('left out')} ${printable(`${key}: ${message}`)}`);
  return { json, text: () => [...left, `${json.id} is live in ${json.profile}.`].join('\n'), failed: left.length > 0 };
}

export async function rollback({ client }: Hosted, profile: string, release: string | undefined): Promise<Outcome> {
  const json = await client.call(operations.rollback, { profile, release });
  const until = 'until the profile changes in Git or is published';
  return told(json, `${json.id}, from ${when(json.createdAt)}, is live in ${json.profile} ${until}.`);
}
