import { type Context, Hono } from 'hono';
import { allows } from '../../access/caller.ts';
import { redeemLink } from '../../access/links.ts';
import { challengeOf } from '../../access/pkce.ts';
import { endSession, SESSION_MS, type Session, startSession } from '../../access/sessions.ts';
import { newSecret } from '../../access/vault.ts';
import { loadAppSettings } from '../../app/index.ts';
import { UserError } from '../../catalog/errors.ts';
import { MINUTE } from '../../catalog/time.ts';
import { hashToken } from '../../store/credentials.ts';
import { originOf, withQuery } from '../address.ts';
import { formOf } from '../page-request.ts';
import { Notice, Submit } from '../parts/elements.tsx';
import { showCard } from '../parts/layout.tsx';
import { cookie } from './cookies.ts';
import { CALLBACK_PATH, exchangeCode, githubWebUrl, reachOf } from './github.ts';
import { type Dashboard, signedInPerson } from './session.ts';

const FLOW_MS = 15 * MINUTE;

/** Only the dashboard's own pages, so that signing in never leads to another site. */
const ownPath = (path: string | undefined) =>
  path && /^\/(?:p\/|login\?)[!-~]{1,2000}$/.test(path) ? path : undefined;

async function oauthSettings({ service, github }: Dashboard) {
  const settings = github && (await loadAppSettings(service.env, service.store));
  return { isSetUp: settings !== undefined, oauth: settings?.clientId && settings.clientSecret ? settings : undefined };
}

async function signInPage(c: Context, dashboard: Dashboard, problem?: string) {
  const { isSetUp, oauth } = await oauthSettings(dashboard);
  const content = (
    <>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {oauth ? (
        <a class="button primary" href="/signin/github">
          Sign in with GitHub
        </a>
      ) : (
        <p class="muted">
          Open the link that <code>localeops dev</code> or <code>localeops projects create</code> printed, or one that
          an admin sent you.
        </p>
      )}
      <form class="stack" method="post" action="/signin">
        <label>
          Or use an API token
          <input name="token" type="password" placeholder="i18n_at_…" autocomplete="off" required />
        </label>
        <Submit look={oauth ? undefined : 'primary'}>Sign in</Submit>
      </form>
      {dashboard.github && !isSetUp && (
        <p class="muted">
          Is this your server? <a href="/setup">Set up its GitHub App</a>.
        </p>
      )}
    </>
  );
  return showCard(c, 'Sign in', content, problem ? 401 : 200);
}

export function signInRoutes(dashboard: Dashboard) {
  const app = new Hono();
  const { store, env } = dashboard.service;

  /** Starts the session, and returns to the page that was asked for unless it is outside the project at `home`. */
  async function enter(c: Context, more: Partial<Session>, home?: string) {
    const session = cookie(c, env, 'session');
    session.set(await startSession(store.notes, session.value, more), SESSION_MS);
    const next = ownPath(cookie(c, env, 'next').take());
    const isReachable = next && (!home || next.startsWith(home) || next.startsWith('/login'));
    return c.redirect(isReachable ? next : (home ?? '/'), 303);
  }

  async function enterWith(c: Context, grant: Session['grants'][number], problem: string) {
    const credential = await store.credential(grant.lookup);
    if (credential?.kind !== 'token' || !allows(credential.scopes, 'read')) return signInPage(c, dashboard, problem);
    return enter(c, { grants: [grant] }, `/p/${credential.projectId}`);
  }

  app.get('/signin', (c) => {
    const next = ownPath(c.req.query('next'));
    if (next) cookie(c, env, 'next').set(next, FLOW_MS);
    return signInPage(c, dashboard);
  });

  app.post('/signin', async (c) => {
    const lookup = hashToken((await formOf(c)).get('token')?.trim() ?? '');
    return enterWith(c, { lookup }, 'That token is unknown or was revoked, or is only for run-time text.');
  });

  app.get('/signin/github', async (c) => {
    const { oauth } = await oauthSettings(dashboard);
    if (!oauth) throw new UserError('not_found', 'This server has no GitHub App with a client id and secret.');
    const [state, verifier] = [newSecret(), newSecret() + newSecret()];
    cookie(c, env, 'state').set(`${state}.${verifier}`, FLOW_MS);
    return c.redirect(
      withQuery(`${githubWebUrl(env)}/login/oauth/authorize`, {
        client_id: oauth.clientId,
        redirect_uri: originOf(c, env) + CALLBACK_PATH,
        state,
        code_challenge: challengeOf(verifier),
        code_challenge_method: 'S256',
      }),
    );
  });

  app.get(CALLBACK_PATH, async (c) => {
    const { oauth } = await oauthSettings(dashboard);
    const [state, verifier] = cookie(c, env, 'state').take()?.split('.') ?? [];
    const code = c.req.query('code');
    if (!oauth || !verifier || state !== c.req.query('state')) {
      return signInPage(c, dashboard, 'That sign-in began in another browser, or took too long. Try again.');
    }
    if (!code) return signInPage(c, dashboard, 'The sign-in was cancelled on GitHub.');
    const redirect = originOf(c, env) + CALLBACK_PATH;
    const user = await exchangeCode(env, oauth, { code, code_verifier: verifier, redirect_uri: redirect });
    return enter(c, { github: { ...user, reach: (await reachOf(env, user.token)) ?? [], checkedAt: Date.now() } });
  });

  app.get('/signin/:code', async (c) => {
    // Whatever only checks that a link exists must not use it up.
    if (c.req.method === 'HEAD') return c.body(null);
    const grant = await redeemLink(store.notes, c.req.param('code'));
    if (grant) return enterWith(c, grant, 'That link was revoked. Ask an admin for a new one.');
    if (await signedInPerson(c, dashboard.service)) return c.redirect('/');
    return signInPage(c, dashboard, 'That link was used already, or has expired. Each works once.');
  });

  app.post('/signout', async (c) => {
    const secret = cookie(c, env, 'session').take();
    if (secret) await endSession(store.notes, secret);
    return c.redirect('/signin', 303);
  });

  return app;
}
