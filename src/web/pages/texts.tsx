import type { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { acceptText, dropText, listTexts, reviewText } from '../../operations/hosted/texts.ts';
import type { PageRequest } from '../page-request.ts';
import { Text } from '../parts/diff.tsx';
import { Action, Badge, Choices, Empty, Hidden, Notice, Pager, ProfileName, Submit, When } from '../parts/elements.tsx';
import { localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';
import { ProfileSwitch } from '../parts/profile-picker.tsx';
import { plainBreaks, TextArea } from '../parts/text-area.tsx';

type TextView = z.output<typeof reviewText.output>;

/** A translation that was refused. The page shows it again, so that it is not lost. */
type Refused = { profile?: string; id?: string; value: string; problem: string };

const STATUSES = { drafted: 'To review', waiting: 'Not drafted', failed: 'Failed', reviewed: 'Approved' };

/** The list that the person is looking at. A form's own `of` names its text's profile. */
const viewOf = (request: PageRequest) => ({
  profile: request.field('profile'),
  status: request.field('status') ?? 'drafted',
  page: request.page,
});

const refOf = (request: PageRequest) => ({ profile: request.field('of'), id: request.field('id') });

function Row({ request, text, refused }: { request: PageRequest; text: TextView; refused?: Refused }) {
  const { id, profile, source, value, status, author, acceptedAs, reason } = text;
  const fields = { ...viewOf(request), of: profile, id };
  const isEditable = request.can('publish') && acceptedAs === null;
  return (
    <div class="message">
      <div class="about">
        <span class="muted">
          <ProfileName profile={profile} /> · <When time={text.createdAt} />
        </span>
        {status === 'reviewed' && <Badge tone="good">Approved by {author}</Badge>}
        {acceptedAs !== null && (
          <a class="badge info" href={request.href('/string', { profile, key: acceptedAs })}>
            Accepted
          </a>
        )}
      </div>
      <div class="pair">
        <div class="source stack tight">
          <div class="text" dir="auto">
            {source}
          </div>
          <div class="row">
            {acceptedAs === null && (
              <Action to={request.href('/texts/accept')} fields={fields}>
                Accept into the source file
              </Action>
            )}
            <Action
              to={request.href('/texts/drop')}
              fields={fields}
              look="danger"
              confirm="Erase this text and its drafts?"
            >
              Drop
            </Action>
          </div>
        </div>
        <form class="target stack tight" method="post" action={request.href('/texts')} data-typed>
          <Hidden fields={{ ...fields, seen: JSON.stringify(value) }} />
          {isEditable ? (
            <TextArea
              text={refused?.value ?? value ?? ''}
              locale={localeOf(profile)}
              label={source.slice(0, 200)}
              required
            />
          ) : (
            <Text value={value ?? ''} locale={localeOf(profile)} />
          )}
          {reason && <p class="muted">{reason}</p>}
          {refused && <Notice tone="bad">Not saved: {refused.problem}</Notice>}
          {isEditable && (
            <div class="row">
              <Submit look="primary">{status === 'reviewed' ? 'Save' : 'Approve'}</Submit>
            </div>
          )}
        </form>
      </div>
    </div>
  );
}

export async function textsPage(request: PageRequest, refused?: Refused) {
  const view = viewOf(request);
  const { data, meta } = await request.call(listTexts, view);
  const choices = await Promise.all(
    Object.entries(STATUSES).map(async ([status, label]) => ({
      label,
      href: request.href('/texts', { profile: view.profile, status }),
      chosen: status === view.status,
      count: (await request.call(listTexts, { profile: view.profile, status, perPage: 1 })).meta.total,
    })),
  );
  const isRefused = ({ id, profile }: TextView) => id === refused?.id && profile === refused.profile;
  return showPage(
    request,
    {
      tab: 'Run-time text',
      subtitle: 'What apps asked to have translated. It stays out of Git and of public bundles until it is accepted.',
      status: refused ? 400 : 200,
    },
    <>
      <ProfileSwitch request={request} path="/texts" chosen={view.profile} all />
      <Choices label="Status" choices={choices} />
      {refused && !data.some(isRefused) && (
        <Notice tone="bad">
          Not saved: {refused.problem} You wrote: <q>{refused.value}</q>
        </Notice>
      )}
      {data.length === 0 ? (
        <Empty title="No such texts">
          They appear when an app calls <code>POST /v1/text</code>.
        </Empty>
      ) : (
        <div class="card flush">
          {data.map((text) => (
            <Row request={request} text={text} refused={isRefused(text) ? refused : undefined} />
          ))}
        </div>
      )}
      <Pager meta={meta} href={(page) => request.href('/texts', { ...view, page })} />
    </>,
  );
}

function seenIn(request: PageRequest): unknown {
  try {
    return JSON.parse(request.field('seen') ?? 'null');
  } catch {
    return null;
  }
}

export async function approveText(request: PageRequest) {
  const value = plainBreaks(request.field('value') ?? '');
  try {
    await request.call(reviewText, { ...refOf(request), value, expected: seenIn(request) });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return textsPage(request, { ...refOf(request), value, problem: error.message });
  }
  return request.go('/texts', viewOf(request));
}

export const takeText = (request: PageRequest) =>
  request.call(acceptText, refOf(request)).then(() => request.go('/texts', viewOf(request)));

export const eraseText = (request: PageRequest) =>
  request.call(dropText, refOf(request)).then(() => request.go('/texts', viewOf(request)));
