import type { Child } from 'hono/jsx';
import type { z } from 'zod';
import { counted, formatCount } from '../../catalog/wording.ts';
import { listSyncs, retranslate, sync } from '../../operations/hosted/sync.ts';
import { heldRemoval } from '../../sync/pass-wording.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, Commit, Empty, Pager, When } from '../parts/elements.tsx';
import { showPage } from '../parts/layout.tsx';
import { changesOf, PassOutcome } from '../parts/pass.tsx';

const MOST_NOTES = 50;
const MOST_RELEASES = 12;

type Pass = z.output<typeof listSyncs.output>['data'][number];

function Notes({ pass: { errors, held, skipped }, open }: { pass: Pass; open: boolean }) {
  const notes: [label: string, text: string][] = [
    ...errors.map(({ file, line, message }): [string, string] => ['error', `${file}:${line}: ${message}`]),
    ...held.map((removal): [string, string] => ['held', `${heldRemoval(removal)}.`]),
    ...skipped.map(({ reason, message }): [string, string] => [reason, message]),
  ];
  if (notes.length === 0) return null;
  return (
    <details open={open && notes.length <= 5}>
      <summary>{counted(notes.length, 'note')}</summary>
      <ul class="remarks">
        {notes.slice(0, MOST_NOTES).map(([label, text]) => (
          <li>
            <code>{label}</code> {text}
          </li>
        ))}
        {notes.length > MOST_NOTES && <li>GET /v1/syncs has the other {formatCount(notes.length - MOST_NOTES)}.</li>}
      </ul>
    </details>
  );
}

function releaseLinks(request: PageRequest, { releases }: Pass): Child {
  const links = releases.slice(0, MOST_RELEASES).map(({ profile, id }) => (
    <a class="badge plain" href={request.href(`/releases/${id}`, { profile })}>
      {profile}
    </a>
  ));
  return releases.length > MOST_RELEASES
    ? [...links, <span class="muted">and {releases.length - MOST_RELEASES} more</span>]
    : links;
}

export async function passesPage(request: PageRequest) {
  const { data, meta } = await request.call(listSyncs, { page: request.page, perPage: 20 });
  const actions = request.hasRepository && request.can('write') && (
    <Action to={request.href('/passes')}>Run a pass</Action>
  );
  return showPage(
    request,
    {
      tab: 'Passes',
      subtitle: 'Each pass reads the branch, releases what was merged, and drafts what is missing.',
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
                  {releaseLinks(request, pass)}
                </div>
              )}
              <Notes pass={pass} open={at === 0} />
            </div>
          ))}
        </div>
      )}
      <Pager meta={meta} href={(page) => request.href('/passes', { page })} />
    </>,
  );
}

export async function runPass(request: PageRequest) {
  await request.call(sync, { branch: request.field('branch'), confirm: request.field('confirm') === 'yes' });
  return request.go('/passes');
}

/** For one string or, with none named, for an environment, which also resumes backfill. */
export async function draftAgain(request: PageRequest) {
  const [profile, key] = [request.field('profile'), request.field('key')];
  const [locale, environment = request.field('environment')] = profile?.split(':') ?? [];
  await request.call(retranslate, { environment, locale, key });
  return key ? request.go('/string', { profile, key }) : request.go('/passes');
}
