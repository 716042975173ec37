import colors from 'picocolors';
import { printable } from '../../catalog/report/printable.ts';
import * as operations from '../../operations/hosted/releases.ts';
import type { CommandResult } from '../command.ts';
import type { HostedCall, ListOptions } from './define.ts';
import { listPage, oneLine, shortCommit, shortTime } from './table.ts';

export const list = ({ client }: HostedCall, profile: string, options: ListOptions) =>
  listPage(
    options,
    (paging) => client.call(operations.listReleases, { profile, ...paging }),
    'It has no release yet. Make one with localeops publish.',
    {
      id: ({ id }) => id,
      created: ({ createdAt }) => shortTime(createdAt),
      by: ({ createdBy }) => createdBy,
      commit: ({ commit }) => shortCommit(commit),
      live: ({ live }) => (live ? 'live' : ''),
    },
  );

export async function publish(
  { client }: HostedCall,
  profile: string,
  { chunk, key }: { chunk?: string; key?: string[] },
): Promise<CommandResult> {
  const json = await client.call(operations.publish, { profile, chunk, keys: key });
  const left = json.skipped.map(({ key, message }) => `${colors.red('left out')} ${printable(`${key}: ${message}`)}`);
  return { json, text: () => [...left, `${json.id} is live in ${json.profile}.`].join('\n'), failed: left.length > 0 };
}

export async function rollback(
  { client }: HostedCall,
  profile: string,
  release: string | undefined,
): Promise<CommandResult> {
  const json = await client.call(operations.rollback, { profile, release });
  const until = 'until the profile changes in Git or is published';
  return oneLine(json, `${json.id}, from ${shortTime(json.createdAt)}, is live in ${json.profile} ${until}.`);
}
