import type { z } from 'zod';
import { declineDraft, submitDraft, translateDraft, updateDraftKeys } from '../../operations/hosted/draft-actions.ts';
import type { draftView } from '../../operations/hosted/draft-view.ts';
import { getDraft } from '../../operations/hosted/drafts.ts';
import type { PageRequest } from '../page-request.ts';
import { type Attempt, trySaving } from '../parts/edit-form.ts';
import { Editor, EditorHead, KeyHints, rowId } from '../parts/editor.tsx';
import { Action, Badge, Empty, Pager, When } from '../parts/elements.tsx';
import { amount, figure, languageOf, localeOf } from '../parts/format.ts';
import { show } from '../parts/layout.tsx';
import { ORIGIN_NAMES } from '../parts/message.tsx';
import { DRAFTED_AT_ONCE, DraftStatus } from './drafts.tsx';

const PER_PAGE = 50;

type Draft = z.output<typeof draftView>;

const pathOf = (visit: PageRequest) => `/drafts/${encodeURIComponent(visit.c.req.param('draft') ?? '')}`;

interface EntryProps {
  visit: PageRequest;
  draft: Draft;
  entry: Draft['entries'][number];
  attempt: Attempt | undefined;
}

function Entry({ visit, draft, entry, attempt }: EntryProps) {
  const { key, value, source, current, origin, status } = entry;
  const isPending = status === 'pending';
  const versus =
    isPending && current && current !== value ? { label: 'Compared with the present text', value: current } : undefined;
  return (
    <Editor
      visit={visit}
      name={key}
      profile={draft.target}
      sourceLocale={localeOf(draft.source)}
      action={visit.href(pathOf(visit))}
      fields={{ key, page: visit.page, alone: 'yes' }}
      forms={[{ key, source, value, versus }]}
      findings={entry.findings}
      editable={isPending && visit.can('write')}
      attempt={attempt?.changes[0]?.key === key ? attempt : undefined}
      badges={
        <>
          <Badge tone="plain">{origin === 'human' ? `By ${entry.updatedBy}` : ORIGIN_NAMES[origin]}</Badge>
          {!isPending && <DraftStatus status={status} />}
          {isPending && visit.can('write') && (
            <button class="quiet at-rest" type="submit" formaction={visit.href(`${pathOf(visit)}/decline`)}>
              Decline
            </button>
          )}
        </>
      }
    />
  );
}

function Actions({ visit, draft: { status, pendingCount } }: { visit: PageRequest; draft: Draft }) {
  if (!visit.can('write') || (status !== 'open' && status !== 'submitted')) return null;
  const to = (action: string) => visit.href(`${pathOf(visit)}/${action}`);
  const question = `Decline ${amount(pendingCount, 'string')}? They are not drafted again until someone asks.`;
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

export async function draftPage(visit: PageRequest, attempt?: Attempt) {
  const { page } = visit;
  const draft = await visit.call(getDraft, { id: visit.c.req.param('draft'), page, perPage: PER_PAGE });
  const { target, entries, entryCount } = draft;
  const lead = (
    <>
      <DraftStatus status={draft.status} /> {figure(draft.pendingCount)} of {amount(entryCount, 'string')} pending in{' '}
      <a href={visit.href('/strings', { profile: target, state: 'review' })}>{target}</a> · made{' '}
      {draft.automatic ? 'automatically' : `by ${draft.createdBy}`} <When time={draft.createdAt} />
    </>
  );
  const title = `${languageOf(localeOf(target)).name} draft`;
  return show(
    visit,
    { tab: 'Drafts', title, lead, actions: <Actions visit={visit} draft={draft} />, status: attempt?.status },
    <>
      {draft.pendingCount > 0 && visit.can('write') && <KeyHints />}
      {entries.length === 0 ? (
        <Empty title="Nothing here">This draft has no strings on this page.</Empty>
      ) : (
        <div class="card flush">
          <EditorHead sourceLocale={localeOf(draft.source)} profile={target} />
          {entries.map((entry) => (
            <Entry visit={visit} draft={draft} entry={entry} attempt={attempt} />
          ))}
        </div>
      )}
      <Pager
        meta={{ total: entryCount, page, perPage: PER_PAGE }}
        href={(page) => visit.href(pathOf(visit), { page })}
      />
    </>,
  );
}

function backToEntry(visit: PageRequest): Response {
  const key = visit.field('key');
  const page = visit.href(pathOf(visit), { page: visit.field('page') });
  return visit.c.redirect(key ? `${page}#${rowId(key)}` : page, 303);
}

export async function saveEntry(visit: PageRequest) {
  const id = visit.c.req.param('draft');
  const attempt = await trySaving(visit, (keys) => visit.call(updateDraftKeys, { id, keys }));
  return attempt ? draftPage(visit, attempt) : backToEntry(visit);
}

export async function changeDraft(visit: PageRequest) {
  const { draft: id, action } = visit.c.req.param();
  const key = visit.field('key');
  if (action === 'submit') await visit.call(submitDraft, { id });
  if (action === 'decline') await visit.call(declineDraft, { id, keys: key && [key] });
  if (action === 'translate') await visit.call(translateDraft, { id, limit: DRAFTED_AT_ONCE });
  return backToEntry(visit);
}
