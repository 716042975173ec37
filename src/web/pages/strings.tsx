import { STATES } from '../../hosted/survey.ts';
import { createKey } from '../../operations/hosted/keys.ts';
import { FILTERS, listStrings } from '../../operations/hosted/string-list.ts';
import type { Query } from '../address.ts';
import type { PageRequest } from '../page-request.ts';
import { EditorHead, KeyHints } from '../parts/editor.tsx';
import { Choices, Empty, Hidden, Pager } from '../parts/elements.tsx';
import { localeOf } from '../parts/format.ts';
import { show } from '../parts/layout.tsx';
import { Message } from '../parts/message.tsx';
import { chosenProfile, NoProfiles, ProfilePicker, profilesOf } from '../parts/profile-picker.tsx';
import { STATE_NAMES } from './coverage.tsx';

const NewString = ({ visit, fields }: { visit: PageRequest; fields: Query }) => (
  <details class="card">
    <summary>Add a source string</summary>
    <form class="fields" method="post" action={visit.href('/strings')}>
      <Hidden fields={fields} />
      <label>
        Key
        <input name="key" placeholder="cart.title" required />
      </label>
      <label>
        Text
        <input name="value" required />
      </label>
      <button class="primary" type="submit">
        Add
      </button>
    </form>
  </details>
);

export async function stringsPage(visit: PageRequest) {
  const profile = await chosenProfile(visit);
  if (!profile) return show(visit, { tab: 'Strings' }, <NoProfiles />);
  const filters = { profile, q: visit.field('q'), chunk: visit.field('chunk'), state: visit.field('state') };
  const listing = await visit.call(listStrings, { ...filters, page: visit.page });
  const { data, meta, counts, chunks, sourceLocale } = listing;
  const href = (change: Query) => visit.href('/strings', { ...filters, ...change });
  const choice = (label: string, state: string | undefined, count: number) => {
    return { label, count, href: href({ state }), chosen: state === filters.state };
  };
  const all = STATES.reduce((sum, state) => sum + counts[state], 0);
  const choices = [
    choice('All', undefined, all),
    ...FILTERS.map((name) => choice(STATE_NAMES[name], name, counts[name])),
  ];

  return show(
    visit,
    { tab: 'Strings' },
    <>
      <form class="toolbar" action={visit.href('/strings')} data-follow>
        <ProfilePicker profiles={await profilesOf(visit)} chosen={profile} />
        {(chunks.length > 1 || filters.chunk) && (
          <select name="chunk" aria-label="Chunk">
            <option value="">All chunks</option>
            {chunks.map((name) => (
              <option value={name} selected={name === filters.chunk}>
                {name}
              </option>
            ))}
          </select>
        )}
        <input type="search" name="q" value={filters.q} aria-label="Search" placeholder="Search keys and texts" />
        <Hidden fields={{ state: filters.state }} />
        <button type="submit">Search</button>
      </form>
      <div class="row spread">
        <Choices label="State" choices={choices} />
        {visit.can('write') && <KeyHints />}
      </div>
      {visit.can('write') && localeOf(profile) === sourceLocale && (
        <NewString visit={visit} fields={{ profile, chunk: filters.chunk }} />
      )}
      {data.length === 0 ? (
        <Empty title="No string matches">
          <a href={visit.href('/strings', { profile })}>Show all strings</a>
        </Empty>
      ) : (
        <div class="card flush">
          <EditorHead sourceLocale={sourceLocale} profile={profile} />
          {data.map((message) => (
            <Message visit={visit} profile={profile} message={message} listing={listing} />
          ))}
        </div>
      )}
      <Pager meta={meta} href={(page) => href({ page })} />
    </>,
  );
}

export async function addString(visit: PageRequest) {
  const [profile, key] = [visit.field('profile'), visit.field('key')?.trim()];
  await visit.call(createKey, { profile, key, value: visit.field('value'), chunk: visit.field('chunk') });
  return visit.go('/string', { profile, key });
}
