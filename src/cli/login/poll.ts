import { setTimeout as sleep } from 'node:timers/promises';
import { LOGIN_MINUTES, LOGIN_POLL_PATH, type LoginAnswer, loginAnswer } from '../../access/pkce.ts';
import { UserError } from '../../catalog/errors.ts';
import { MINUTE } from '../../catalog/time.ts';
import { strangeAnswer, unreachable } from '../../client/http.ts';

const POLL_MS = 1000;
const TIMEOUT_MS = 30_000;

export async function ask(server: string, verifier: string): Promise<LoginAnswer> {
  const response = await fetch(server + LOGIN_POLL_PATH, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ verifier }),
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: Error) => Promise.reject(unreachable(server, error)));
  const answer = loginAnswer.safeParse(await response.json().catch(() => undefined)).data;
  if (answer) return answer;
  throw strangeAnswer(server, response);
}

/** Waits for the person's decision. A server that restarts meanwhile loses nothing, so failures are waited out too. */
export async function approval(server: string, verifier: string) {
  const deadline = Date.now() + LOGIN_MINUTES * MINUTE;
  while (Date.now() < deadline) {
    await sleep(POLL_MS);
    const answer = await ask(server, verifier).catch(() => undefined);
    if (answer?.status === 'approved') return answer;
    if (answer?.status === 'denied') throw new UserError('forbidden', 'The login was denied in the browser.');
  }
  throw new UserError('failed', `Nobody approved the login in ${LOGIN_MINUTES} minutes. Run localeops login again.`);
}
