import { UserError } from '../../catalog/errors.ts';
import { formatCount } from '../../catalog/wording.ts';
import { createDraft, deleteDraft, listDrafts, translateDraft } from '../../operations/hosted/drafts.ts';
import { listStrings } from '../../operations/hosted/strings.ts';
import { DRAFT_STATUSES, type Draft } from '../../store/records.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, Badge, Choices, Empty, Pager, ProfileName, Table, type Tone, When } from '../parts/elements.tsx';
import { localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';
import { ProfileSwitch } from '../parts/profile-picker.tsx';

/** A person is waiting for the page, and will then read what was drafted. */
export const DRAFTED_AT_ONCE = 100;

const STATUSES: Record<Draft['status'], [string, Tone]> = {
  open: ['Open', 'warn'],
  submitted: ['Submitted', 'info'],
  merged: ['Merged', 'good'],
  declined: ['Declined', 'plain'],
  superseded: ['Superseded', 'plain'],
};

export const DraftStatus = ({ status }: Pick<Draft, 'status'>) => (
  <Badge tone={STATUSES[status][1]}>{STATUSES[status][0]}</Badge>
);

export async function draftsPage(request: PageRequest) {
  const [status, profile] = [request.field('status'), request.field('profile')];
  const { data, meta } = await request.call(listDrafts, { status, target: profile, page: request.page });
  const choices = [undefined, ...DRAFT_STATUSES].map((each) => ({
    label: each ? STATUSES[each][0] : 'All',
    href: request.href('/drafts', { profile, status: each }),
    chosen: each === status,
  }));
  const actions = (
    <>
      <ProfileSwitch request={request} path="/drafts" chosen={profile} all />
      {profile && request.can('write') && (
        <Action to={request.href('/drafts')} fields={{ profile }} look="primary">
          Draft what is missing
        </Action>
      )}
    </>
  );
  return showPage(
    request,
    {
      tab: 'Drafts',
      subtitle: 'Proposed translations, one locale a draft. None is live before it is reviewed.',
      actions,
    },
    <>
      <Choices label="Status" choices={choices} />
      {data.length === 0 ? (
        <Empty title="No drafts">
          Missing and stale strings are drafted by each pass, or on request for a chosen locale.
        </Empty>
      ) : (
        <Table columns={['Locale', 'Status', '#Pending', '.Made by', '.Updated']}>
          {data.map((draft) => (
            <tr>
              <th scope="row">
                <a href={request.href(`/drafts/${draft.id}`)}>
                  <ProfileName profile={draft.target} />
                </a>
              </th>
              <td>
                <DraftStatus status={draft.status} />
              </td>
              <td class="figure">
                {formatCount(draft.pendingCount)} <span class="muted">of {formatCount(draft.entryCount)}</span>
              </td>
              <td class="roomy">{draft.automatic ? 'Automatic' : draft.createdBy}</td>
              <td class="roomy muted">
                <When time={draft.updatedAt} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      <Pager meta={meta} href={(page) => request.href('/drafts', { profile, status, page })} />
    </>,
  );
}

/** A draft that stays empty is deleted again, so that asking in vain leaves nothing for others to review. */
export async function newDraft(request: PageRequest) {
  const target = request.field('profile') ?? '';
  const { sourceLocale } = await request.call(listStrings, { profile: target, perPage: 1 });
  if (localeOf(target) === sourceLocale) {
    throw new UserError('invalid_input', `${target} is the source, so it lacks nothing. Choose another locale.`);
  }
  const { id } = await request.call(createDraft, { source: target.replace(/^[^:]+/, sourceLocale), target });
  try {
    const { translated, remaining } = await request.call(translateDraft, { id, limit: DRAFTED_AT_ONCE });
    if (translated > 0) return request.go(`/drafts/${id}`);
    const cause = remaining > 0 ? 'Check translate.provider in localeops.yml.' : 'It has no gap that awaits a draft.';
    throw new UserError('conflict', `Nothing was drafted for ${target}. ${cause}`);
  } catch (error) {
    await request.call(deleteDraft, { id });
    throw error;
  }
}
