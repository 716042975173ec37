import { randomBytes } from 'node:crypto';
import type { z } from 'zod';
import { challengeOf, confirmationCode, LOGIN_PATH } from '../../access/pkce.ts';
import { UserError } from '../../catalog/errors.ts';
import type { Env } from '../../catalog/limits.ts';
import { printable } from '../../catalog/report/printable.ts';
import { httpClient, serverUrl } from '../../client/http.ts';
import { type Login, loginPath, readLogin, saveLogin } from '../../client/saved-login.ts';
import { whoami } from '../../operations/hosted/whoami.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { approval, ask } from './poll.ts';

type LoginOptions = { server?: string; browser: boolean; force?: boolean };

type Identity = Pick<z.output<typeof whoami.output>, 'project' | 'name'> & { scopes: string[] };

/** A saved login that cannot be read is about to be replaced. */
function savedLogin(env: Env): Login | undefined {
  try {
    return readLogin(env);
  } catch {
    return undefined;
  }
}

/** Undefined when the token was revoked. */
const identityOf = ({ server, token }: Login): Promise<Identity | undefined> =>
  httpClient(server, token)
    .call(whoami, {})
    .catch((error) =>
      error instanceof UserError && error.code === 'unauthorized' ? undefined : Promise.reject(error),
    );

function outcome(server: string, { project, name, scopes }: Identity, lead: string, more: string): CommandResult {
  const text = printable(`${lead} ${server} as ${name}, in ${project}, with: ${scopes.join(', ')}.`);
  return { json: { server, project, name, scopes }, text: () => `${text}\n${more}` };
}

/** The address is printed too, so a machine without a browser is no failure. */
async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  await open(url).catch(() => undefined);
}

export async function login(_: Invocation, options: LoginOptions): Promise<CommandResult> {
  const { env } = process;
  const saved = savedLogin(env);
  const named = options.server ?? (env.LOCALEOPS_URL || saved?.server);
  if (!named) throw new UserError('invalid_input', 'Name the server: give --server, or set LOCALEOPS_URL.');
  const server = serverUrl(named);
  const known = !options.force && saved?.server === server && (await identityOf(saved));
  if (known) return outcome(server, known, 'Already logged in to', 'To log in again, add --force.');

  const verifier = randomBytes(32).toString('base64url');
  const challenge = challengeOf(verifier);
  await ask(server, verifier);
  const url = `${server}${LOGIN_PATH}?challenge=${challenge}`;
  process.stderr.write(
    `Open ${url}\nand approve the login if it shows the code ${confirmationCode(challenge)}. Waiting…\n`,
  );
  if (options.browser) await openBrowser(url);

  const approved = await approval(server, verifier);
  saveLogin(env, { server, token: approved.token });
  if (env.LOCALEOPS_TOKEN) process.stderr.write('LOCALEOPS_TOKEN is set, and commands use it before this login.\n');
  return outcome(
    server,
    approved,
    'Logged in to',
    `Saved in ${loginPath(env)}, which commands and localeops mcp read.`,
  );
}
