import { UserError } from '../../catalog/errors.ts';
import { keyHistory } from '../../operations/hosted/keys.ts';
import type { StringView } from '../../operations/hosted/strings.ts';
import type { PageRequest } from '../page-request.ts';
import { Diff } from '../parts/diff.tsx';
import { Action, Commit, Section, When } from '../parts/elements.tsx';
import { localeOf } from '../parts/format.ts';

const MOST_CHANGES = 200;

/** Turns `not_found` into undefined: a plural form that a locale lacks has no history or explanation. */
export const unlessAbsent = <Result,>(result: Promise<Result>) =>
  result.catch((error) =>
    error instanceof UserError && error.code === 'not_found' ? undefined : Promise.reject(error),
  );

/** The changes to all of a message's forms, newest first. */
export async function historyOf(request: PageRequest, profile: string, keys: string[]) {
  const changes = [];
  for (const key of keys) {
    const data = (await unlessAbsent(request.call(keyHistory, { profile, key, perPage: MOST_CHANGES })))?.data ?? [];
    changes.push(...data.map((change, at) => ({ ...change, key, before: data[at + 1]?.value ?? null })));
  }
  return changes.sort((a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt));
}

interface HistoryProps {
  request: PageRequest;
  profile: string;
  changes: Awaited<ReturnType<typeof historyOf>>;
  /** Undefined once the string is deleted. */
  message: StringView | undefined;
}

export function History({ request, profile, changes, message }: HistoryProps) {
  const forms = message?.forms ?? [];
  function restore(key: string, value: string | null) {
    const present = forms.find((form) => form.key === key)?.value ?? null;
    const fields = { profile, key, seen: JSON.stringify([[key, present]]), value: value ?? undefined };
    const isOffered = value !== null && value !== present && request.can('write');
    return (
      isOffered && (
        <Action to={request.href('/string')} fields={fields} look="quiet">
          Restore
        </Action>
      )
    );
  }
  return (
    <Section title="History">
      <div class="card flush">
        {changes.length === 0 && <p class="entry muted">Nobody has written this string yet.</p>}
        {changes.map(({ key, action, author, commit, createdAt, before, value }) => (
          <div class="entry">
            <div class="row spread">
              <p class="muted">
                <b>{author}</b> {action === 'declined' ? 'declined an edit to' : action}{' '}
                {forms.length > 1 ? <code>{key}</code> : 'it'} <When time={createdAt} /> {commit && 'in'}{' '}
                <Commit id={commit} />
              </p>
              {restore(key, value)}
            </div>
            <Diff before={before} after={value} locale={localeOf(profile)} />
          </div>
        ))}
      </div>
    </Section>
  );
}
