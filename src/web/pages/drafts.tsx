import { UserError } from '../../catalog/errors.ts';
import { translateDraft } from '../../operations/hosted/draft-actions.ts';
import { createDraft, deleteDraft, listDrafts } from '../../operations/hosted/drafts.ts';
import { listStrings } from '../../operations/hosted/string-list.ts';
import { DRAFT_STATUSES, type Draft } from '../../store/records.ts';
import type { PageRequest } from '../page-request.ts';
import {
  Action,
  Badge,
  Choices,
  Empty,
  Hidden,
  Pager,
  ProfileName,
  Table,
  type Tone,
  When,
} from '../parts/elements.tsx';
import { figure, localeOf } from '../parts/format.ts';
import { show } from '../parts/layout.tsx';
import { ProfilePicker, profilesOf } from '../parts/profile-picker.tsx';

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

export async function draftsPage(visit: PageRequest) {
  const [status, profile] = [visit.field('status'), visit.field('profile')];
  const { data, meta } = await visit.call(listDrafts, { status, target: profile, page: visit.page });
  const choices = [undefined, ...DRAFT_STATUSES].map((each) => ({
    label: each ? STATUSES[each][0] : 'All',
    href: visit.href('/drafts', { profile, status: each }),
    chosen: each === status,
  }));
  const actions = (
    <>
      <form class="toolbar" action={visit.href('/drafts')} data-follow>
        <ProfilePicker profiles={await profilesOf(visit)} chosen={profile} all />
        <Hidden fields={{ status }} />
        <button class="unscripted" type="submit">
          Show
        </button>
      </form>
      {profile && visit.can('write') && (
        <Action to={visit.href('/drafts')} fields={{ profile }} look="primary">
          Draft what is missing
        </Action>
      )}
    </>
  );
  return show(
    visit,
    { tab: 'Drafts', lead: 'Proposed translations, one locale a draft. None is live before it is reviewed.', actions },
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
                <a href={visit.href(`/drafts/${draft.id}`)}>
                  <ProfileName profile={draft.target} />
                </a>
              </th>
              <td>
                <DraftStatus status={draft.status} />
              </td>
              <td class="figure">
                {figure(draft.pendingCount)} <span class="muted">of {figure(draft.entryCount)}</span>
              </td>
              <td class="roomy">{draft.automatic ? 'Automatic' : draft.createdBy}</td>
              <td class="roomy muted">
                <When time={draft.updatedAt} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      <Pager meta={meta} href={(page) => visit.href('/drafts', { profile, status, page })} />
    </>,
  );
}

/** A draft that stays empty is deleted again, so that asking in vain leaves nothing for others to review. */
export async function newDraft(visit: PageRequest) {
  const target = visit.field('profile') ?? '';
  const { sourceLocale } = await visit.call(listStrings, { profile: target, perPage: 1 });
  if (localeOf(target) === sourceLocale) {
    throw new UserError('invalid_input', `${target} is the source, so it lacks nothing. Choose another locale.`);
  }
  const { id } = await visit.call(createDraft, { source: target.replace(/^[^:]+/, sourceLocale), target });
  try {
    const { translated, remaining } = await visit.call(translateDraft, { id, limit: DRAFTED_AT_ONCE });
    if (translated > 0) return visit.go(`/drafts/${id}`);
    const cause = remaining > 0 ? 'Check translate.provider in localeops.yml.' : 'It has no gap that awaits a draft.';
    throw new UserError('conflict', `Nothing was drafted for ${target}. ${cause}`);
  } catch (error) {
    await visit.call(deleteDraft, { id });
    throw error;
  }
}
