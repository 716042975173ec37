import type { z } from 'zod';
import { listConflicts, resolveConflict } from '../../operations/hosted/conflicts.ts';
import type { CommandResult } from '../command.ts';
import type { HostedCall, ListOptions } from './define.ts';
import { listPage, oneLine, valueCell } from './table.ts';

type Filters = ListOptions & Pick<z.input<typeof listConflicts.input>, 'profile' | 'status'>;

export const list = ({ client }: HostedCall, { profile, status, ...options }: Filters) =>
  listPage(
    options,
    (paging) => client.call(listConflicts, { profile, status, ...paging }),
    `No conflict is ${status ?? 'open'}.`,
    {
      id: ({ id }) => id,
      profile: ({ profile }) => profile,
      key: ({ key }) => key,
      base: ({ base }) => valueCell(base),
      git: ({ git }) => valueCell(git),
      hosted: ({ hosted }) => valueCell(hosted),
    },
  );

export async function restore({ client }: HostedCall, id: string): Promise<CommandResult> {
  const json = await client.call(resolveConflict, { id, action: 'restore' });
  return oneLine(json, `${json.key} has its hosted value again in ${json.profile}, and goes into the proposal.`);
}

export async function dismiss({ client }: HostedCall, id: string): Promise<CommandResult> {
  const json = await client.call(resolveConflict, { id, action: 'dismiss' });
  return oneLine(json, `${json.key} keeps Git's value in ${json.profile}.`);
}
