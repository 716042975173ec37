import type { Child } from 'hono/jsx';
import type { z } from 'zod';
import { retranslate } from '../../operations/hosted/retranslate.ts';
import { listSyncs, sync } from '../../operations/hosted/sync.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, Commit, Empty, Pager, When } from '../parts/elements.tsx';
import { amount, figure } from '../parts/format.ts';
import { show } from '../parts/layout.tsx';
import { changesOf, PassOutcome } from '../parts/pass.tsx';

const MOST_NOTES = 50;
const MOST_RELEASES = 12;

type Pass = z.output<typeof listSyncs.output>['data'][number];

function Notes({ pass: { errors, held, skipped }, open }: { pass: Pass; open: boolean }) {
  const notes: [label: string, text: string][] = [
    ...errors.map(({ file, line, message }): [string, string] => ['error', `${file}:${line}: ${message}`]),
    ...held.map(({ file, keys }): [string, string] => ['held', `${file} would lose ${amount(keys, 'key')}.`]),
    ...skipped.map(({ reason, message }): [string, string] => [reason, message]),
  ];
  if (notes.length === 0) return null;
  return (
    <details open={open && notes.length <= 5}>
      <summary>{amount(notes.length, 'note')}</summary>
      <ul class="remarks">
        {notes.slice(0, MOST_NOTES).map(([label, text]) => (
          <li>
            <code>{label}</code> {text}
          </li>
        ))}
        {notes.length > MOST_NOTES && <li>GET /v1/syncs has the other {figure(notes.length - MOST_NOTES)}.</li>}
      </ul>
    </details>
  );
}

function releaseLinks(visit: PageRequest, { releases }: Pass): Child {
  const links = releases.slice(0, MOST_RELEASES).map(({ profile, id }) => (
    <a class="badge plain" href={visit.href(`/releases/${id}`, { profile })}>
      {profile}
    </a>
  ));
  return releases.length > MOST_RELEASES
    ? [...links, <span class="muted">and {releases.length - MOST_RELEASES} more</span>]
    : links;
}

export async function passesPage(visit: PageRequest) {
  const { data, meta } = await visit.call(listSyncs, { page: visit.page, perPage: 20 });
  const actions = visit.hasRepository && visit.can('write') && <Action to={visit.href('/passes')}>Run a pass</Action>;
  return show(
    visit,
    {
      tab: 'Passes',
      lead: 'Each pass reads the branch, releases what was merged, and drafts what is missing.',
      actions,
    },
    <>
      {data.length === 0 ? (
        <Empty title="No passes yet">They run when the project's repository changes.</Empty>
      ) : (
        <div class="card flush">
          {data.map((pass, at) => (
            <div class="entry">
              <div class="row spread">
                <p>
                  <PassOutcome report={pass} /> <b>{pass.failure ?? changesOf(pass)}</b>
                </p>
                <p class="muted">
                  <code>{pass.branch}</code> {pass.commit && 'at'} <Commit id={pass.commit} /> ·{' '}
                  <When time={pass.endedAt} />
                </p>
              </div>
              {pass.applied && pass.applied !== pass.commit && (
                <p class="muted">
                  The strings are still those of <Commit id={pass.applied} />.
                </p>
              )}
              {pass.releases.length > 0 && (
                <div class="row close">
                  <span class="muted">Released</span>
                  {releaseLinks(visit, pass)}
                </div>
              )}
              <Notes pass={pass} open={at === 0} />
            </div>
          ))}
        </div>
      )}
      <Pager meta={meta} href={(page) => visit.href('/passes', { page })} />
    </>,
  );
}

export async function runPass(visit: PageRequest) {
  await visit.call(sync, { branch: visit.field('branch'), confirm: visit.field('confirm') === 'yes' });
  return visit.go('/passes');
}

/** For one string or, with none named, for an environment, which also resumes backfill. */
export async function askAgain(visit: PageRequest) {
  const [profile, key] = [visit.field('profile'), visit.field('key')];
  const [locale, environment = visit.field('environment')] = profile?.split(':') ?? [];
  await visit.call(retranslate, { environment, locale, key });
  return key ? visit.go('/string', { profile, key }) : visit.go('/passes');
}
