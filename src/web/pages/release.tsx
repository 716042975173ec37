import { counted } from '../../catalog/wording.ts';
import { diffRelease, rollback } from '../../operations/hosted/releases.ts';
import type { PageRequest } from '../page-request.ts';
import { Diff } from '../parts/diff.tsx';
import { Action, Badge, Choices, Commit, Empty, Pager, ProfileName, When } from '../parts/elements.tsx';
import { localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';

export async function releasePage(request: PageRequest) {
  const query = { profile: request.field('profile'), against: request.field('against') };
  const diff = await request.call(diffRelease, {
    ...query,
    release: request.c.req.param('release'),
    page: request.page,
  });
  const { id, profile, live, commit, createdBy, createdAt } = diff.release;
  const path = `/releases/${id}`;
  const subtitle = (
    <>
      {live && <Badge tone="good">Live</Badge>}{' '}
      <a href={request.href('/releases', { profile })}>
        <ProfileName profile={profile} />
      </a>{' '}
      · made by {createdBy} <When time={createdAt} /> {commit && 'at'} <Commit id={commit} />
    </>
  );
  const question = `Make this release of ${profile} live? Hotfixes made since then end.`;
  const actions = !live && request.can('publish') && (
    <Action to={request.href('/rollback')} fields={{ profile, release: id }} look="danger" confirm={question}>
      Make this release live
    </Action>
  );
  const choices = [
    { label: 'What it changed', href: request.href(path, { profile }), chosen: !query.against },
    {
      label: 'What making it live changes',
      href: request.href(path, { profile, against: 'live' }),
      chosen: query.against === 'live',
    },
  ];
  return showPage(
    request,
    { tab: 'Releases', title: `Release ${id.slice(0, 11)}`, subtitle, actions },
    <>
      <div class="row spread">
        {!live && <Choices label="Comparison" choices={choices} />}
        <p class="muted">
          {diff.against
            ? `${counted(diff.meta.total, 'string differs', 'strings differ')} from ${diff.against.id.slice(0, 11)}.`
            : `This is the oldest release that is kept. It has ${counted(diff.meta.total, 'string')}.`}
        </p>
      </div>
      {diff.data.length === 0 ? (
        <Empty title="No differences">Apps get the same strings from both.</Empty>
      ) : (
        <div class="card flush">
          {diff.data.map(({ key, before, after }) => (
            <div class="entry change">
              <a class="key" href={request.href('/string', { profile, key })}>
                {key}
              </a>
              <Diff before={before} after={after} locale={localeOf(profile)} />
            </div>
          ))}
        </div>
      )}
      <Pager meta={diff.meta} href={(page) => request.href(path, { ...query, page })} />
    </>,
  );
}

export async function rollBack(request: PageRequest) {
  const { profile } = await request.call(rollback, {
    profile: request.field('profile'),
    release: request.field('release'),
  });
  return request.go('/releases', { profile });
}
