import { UserError } from '../../catalog/errors.ts';
import { explainKey } from '../../operations/hosted/explain.ts';
import { updateKey } from '../../operations/hosted/keys.ts';
import type { StringView } from '../../operations/hosted/strings.ts';
import { listStrings, saveStrings, suggestString } from '../../operations/hosted/strings.ts';
import type { PageRequest } from '../page-request.ts';
import { secondLanguage } from '../parts/aids.tsx';
import { Text } from '../parts/diff.tsx';
import { type FailedSave, findingsIn, seenIn, trySaving } from '../parts/edit-form.ts';
import { EditorHead } from '../parts/editor.tsx';
import { Action, Notice, ProfileName, Section } from '../parts/elements.tsx';
import { localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';
import { Message, sourceMark } from '../parts/message.tsx';
import { History, historyOf, unlessAbsent } from './history.tsx';

async function findMessage(request: PageRequest) {
  const [profile, key] = [request.field('profile') ?? '', request.field('key') ?? ''];
  const listing = await request.call(listStrings, { profile, key, beside: secondLanguage(request) });
  return { profile, key, listing, message: listing.data[0] };
}

async function reasonsOf(request: PageRequest, profile: string, keys: string[]) {
  const reasons = new Map<string, string>();
  for (const key of keys) {
    const explained = await unlessAbsent(request.call(explainKey, { profile, key }));
    for (const { code, message } of explained?.reasons ?? []) reasons.set(message, code);
  }
  return reasons;
}

const isUnpublished = ({ forms }: StringView) => forms.some(({ edited, value, live }) => edited && value !== live);

export async function stringPage(request: PageRequest, failedSave?: FailedSave) {
  const { profile, key, listing, message } = await findMessage(request);
  const keys = message?.forms.map((form) => form.key) ?? [key];
  const changes = await historyOf(request, profile, keys);
  if (!message && changes.length === 0) throw new UserError('not_found', `${profile} has no string "${key}".`);
  const reasons = await reasonsOf(request, profile, keys);
  const mayRetry =
    request.can('write') && [...reasons.values()].some((code) => /declined|translation-failed/.test(code));
  const actions = (
    <>
      {mayRetry && (
        <Action to={request.href('/retranslate')} fields={{ profile, key }}>
          Draft it again
        </Action>
      )}
      {message && isUnpublished(message) && listing.hotfixes && request.can('publish') && (
        <Action
          to={request.href('/publish')}
          fields={{ profile, key }}
          confirm="Make this edit live now, without review?"
        >
          Publish now
        </Action>
      )}
    </>
  );
  const subtitle = (
    <a href={request.href('/strings', { profile })}>
      <ProfileName profile={profile} />
    </a>
  );
  return showPage(
    request,
    { tab: 'Strings', title: key, subtitle, actions, status: failedSave?.status },
    <>
      {message ? (
        <div class="card flush">
          <EditorHead sourceLocale={listing.sourceLocale} profile={profile} />
          <Message {...{ request, profile, message, listing, failedSave }} reloads />
        </div>
      ) : (
        <Notice tone="plain">
          This string was deleted{failedSave?.changes.length ? ' or renamed, so your text was not saved:' : '.'}
        </Notice>
      )}
      {!message && failedSave?.changes.map(({ value }) => <Text value={value} locale={localeOf(profile)} />)}
      {reasons.size > 0 && (
        <Section title="Where it stands">
          {[...reasons].map(([text, code]) => (
            <Notice tone={code === 'withheld' ? 'warn' : 'info'}>{text}</Notice>
          ))}
        </Section>
      )}
      <History request={request} profile={profile} changes={changes} message={message} />
    </>,
  );
}

/** A draft is shown as if the person had typed it, and is saved only when they say so. */
async function suggestion(request: PageRequest): Promise<FailedSave> {
  const seen = new Map(seenIn(request));
  const unsaved = { changes: [], findings: [], problem: '', mayForce: false, status: 200 } satisfies FailedSave;
  try {
    const { forms } = await request.call(suggestString, {
      profile: request.field('profile'),
      key: request.field('key'),
    });
    return { ...unsaved, changes: forms.map((form) => ({ ...form, expected: seen.get(form.key) ?? null })) };
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'conflict') throw error;
    return { ...unsaved, problem: error.message, status: 409 };
  }
}

/** Saving says that a translation fits its source, which a person can say only of the text that they saw. */
async function assertSameSource(request: PageRequest): Promise<void> {
  const seen = request.field('source');
  const message = seen && (await findMessage(request)).message;
  if (message && (sourceMark(message) ?? seen) !== seen) {
    throw new UserError('conflict', 'The source text changed after this page was loaded. Read it, and try again.');
  }
}

export async function saveString(request: PageRequest) {
  const [profile, key] = [request.field('profile'), request.field('key')];
  if (request.field('intent') === 'draft') return stringPage(request, await suggestion(request));
  if (request.field('intent') === 'confirm') {
    await assertSameSource(request);
    const [name, expected] = seenIn(request).find(([, value]) => value !== null) ?? [];
    await request.call(updateKey, { profile, key: name, expected, stale: false });
    return request.go('/string', { profile, key });
  }
  let saved = key;
  const failedSave = await trySaving(request, async (keys) => {
    await assertSameSource(request);
    saved = (await request.call(saveStrings, { profile, keys })).renamedTo ?? key;
  });
  return failedSave ? stringPage(request, failedSave) : request.go('/string', { profile, key: saved });
}

export const checkString = async (request: PageRequest) => request.c.json({ findings: await findingsIn(request) });
