import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { groupBy } from '../../catalog/group.ts';
import { DRAFT_STATUSES } from '../../store/records.ts';
import { envStateOf } from '../../sync/setting.ts';
import { draftRef, draftSummary, draftView, findDraft, showDraft, summarize } from './draft-view.ts';
import { operation } from './operation.ts';
import {
  change,
  deleted,
  findProfile,
  list,
  listOf,
  paging,
  profileNames,
  profileRef,
  rangeOf,
  sliceOf,
} from './shared.ts';

export const listDrafts = operation({
  name: 'list-drafts',
  summary: 'List drafts, newest first.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/drafts' },
  input: z.strictObject({ target: profileRef.optional(), status: z.enum(DRAFT_STATUSES).optional(), ...paging }),
  output: listOf(draftSummary),
  async run({ project }, input) {
    const profileId = input.target ? (await findProfile(project, input.target)).id : undefined;
    const drafts = await project.drafts({ profileId, status: input.status }, rangeOf(input));
    const entries = groupBy(await project.entries(drafts.items.map(({ id }) => id)), (entry) => entry.draftId);
    const nameOf = await profileNames(project);
    return list(drafts, input, (draft) => summarize(draft, nameOf(draft.profileId), entries.get(draft.id) ?? []));
  },
});

export const createDraft = operation({
  name: 'create-draft',
  summary: 'Open an empty draft of proposed values for one profile.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/drafts', status: 201 },
  input: z.strictObject({ source: profileRef, target: profileRef }),
  output: draftView,
  async run(context, input) {
    const { id } = await change(context, async (work) => {
      const source = await findProfile(work.project, input.source);
      const target = await findProfile(work.project, input.target);
      if (source.id === target.id)
        throw new UserError('invalid_input', 'source and target must be different profiles.');
      const envState = await envStateOf(work.project, target);
      const expected = envState && `${envState.config.source}:${envState.environment}`;
      if (expected && source.name !== expected) {
        throw new UserError('invalid_input', `Git feeds ${target.name}, so a draft's source must be ${expected}.`);
      }
      return (await work.profileDrafts(work.profileKeys(target))).open(source.name);
    });
    return showDraft(context.project, id);
  },
});

export const getDraft = operation({
  name: 'get-draft',
  summary: 'Get a draft, with its entries beside the source and present values.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/drafts/{id}' },
  input: z.strictObject({
    id: draftRef,
    page: paging.page,
    perPage: z.int().min(1).optional().describe('Pages the entries. Without it, all are given'),
  }),
  output: draftView,
  run: ({ project }, { id, page, perPage }) =>
    showDraft(project, id, (entries) => (perPage ? sliceOf(entries, { page, perPage }).items : entries)),
});

export const deleteDraft = operation({
  name: 'delete-draft',
  summary: 'Delete a draft. Unlike declining it, this lets its keys be drafted again.',
  scope: 'write',
  route: { method: 'DELETE', path: '/v1/drafts/{id}' },
  input: z.strictObject({ id: draftRef }),
  output: deleted,
  run: (context, { id }) =>
    change(context, async (work) => {
      const { draft, target } = await findDraft(work.project, id);
      work.remove('drafts', draft);
      work.touch(work.profileKeys(target));
      return { deleted: true as const };
    }),
});
