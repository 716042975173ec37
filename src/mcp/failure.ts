import { type ErrorCode, messageOf } from '../catalog/errors.ts';
import { forCaller, reportProblem, withoutSecrets } from '../monitor/problems.ts';
import type { Backend } from './backend.ts';

const LONGEST_MESSAGE = 4000;

const NEXT: Partial<Record<ErrorCode, string>> = {
  not_found: 'list_resources and i18n_search_keys show what there is. A profile is named like de:prod.',
  unauthorized: 'The user has to sign in again with localeops login, or set another token.',
  forbidden: 'auth_check shows the scopes of this session.',
};

/** What a caller is told of an error. A fault of the service itself goes to its log only. */
export function failureOf(backend: Backend, error: unknown): { code: ErrorCode | 'internal'; message: string } {
  const clean = (text: string) => withoutSecrets(text, backend.secrets()).slice(0, LONGEST_MESSAGE);
  const known = forCaller(error);
  if (known) return { code: known.code, message: [clean(known.message), NEXT[known.code] ?? []].flat().join('\n') };
  reportProblem(clean((error instanceof Error && error.stack) || messageOf(error)));
  const cause = backend.dir === undefined ? "The server's log has the cause" : clean(messageOf(error));
  return { code: 'internal', message: `LocaleOps failed. ${cause}. Try once more, and then tell the user.` };
}
