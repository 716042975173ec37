import type { z } from 'zod';
import { listConflicts, resolveConflict } from '../../operations/hosted/conflicts.ts';
import type { PageRequest } from '../page-request.ts';
import { Diff } from '../parts/diff.tsx';
import { Action, Choices, Commit, Empty, Pager, ProfileName, When } from '../parts/elements.tsx';
import { localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';

const STATUSES = { open: 'Open', restored: 'Restored', dismissed: 'Dismissed' };

function Conflict({ request, conflict }: { request: PageRequest; conflict: z.output<typeof resolveConflict.output> }) {
  const { id, profile, key, base, status } = conflict;
  const side = (label: string, value: string | null, action: string, button: string) => (
    <div class="side">
      <span class="label">{value === null ? `${label}: deleted` : label}</span>
      <Diff before={base} after={value} locale={localeOf(profile)} />
      {status === 'open' && request.can('write') && (
        <Action to={request.href('/conflicts')} fields={{ id, action }}>
          {button}
        </Action>
      )}
    </div>
  );
  return (
    <div class="message">
      <div class="about">
        <a class="key" href={request.href('/string', { profile, key })}>
          {key}
        </a>
        <span class="muted">
          <ProfileName profile={profile} /> · <Commit id={conflict.commit} /> · <When time={conflict.createdAt} />
        </span>
      </div>
      <div class="pair">
        {side('In Git', conflict.git, 'dismiss', "Keep Git's")}
        {side('Edited here', conflict.hosted, 'restore', 'Restore this edit')}
      </div>
    </div>
  );
}

export async function conflictsPage(request: PageRequest) {
  const status = request.field('status') ?? 'open';
  const { data, meta } = await request.call(listConflicts, { status, page: request.page });
  const choices = Object.entries(STATUSES).map(([each, label]) => ({
    label,
    href: request.href('/conflicts', { status: each }),
    chosen: each === status,
  }));
  return showPage(
    request,
    {
      tab: 'Conflicts',
      subtitle: "Where Git and a person changed the same string, Git's value was taken and the edit kept.",
    },
    <>
      <Choices label="Status" choices={choices} />
      {data.length === 0 ? (
        <Empty title={`No ${status} conflicts`}>An edit that Git overtakes is kept here until someone decides.</Empty>
      ) : (
        <div class="card flush">
          {data.map((conflict) => (
            <Conflict request={request} conflict={conflict} />
          ))}
        </div>
      )}
      <Pager meta={meta} href={(page) => request.href('/conflicts', { status, page })} />
    </>,
  );
}

export async function settleConflict(request: PageRequest) {
  await request.call(resolveConflict, { id: request.field('id'), action: request.field('action') });
  return request.go('/conflicts');
}
