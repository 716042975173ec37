import type { z } from 'zod';
import { counted, formatCount } from '../../catalog/wording.ts';
import {
  declineDraft,
  type draftView,
  getDraft,
  submitDraft,
  translateDraft,
  updateDraftKeys,
} from '../../operations/hosted/drafts.ts';
import type { PageRequest } from '../page-request.ts';
import { type FailedSave, trySaving } from '../parts/edit-form.ts';
import { Editor, EditorHead, KeyHints, rowId } from '../parts/editor.tsx';
import { Action, Badge, Empty, Pager, When } from '../parts/elements.tsx';
import { languageOf, localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';
import { ORIGIN_NAMES } from '../parts/message.tsx';
import { DRAFTED_AT_ONCE, DraftStatus } from './drafts.tsx';

const PER_PAGE = 50;

type DraftView = z.output<typeof draftView>;

const pathOf = (request: PageRequest) => `/drafts/${encodeURIComponent(request.c.req.param('draft') ?? '')}`;

interface EntryProps {
  request: PageRequest;
  draft: DraftView;
  entry: DraftView['entries'][number];
  failedSave: FailedSave | undefined;
}

function EntryRow({ request, draft, entry, failedSave }: EntryProps) {
  const { key, value, source, current, origin, status } = entry;
  const isPending = status === 'pending';
  const versus =
    isPending && current && current !== value ? { label: 'Compared with the present text', value: current } : undefined;
  return (
    <Editor
      request={request}
      name={key}
      profile={draft.target}
      sourceLocale={localeOf(draft.source)}
      action={request.href(pathOf(request))}
      fields={{ key, page: request.page, alone: 'yes' }}
      forms={[{ key, source, value, versus }]}
      findings={entry.findings}
      editable={isPending && request.can('write')}
      failedSave={failedSave?.changes[0]?.key === key ? failedSave : undefined}
      badges={
        <>
          <Badge tone="plain">{origin === 'human' ? `By ${entry.updatedBy}` : ORIGIN_NAMES[origin]}</Badge>
          {!isPending && <DraftStatus status={status} />}
          {isPending && request.can('write') && (
            <button class="quiet at-rest" type="submit" formaction={request.href(`${pathOf(request)}/decline`)}>
              Decline
            </button>
          )}
        </>
      }
    />
  );
}

function Actions({ request, draft: { status, pendingCount } }: { request: PageRequest; draft: DraftView }) {
  if (!request.can('write') || (status !== 'open' && status !== 'submitted')) return null;
  const to = (action: string) => request.href(`${pathOf(request)}/${action}`);
  const question = `Decline ${counted(pendingCount, 'string')}? They are not drafted again until someone asks.`;
  return (
    <>
      <Action to={to('decline')} look="danger" confirm={question}>
        Decline all
      </Action>
      {status === 'open' && <Action to={to('translate')}>Draft more</Action>}
      {status === 'open' && pendingCount > 0 && (
        <Action to={to('submit')} look="primary">
          Submit
        </Action>
      )}
    </>
  );
}

export async function draftPage(request: PageRequest, failedSave?: FailedSave) {
  const { page } = request;
  const draft = await request.call(getDraft, { id: request.c.req.param('draft'), page, perPage: PER_PAGE });
  const { target, entries, entryCount } = draft;
  const subtitle = (
    <>
      <DraftStatus status={draft.status} /> {formatCount(draft.pendingCount)} of {counted(entryCount, 'string')} pending
      in <a href={request.href('/strings', { profile: target, state: 'review' })}>{target}</a> · made{' '}
      {draft.automatic ? 'automatically' : `by ${draft.createdBy}`} <When time={draft.createdAt} />
    </>
  );
  const title = `${languageOf(localeOf(target)).name} draft`;
  return showPage(
    request,
    {
      tab: 'Drafts',
      title,
      subtitle,
      actions: <Actions request={request} draft={draft} />,
      status: failedSave?.status,
    },
    <>
      {draft.pendingCount > 0 && request.can('write') && <KeyHints />}
      {entries.length === 0 ? (
        <Empty title="Nothing here">This draft has no strings on this page.</Empty>
      ) : (
        <div class="card flush">
          <EditorHead sourceLocale={localeOf(draft.source)} profile={target} />
          {entries.map((entry) => (
            <EntryRow request={request} draft={draft} entry={entry} failedSave={failedSave} />
          ))}
        </div>
      )}
      <Pager
        meta={{ total: entryCount, page, perPage: PER_PAGE }}
        href={(page) => request.href(pathOf(request), { page })}
      />
    </>,
  );
}

function backToEntry(request: PageRequest): Response {
  const key = request.field('key');
  const page = request.href(pathOf(request), { page: request.field('page') });
  return request.c.redirect(key ? `${page}#${rowId(key)}` : page, 303);
}

export async function saveEntry(request: PageRequest) {
  const id = request.c.req.param('draft');
  const failedSave = await trySaving(request, (keys) => request.call(updateDraftKeys, { id, keys }));
  return failedSave ? draftPage(request, failedSave) : backToEntry(request);
}

export async function changeDraft(request: PageRequest) {
  const { draft: id, action } = request.c.req.param();
  const key = request.field('key');
  if (action === 'submit') await request.call(submitDraft, { id });
  if (action === 'decline') await request.call(declineDraft, { id, keys: key && [key] });
  if (action === 'translate') await request.call(translateDraft, { id, limit: DRAFTED_AT_ONCE });
  return backToEntry(request);
}
