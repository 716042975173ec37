import { type Context, Hono } from 'hono';
import { z } from 'zod';
import { ANONYMOUS_LIMITS, readJson } from '../../access/body.ts';
import { allows } from '../../access/caller.ts';
import { collectLogin, decideLogin } from '../../access/login.ts';
import { confirmationCode, LOGIN_PATH, LOGIN_POLL_PATH } from '../../access/pkce.ts';
import type { Person } from '../../access/sessions.ts';
import { UserError } from '../../catalog/errors.ts';
import { SCOPES } from '../../store/records.ts';
import { formOf } from '../page-request.ts';
import { Options } from '../parts/elements.tsx';
import { showCard } from '../parts/layout.tsx';
import { RoleSelect, scopesOfRole } from './roles.tsx';
import { type Dashboard, signedIn } from './session.ts';

const poll = z.object({ verifier: z.string().regex(/^[\w.~-]{43,128}$/) });

function challengeIn(text: string | null | undefined): string {
  if (text && /^[\w-]{43}$/.test(text)) return text;
  throw new UserError('invalid_input', 'This address is incomplete. Copy all of it from the terminal.');
}

function approvalPage(c: Context, { memberships, name }: Person) {
  const challenge = challengeIn(c.req.query('challenge'));
  if (memberships.length === 0) throw new UserError('forbidden', `${name} has no project on this server to log in to.`);
  const own = memberships.flatMap(({ scopes }) => scopes);
  return showCard(
    c,
    'Log in from the command line',
    <form class="stack" method="post" action={LOGIN_PATH}>
      <p class="muted">
        Approve only if you ran <code>localeops login</code> yourself, and it shows this code.
      </p>
      <p class="confirmation">{confirmationCode(challenge)}</p>
      <input type="hidden" name="challenge" value={challenge} />
      <label>
        Project
        <select name="project">
          <Options all={memberships.map(({ project }) => [project.id, project.name])} />
        </select>
      </label>
      <RoleSelect own={own} chosen={SCOPES.findLast((scope) => allows(own, scope)) ?? 'read'} />
      <div class="row">
        <button class="primary" type="submit" name="decision" value="approve">
          Approve
        </button>
        <button type="submit" name="decision" value="deny">
          Deny
        </button>
      </div>
    </form>,
  );
}

/** The browser's half of `localeops login`, and the route that the command polls. */
export function loginRoutes(dashboard: Dashboard) {
  const app = new Hono();
  const { store } = dashboard.service;

  async function decide(c: Context, { memberships }: Person) {
    const form = await formOf(c);
    const challenge = challengeIn(form.get('challenge'));
    if (form.get('decision') !== 'approve') {
      await decideLogin(store.notes, challenge, undefined);
      return showCard(c, 'Login denied', <p class="muted">The command line got no token. You can close this tab.</p>);
    }
    const membership = memberships.find(({ project }) => project.id === form.get('project'));
    if (!membership) throw new UserError('not_found', 'You have no access to that project.');
    await decideLogin(store.notes, challenge, {
      ...membership,
      scopes: scopesOfRole(form.get('role'), membership.scopes),
    });
    return showCard(c, 'Login approved', <p class="muted">Go back to the terminal. You can close this tab.</p>);
  }

  app.get(LOGIN_PATH, signedIn(dashboard, approvalPage));
  app.post(LOGIN_PATH, signedIn(dashboard, decide));
  app.post(LOGIN_POLL_PATH, async (c) => {
    const { data } = poll.safeParse(await readJson(c.req.raw, ANONYMOUS_LIMITS).catch(() => undefined));
    if (data) return c.json(await collectLogin(store, data.verifier));
    return c.json({ error: { code: 'invalid_input', message: 'verifier: must be a PKCE code verifier.' } }, 400);
  });
  return app;
}
