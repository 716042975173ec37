import { z } from 'zod';
import { settleConflict } from '../../hosted/conflicts.ts';
import { findProfile, profileNames } from '../../hosted/profiles.ts';
import type { Conflict } from '../../store/records.ts';
import { iso } from '../../store/records.ts';
import { operation } from './operation.ts';
import { change, list, listOf, paging, profileRef, rangeOf, time } from './shared.ts';

const status = z.enum(['open', 'restored', 'dismissed']);

const conflictView = z.object({
  id: z.string(),
  profile: z.string(),
  key: z.string(),
  base: z.string().nullable().describe('What both sides started from. Null is absence'),
  git: z.string().nullable().describe('The value that was taken'),
  hosted: z.string().nullable().describe('The value that a person can restore'),
  commit: z.string(),
  status,
  createdAt: time,
});

function viewConflict({ id, key, base, git, hosted, commit, status, createdAt }: Conflict, profile: string) {
  return { id, profile, key, base, git, hosted, commit, status, createdAt: iso(createdAt) };
}

export const listConflicts = operation({
  name: 'list-conflicts',
  summary: 'List keys that Git and a person changed in different ways, newest first.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/conflicts' },
  input: z.strictObject({ profile: profileRef.optional(), status: status.default('open'), ...paging }),
  output: listOf(conflictView),
  async run({ project }, input) {
    const profileId = input.profile ? (await findProfile(project, input.profile)).id : undefined;
    const conflicts = await project.conflicts({ profileId, status: input.status }, rangeOf(input));
    const nameOf = await profileNames(project);
    return list(conflicts, input, (conflict) => viewConflict(conflict, nameOf(conflict.profileId)));
  },
});

export const resolveConflict = operation({
  name: 'resolve-conflict',
  summary: "Restore a conflict's hosted value, which then goes into the proposal, or dismiss it and keep Git's.",
  scope: 'write',
  route: { method: 'POST', path: '/v1/conflicts/{id}/resolve' },
  input: z.strictObject({ id: z.string(), action: z.enum(['restore', 'dismiss']) }),
  output: conflictView,
  async run(context, { id, action }) {
    const { settled, profile } = await change(context, (work) => settleConflict(work, id, action));
    return viewConflict(settled, profile.name);
  },
});
