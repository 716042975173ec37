import { FILTERS } from '../../hosted/strings.ts';
import { createKey } from '../../operations/hosted/keys.ts';
import { listProfiles } from '../../operations/hosted/profiles.ts';
import { listStrings } from '../../operations/hosted/strings.ts';
import { allPages } from '../../operations/pages.ts';
import { STATES } from '../../sync/survey.ts';
import type { Query } from '../address.ts';
import type { PageRequest } from '../page-request.ts';
import { NO_LANGUAGE, secondLanguage } from '../parts/aids.tsx';
import { EditorHead, KeyHints } from '../parts/editor.tsx';
import { Choices, Empty, Hidden, Options, Pager, Submit } from '../parts/elements.tsx';
import { languageOf, localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';
import { Message } from '../parts/message.tsx';
import { chosenProfile, NoProfiles, ProfilePicker } from '../parts/profile-picker.tsx';
import { STATE_NAMES } from './coverage.tsx';

const NewString = ({ request, fields }: { request: PageRequest; fields: Query }) => (
  <details class="card">
    <summary>Add a source string</summary>
    <form class="fields" method="post" action={request.href('/strings')}>
      <Hidden fields={fields} />
      <label>
        Key
        <input name="key" placeholder="cart.title" required />
      </label>
      <label>
        Text
        <input name="value" required />
      </label>
      <Submit look="primary">Add</Submit>
    </form>
  </details>
);

async function SecondLanguage(props: { request: PageRequest; profile: string; sourceLocale: string; chosen?: string }) {
  const { request, profile, sourceLocale, chosen } = props;
  const all = await allPages((paging) => request.call(listProfiles, paging));
  const others = all.filter(
    ({ name, locale, environment }) =>
      profile.endsWith(`:${environment}`) && name !== profile && locale !== sourceLocale,
  );
  if (others.length === 0) return null;
  return (
    <select name="beside" aria-label="Second language">
      <option value={NO_LANGUAGE}>No second language</option>
      <Options all={others.map(({ locale }) => [locale, `Beside ${languageOf(locale).name}`])} chosen={chosen} />
    </select>
  );
}

export async function stringsPage(request: PageRequest) {
  const profile = await chosenProfile(request);
  if (!profile) return showPage(request, { tab: 'Strings' }, <NoProfiles />);
  const filters = { profile, q: request.field('q'), chunk: request.field('chunk'), state: request.field('state') };
  const beside = secondLanguage(request);
  const listing = await request.call(listStrings, { ...filters, beside, page: request.page });
  const { data, meta, counts, chunks, sourceLocale } = listing;
  const href = (change: Query) => request.href('/strings', { ...filters, ...change });
  const choice = (label: string, state: string | undefined, count: number) => {
    return { label, count, href: href({ state }), chosen: state === filters.state };
  };
  const all = STATES.reduce((sum, state) => sum + counts[state], counts.extra);
  const choices = [
    choice('All', undefined, all),
    ...FILTERS.filter((name) => name !== 'extra' || counts.extra > 0).map((name) =>
      choice(STATE_NAMES[name], name, counts[name]),
    ),
  ];

  return showPage(
    request,
    { tab: 'Strings' },
    <>
      <form class="toolbar" action={request.href('/strings')} data-follow>
        <ProfilePicker request={request} chosen={profile} />
        {(chunks.length > 1 || filters.chunk) && (
          <select name="chunk" aria-label="Chunk">
            <option value="">All chunks</option>
            <Options all={chunks.map((name) => [name, name])} chosen={filters.chunk} />
          </select>
        )}
        <SecondLanguage {...{ request, profile, sourceLocale }} chosen={beside} />
        <input type="search" name="q" value={filters.q} aria-label="Search" placeholder="Search keys and texts" />
        <Hidden fields={{ state: filters.state }} />
        <button type="submit">Search</button>
      </form>
      <div class="row spread">
        <Choices label="State" choices={choices} />
        {request.can('write') && <KeyHints />}
      </div>
      {request.can('write') && localeOf(profile) === sourceLocale && (
        <NewString request={request} fields={{ profile, chunk: filters.chunk }} />
      )}
      {data.length === 0 ? (
        <Empty title="No string matches">
          <a href={request.href('/strings', { profile })}>Show all strings</a>
        </Empty>
      ) : (
        <div class="card flush">
          <EditorHead sourceLocale={sourceLocale} profile={profile} />
          {data.map((message) => (
            <Message request={request} profile={profile} message={message} listing={listing} />
          ))}
        </div>
      )}
      <Pager meta={meta} href={(page) => href({ page })} />
    </>,
  );
}

export async function addString(request: PageRequest) {
  const [profile, key] = [request.field('profile'), request.field('key')?.trim()];
  await request.call(createKey, { profile, key, value: request.field('value'), chunk: request.field('chunk') });
  return request.go('/string', { profile, key });
}
