import type { Child } from 'hono/jsx';
import { listReleases, publish } from '../../operations/hosted/releases.ts';
import { listStrings } from '../../operations/hosted/strings.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, Badge, Commit, Empty, Notice, Pager, Table, When } from '../parts/elements.tsx';
import { showPage } from '../parts/layout.tsx';
import { chosenProfile, NoProfiles, ProfileSwitch } from '../parts/profile-picker.tsx';

export async function releasesPage(request: PageRequest, notices?: Child) {
  const profile = await chosenProfile(request);
  if (!profile) return showPage(request, { tab: 'Releases' }, <NoProfiles />);
  const { data, meta, rolledBack } = await request.call(listReleases, { profile, page: request.page });
  const { hotfixes } = await request.call(listStrings, { profile, perPage: 1 });

  const question = `Make Git's values and every edit of ${profile} live now, without review?`;
  const actions = (
    <>
      <ProfileSwitch request={request} path="/releases" chosen={profile} />
      {hotfixes && request.can('publish') && (
        <Action to={request.href('/publish')} fields={{ profile }} confirm={question}>
          Publish edits
        </Action>
      )}
    </>
  );
  return showPage(
    request,
    {
      tab: 'Releases',
      subtitle: 'What apps read. A release never changes, and any that is kept can be made live.',
      actions,
    },
    <>
      {notices}
      {rolledBack && (
        <Notice tone="warn">{profile} is rolled back, until it next changes in Git or is published.</Notice>
      )}
      {data.length === 0 ? (
        <Empty title="No releases yet">A merge makes one, and so does publishing.</Empty>
      ) : (
        <Table columns={['Release', 'Made', '.Commit', '.By', '#Action']}>
          {data.map(({ id, live, commit, createdBy, createdAt }, at) => (
            <tr>
              <th scope="row">
                <a class="key" href={request.href(`/releases/${id}`, { profile })}>
                  {id.slice(0, 11)}
                </a>{' '}
                {live && <Badge tone="good">Live</Badge>}
              </th>
              <td class="muted">
                <When time={createdAt} />
              </td>
              <td class="roomy">
                <Commit id={commit} />
              </td>
              <td class="roomy">{createdBy}</td>
              <td class="figure">
                {!live && request.can('publish') && (
                  <a href={request.href(`/releases/${id}`, { profile, against: 'live' })}>
                    {at < data.findIndex((each) => each.live) ? 'Make live…' : 'Roll back…'}
                  </a>
                )}
              </td>
            </tr>
          ))}
        </Table>
      )}
      <Pager meta={meta} href={(page) => request.href('/releases', { profile, page })} />
    </>,
  );
}

export async function publishEdits(request: PageRequest) {
  const [profile, key] = [request.field('profile'), request.field('key')];
  // A plural's own name may be a form that this locale lacks.
  const message = key && (await request.call(listStrings, { profile, key })).data[0];
  const keys = key && (message ? message.forms.filter(({ edited }) => edited).map((form) => form.key) : [key]);
  const { skipped } = await request.call(publish, { profile, keys });
  if (skipped.length === 0) return request.go(key ? '/string' : '/releases', { profile, key });
  return releasesPage(
    request,
    skipped.map(({ key, message }) => (
      <Notice tone="bad">
        <a href={request.href('/string', { profile, key })}>{key}</a> was left out: {message}
      </Notice>
    )),
  );
}
