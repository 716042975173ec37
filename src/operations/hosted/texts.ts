import { z } from 'zod';
import { MOST_CHARACTERS, MOST_TEXTS } from '../../../sdk/src/text/rules.ts';
import { profileNames } from '../../hosted/profiles.ts';
import * as review from '../../hosted/texts/review.ts';
import { textProfile } from '../../hosted/texts/settings.ts';
import { type Translated, translations } from '../../hosted/texts/translate.ts';
import { iso } from '../../store/records.ts';
import { type RuntimeText, TEXT_STATUSES } from '../../store/texts.ts';
import { operation } from './operation.ts';
import {
  asDeleted,
  deleted,
  expectedValue,
  keyValue,
  list,
  listOf,
  paging,
  profileRef,
  rangeOf,
  text,
  time,
} from './shared.ts';

export const translateText = operation({
  name: 'translate-text',
  summary: 'Translate texts or HTML that an app met at run time. It streams when asked for text/event-stream.',
  scope: 'runtime',
  route: { method: 'POST', path: '/v1/text' },
  idempotent: true,
  input: z
    .strictObject({
      profile: profileRef,
      texts: z
        .array(text.max(MOST_CHARACTERS, `is over ${MOST_CHARACTERS} characters. Send it in paragraphs, or as html`))
        .max(MOST_TEXTS, `has more than ${MOST_TEXTS} texts. Send them in several requests`)
        .optional(),
      html: text.optional(),
      syntax: z.enum(['plain', 'icu']).optional().describe('`icu` where the texts are ICU messages'),
      wait: z.boolean().optional().describe('Answer when the drafts are made'),
    })
    .refine(({ texts, html }) => (texts === undefined) !== (html === undefined), 'Give either texts or html'),
  output: z.object({
    texts: z.array(z.object({ text: z.string(), state: z.enum(['live', 'draft', 'pending']) })).optional(),
    html: z.string().optional(),
    pending: z.int().optional().describe('With html: the segments left in the source language'),
    notice: z.string().optional().describe('The limit or outage that left some pending'),
  }),
  async run(context, input) {
    let last: Translated = { texts: [] };
    for await (const answer of translations(context, input)) last = answer;
    return last;
  },
});

const textView = z.object({
  id: z.string(),
  profile: z.string(),
  source: z.string(),
  value: z.string().nullable(),
  status: z.enum(TEXT_STATUSES),
  author: z.string().nullable(),
  reason: z.string().nullable().describe('Why the model gave no draft'),
  acceptedAs: z.string().nullable().describe('Its key, once it is accepted into the source file'),
  createdAt: time,
  expiresAt: time.nullable(),
});

const viewText = ({ profileId: _, syntax: __, createdAt, expiresAt, ...rest }: RuntimeText, profile: string) => ({
  ...rest,
  profile,
  createdAt: iso(createdAt),
  expiresAt: expiresAt === null ? null : iso(expiresAt),
});

export const listTexts = operation({
  name: 'list-texts',
  summary: 'List the texts that apps met at run time, newest first. They may be private to a visitor.',
  scope: 'write',
  route: { method: 'GET', path: '/v1/texts' },
  input: z.strictObject({ profile: profileRef.optional(), status: z.enum(TEXT_STATUSES).optional(), ...paging }),
  output: listOf(textView),
  async run({ project }, input) {
    const profileId = input.profile && (await textProfile(project, input.profile)).profile.id;
    const texts = await project.texts.list({ profileId: profileId || undefined, status: input.status }, rangeOf(input));
    const nameOf = await profileNames(project);
    return list(texts, input, (row) => viewText(row, nameOf(row.profileId)));
  },
});

const textRef = { profile: profileRef, id: text };

export const reviewText = operation({
  name: 'review-text',
  summary: "Approve a run-time text's translation, or give a better one. Apps get it at once.",
  scope: 'publish',
  route: { method: 'PATCH', path: '/v1/profiles/{profile}/texts/{id}' },
  input: z.strictObject({ ...textRef, value: keyValue.trim().min(1, 'must not be empty'), expected: expectedValue }),
  output: textView,
  run: async (context, { value, expected, ...ref }) =>
    viewText(await review.reviewText(context, ref, value, expected), ref.profile),
});

export const acceptText = operation({
  name: 'accept-text',
  summary: 'Accept a run-time text into the source file. It goes into the proposal with its translations.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/profiles/{profile}/texts/{id}/accept' },
  idempotent: true,
  input: z.strictObject(textRef),
  output: z.object({ key: z.string() }),
  run: review.acceptText,
});

export const dropText = operation({
  name: 'drop-text',
  summary: 'Erase a run-time text and its drafts. It is not taken in again until runtime.days have passed.',
  scope: 'write',
  route: { method: 'DELETE', path: '/v1/profiles/{profile}/texts/{id}' },
  input: z.strictObject(textRef),
  output: deleted,
  run: (context, ref) => review.dropText(context, ref).then(asDeleted),
});
