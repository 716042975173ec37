import { forgetLogin } from '../../client/saved-login.ts';
import type { CommandResult } from '../command.ts';

export function logout(): CommandResult {
  const { env } = process;
  const loggedOut = forgetLogin(env);
  if (env.LOCALEOPS_TOKEN) process.stderr.write('LOCALEOPS_TOKEN is set, so commands go on using it.\n');
  const done = 'Forgot the saved login. Its token works until it is revoked: localeops tokens revoke';
  return { json: { loggedOut }, text: () => (loggedOut ? done : 'There was no saved login.') };
}
