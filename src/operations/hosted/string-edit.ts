import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { messageId, sceneOf } from '../../hosted/survey.ts';
import { openEditor } from '../../sync/edit.ts';
import { releaseConfirmed } from '../../sync/release/confirmed.ts';
import { findingsFor } from '../../sync/release/judge.ts';
import { checkContextOf } from '../../sync/setting.ts';
import { isMachine } from '../../sync/work/profile-drafts.ts';
import { assertExpected, expectedValue } from './expected.ts';
import { operation } from './operation.ts';
import { change, findProfile, keyName, keyValue, messageFinding, profileRef } from './shared.ts';
import { loadMessages } from './string-view.ts';

const MOST_FORMS = 50;

const form = z.strictObject({ key: keyName, value: keyValue });

export const checkStrings = operation({
  name: 'check-strings',
  summary: 'Say what the checks would find in some values, and save nothing.',
  scope: 'read',
  route: { method: 'POST', path: '/v1/profiles/{profile}/strings/check' },
  idempotent: true,
  input: z.strictObject({ profile: profileRef, keys: z.array(form).max(MOST_FORMS) }),
  output: z.object({ findings: z.array(messageFinding) }),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const scene = await sceneOf(project, profile.environment);
    const given = new Map(input.keys.map(({ key, value }) => [key, value]));
    const ids = [...new Set(input.keys.map(({ key }) => messageId(scene.sources, key)))];
    const { keys, newest } = await loadMessages(project, scene, profile, ids);
    const get = (name: string) => given.get(name) ?? newest(name);
    const findings = ids.flatMap((key) =>
      findingsFor(scene, profile.locale, { key, chunk: keys.get(key)?.chunk ?? 'index' }, get),
    );
    return { findings };
  },
});

export const saveStrings = operation({
  name: 'save-strings',
  summary: "Set the values of a message's forms, all or none. They take the place of what drafts propose for them.",
  scope: 'write',
  route: { method: 'PATCH', path: '/v1/profiles/{profile}/strings' },
  input: z.strictObject({
    profile: profileRef,
    keys: z.array(form.extend({ expected: expectedValue })).max(MOST_FORMS),
  }),
  output: z.object({ saved: z.int() }),
  run: (context, input) =>
    change(context, async (work) => {
      const profile = await findProfile(work.project, input.profile);
      const { sources } = await checkContextOf(work.project, profile.environment);
      const names = input.keys.map(({ key }) => key);
      const editor = await openEditor(work, profile, names);
      const profileDrafts = await work.profileDrafts(editor.profileKeys);
      for (const { key, value, expected } of input.keys) {
        const [stored, entry] = [editor.existing(key), profileDrafts.proposed(key)];
        const hosted = stored && { value: stored.value, author: stored.updatedBy };
        // A machine's draft that arrived while the person typed is no reason to stop them.
        const isUnseenDraft = entry !== undefined && isMachine(entry.origin) && entry.value !== expected;
        assertExpected(key, expected, isUnseenDraft ? hosted : (entry ?? hosted));
        const chunk = stored ? undefined : sources.find(key)?.file.chunk;
        const refusal = editor.apply({ key, value, chunk, confirm: true });
        if (refusal) throw new UserError('invalid_input', refusal);
        if (entry?.status === 'pending') profileDrafts.end(entry, 'superseded');
      }
      await releaseConfirmed(work, editor.profileKeys);
      return { saved: input.keys.length };
    }),
});
