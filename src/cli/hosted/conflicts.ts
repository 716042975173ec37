import type { z } from 'zod';
import { listConflicts, resolveConflict } from '../../operations/hosted/conflicts.ts';
import type { Outcome } from '../command.ts';
import type { Hosted, ListOptions } from './define.ts';
import { listed, shown, told } from './table.ts';

type Filters = ListOptions & Pick<z.input<typeof listConflicts.input>, 'profile' | 'status'>;

export const list = ({ client }: Hosted, { profile, status, ...options }: Filters) =>
  listed(
    options,
    (paging) => client.call(listConflicts, { profile, status, ...paging }),
    `No conflict is ${status ?? 'open'}.`,
    {
      id: ({ id }) => id,
      profile: ({ profile }) => profile,
      key: ({ key }) => key,
      base: ({ base }) => shown(base),
      git: ({ git }) => shown(git),
      hosted: ({ hosted }) => shown(hosted),
    },
  );

export async function restore({ client }: Hosted, id: string): Promise<Outcome> {
  const json = await client.call(resolveConflict, { id, action: 'restore' });
  return told(json, `${json.key} has its hosted value again in ${json.profile}, and goes into the proposal.`);
}

export async function dismiss({ client }: Hosted, id: string): Promise<Outcome> {
  const json = await client.call(resolveConflict, { id, action: 'dismiss' });
  return told(json, `${json.key} keeps Git's value in ${json.profile}.`);
}
