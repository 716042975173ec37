import { UserError } from '../../catalog/errors.ts';
import { explainKey } from '../../operations/hosted/explain.ts';
import { updateKey } from '../../operations/hosted/keys.ts';
import { saveStrings } from '../../operations/hosted/string-edit.ts';
import { listStrings } from '../../operations/hosted/string-list.ts';
import type { StringView } from '../../operations/hosted/string-view.ts';
import type { PageRequest } from '../page-request.ts';
import { type Attempt, findingsIn, seenIn, trySaving } from '../parts/edit-form.ts';
import { EditorHead } from '../parts/editor.tsx';
import { Action, Notice, ProfileName } from '../parts/elements.tsx';
import { show } from '../parts/layout.tsx';
import { Message } from '../parts/message.tsx';
import { History, historyOf, unlessAbsent } from './history.tsx';

async function findMessage(visit: PageRequest) {
  const [profile, key] = [visit.field('profile') ?? '', visit.field('key') ?? ''];
  const listing = await visit.call(listStrings, { profile, key });
  return { profile, key, listing, message: listing.data[0] };
}

async function reasonsOf(visit: PageRequest, profile: string, keys: string[]) {
  const reasons = new Map<string, string>();
  for (const key of keys) {
    const explained = await unlessAbsent(visit.call(explainKey, { profile, key }));
    for (const { code, message } of explained?.reasons ?? []) reasons.set(message, code);
  }
  return reasons;
}

const isUnpublished = ({ forms }: StringView) => forms.some(({ edited, value, live }) => edited && value !== live);

export async function stringPage(visit: PageRequest, attempt?: Attempt) {
  const { profile, key, listing, message } = await findMessage(visit);
  const keys = message?.forms.map((form) => form.key) ?? [key];
  const changes = await historyOf(visit, profile, keys);
  if (!message && changes.length === 0) throw new UserError('not_found', `${profile} has no string "${key}".`);
  const reasons = await reasonsOf(visit, profile, keys);
  const mayRetry = visit.can('write') && [...reasons.values()].some((code) => /declined|translation-failed/.test(code));
  const actions = (
    <>
      {mayRetry && (
        <Action to={visit.href('/retranslate')} fields={{ profile, key }}>
          Draft it again
        </Action>
      )}
      {message && isUnpublished(message) && listing.hotfixes && visit.can('publish') && (
        <Action
          to={visit.href('/publish')}
          fields={{ profile, key }}
          confirm="Make this edit live now, without review?"
        >
          Publish now
        </Action>
      )}
    </>
  );
  const lead = (
    <a href={visit.href('/strings', { profile })}>
      <ProfileName profile={profile} />
    </a>
  );
  return show(
    visit,
    { tab: 'Strings', title: key, lead, actions, status: attempt?.status },
    <>
      {message ? (
        <div class="card flush">
          <EditorHead sourceLocale={listing.sourceLocale} profile={profile} />
          <Message {...{ visit, profile, message, listing, attempt }} reloads />
        </div>
      ) : (
        <Notice tone="plain">This string was deleted.</Notice>
      )}
      {reasons.size > 0 && (
        <section class="stack tight">
          <h2>Where it stands</h2>
          {[...reasons].map(([text, code]) => (
            <Notice tone={code === 'withheld' ? 'warn' : 'info'}>{text}</Notice>
          ))}
        </section>
      )}
      <History visit={visit} profile={profile} changes={changes} message={message} />
    </>,
  );
}

export async function saveString(visit: PageRequest) {
  const [profile, key] = [visit.field('profile'), visit.field('key')];
  if (visit.field('intent') === 'confirm') {
    const [name, expected] = seenIn(visit).find(([, value]) => value !== null) ?? [];
    await visit.call(updateKey, { profile, key: name, expected, stale: false });
    return visit.go('/string', { profile, key });
  }
  const attempt = await trySaving(visit, (keys) => visit.call(saveStrings, { profile, keys }));
  return attempt ? stringPage(visit, attempt) : visit.go('/string', { profile, key });
}

export const checkString = async (visit: PageRequest) => visit.c.json({ findings: await findingsIn(visit) });
