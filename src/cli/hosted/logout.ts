import { existsSync } from 'node:fs';
import { forgetLogin, loginPath } from '../../client/saved-login.ts';
import type { Outcome } from '../command.ts';

export function logout(): Outcome {
  const { env } = process;
  const loggedOut = existsSync(loginPath(env));
  forgetLogin(env);
  if (env.LOCALEOPS_TOKEN) process.stderr.write('LOCALEOPS_TOKEN is set, so commands go on using it.\n');
  const done = 'Forgot the saved login. Its token works until it is revoked: localeops tokens revoke';
  return { json: { loggedOut }, text: () => (loggedOut ? done : 'There was no saved login.') };
}
