import { diffRelease } from '../../operations/hosted/release-diff.ts';
import { rollback } from '../../operations/hosted/releases.ts';
import type { PageRequest } from '../page-request.ts';
import { Diff } from '../parts/diff.tsx';
import { Action, Badge, Choices, Commit, Empty, Pager, ProfileName, When } from '../parts/elements.tsx';
import { amount, localeOf } from '../parts/format.ts';
import { show } from '../parts/layout.tsx';

export async function releasePage(visit: PageRequest) {
  const query = { profile: visit.field('profile'), against: visit.field('against') };
  const diff = await visit.call(diffRelease, { ...query, release: visit.c.req.param('release'), page: visit.page });
  const { id, profile, live, commit, createdBy, createdAt } = diff.release;
  const path = `/releases/${id}`;
  const lead = (
    <>
      {live && <Badge tone="good">Live</Badge>}{' '}
      <a href={visit.href('/releases', { profile })}>
        <ProfileName profile={profile} />
      </a>{' '}
      · made by {createdBy} <When time={createdAt} /> {commit && 'at'} <Commit id={commit} />
    </>
  );
  const question = `Make this release of ${profile} live? Hotfixes made since then end.`;
  const actions = !live && visit.can('publish') && (
    <Action to={visit.href('/rollback')} fields={{ profile, release: id }} look="danger" confirm={question}>
      Make this release live
    </Action>
  );
  const choices = [
    { label: 'What it changed', href: visit.href(path, { profile }), chosen: !query.against },
    {
      label: 'What making it live changes',
      href: visit.href(path, { profile, against: 'live' }),
      chosen: query.against === 'live',
    },
  ];
  return show(
    visit,
    { tab: 'Releases', title: `Release ${id.slice(0, 11)}`, lead, actions },
    <>
      <div class="row spread">
        {!live && <Choices label="Comparison" choices={choices} />}
        <p class="muted">
          {diff.against
            ? `${amount(diff.meta.total, 'string differs', 'strings differ')} from ${diff.against.id.slice(0, 11)}.`
            : `This is the oldest release that is kept. It has ${amount(diff.meta.total, 'string')}.`}
        </p>
      </div>
      {diff.data.length === 0 ? (
        <Empty title="No differences">Apps get the same strings from both.</Empty>
      ) : (
        <div class="card flush">
          {diff.data.map(({ key, before, after }) => (
            <div class="entry change">
              <a class="key" href={visit.href('/string', { profile, key })}>
                {key}
              </a>
              <Diff before={before} after={after} locale={localeOf(profile)} />
            </div>
          ))}
        </div>
      )}
      <Pager meta={diff.meta} href={(page) => visit.href(path, { ...query, page })} />
    </>,
  );
}

export async function rollBack(visit: PageRequest) {
  const { profile } = await visit.call(rollback, { profile: visit.field('profile'), release: visit.field('release') });
  return visit.go('/releases', { profile });
}
