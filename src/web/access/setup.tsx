import { randomBytes } from 'node:crypto';
import { type Context, Hono } from 'hono';
import { z } from 'zod';
import { publicUrl } from '../../access/public-url.ts';
import type { Service } from '../../access/service.ts';
import { vault } from '../../access/vault.ts';
import {
  APP_EVENTS,
  APP_NOTE,
  APP_PERMISSIONS,
  type AppControl,
  allowedOwners,
  loadAppSettings,
  WEBHOOK_PATH,
} from '../../app/index.ts';
import { UserError } from '../../catalog/errors.ts';
import { DAY, HOUR } from '../../catalog/time.ts';
import { originOf, withQuery } from '../address.ts';
import { formOf } from '../page-request.ts';
import { Notice, Submit } from '../parts/elements.tsx';
import { showCard } from '../parts/layout.tsx';
import { cookie } from './cookies.ts';
import { CALLBACK_PATH, convertManifest, githubWebUrl } from './github.ts';

const codes = vault('setup-code', z.literal(true));
const states = vault('setup-state', z.literal(true));

/** For the server's log, while it has no App: whoever can read the log may create one. */
export async function setupInvitation({ store, env }: Service, url: string): Promise<string | undefined> {
  if (await loadAppSettings(env, store)) return undefined;
  const code = randomBytes(10)
    .toString('hex')
    .replace(/.{5}(?!$)/g, '$&-');
  await codes.put(store.notes, true, Date.now() + DAY, code);
  return `To create the GitHub App, open ${publicUrl(env) ?? url}/setup within a day, and enter the code ${code}`;
}

/**
 * A private App can be installed only on the account that owns it, and only that account's members can sign in to it.
 * A public one opens nothing: the server works only for the allowed owners.
 */
const manifestFor = (url: string, isPrivate: boolean) => ({
  name: `LocaleOps ${new URL(url).hostname}`.slice(0, 34),
  url,
  description: 'Keeps locale files and hosted strings in agreement, and fills the gaps through pull requests.',
  hook_attributes: { url: url + WEBHOOK_PATH },
  redirect_url: `${url}/setup/done`,
  callback_urls: [url + CALLBACK_PATH],
  setup_url: `${url}/`,
  public: !isPrivate,
  default_permissions: Object.fromEntries(APP_PERMISSIONS.map(({ name, access }) => [name, access])),
  default_events: APP_EVENTS,
});

function codePage(c: Context, problem?: string, organization?: string) {
  const form = (
    <form class="stack" method="post" action="/setup">
      {problem && <Notice tone="bad">{problem}</Notice>}
      <p class="muted">The App reads locale files, opens pull requests, and lets people sign in here.</p>
      <label>
        Set-up code, from the server's log
        <input name="code" autocomplete="off" spellcheck={false} required />
      </label>
      <label>
        GitHub organization (leave it empty for your own account)
        <input name="organization" value={organization} pattern="[\w\-]+" autocomplete="off" />
      </label>
      <label>
        Who can sign in, and install it
        <select name="visibility">
          <option value="public">Public: outside translators too. The server works only for its allowed owners</option>
          <option value="private">Private: only the members of that account</option>
        </select>
      </label>
      <Submit look="primary">Continue</Submit>
    </form>
  );
  return showCard(c, 'Set up the GitHub App', form, problem ? 403 : 200);
}

const ManifestForm = ({ action, url, isPrivate }: { action: string; url: string; isPrivate: boolean }) => (
  <form class="stack" method="post" action={action}>
    <input type="hidden" name="manifest" value={JSON.stringify(manifestFor(url, isPrivate))} />
    <p class="muted">
      GitHub will send its events to <code>{url + WEBHOOK_PATH}</code>. If it cannot reach that address, set{' '}
      <code>LOCALEOPS_PUBLIC_URL</code> and restart the server first. The App asks for:
    </p>
    <dl class="permissions">
      {APP_PERMISSIONS.map(({ name, access, reason }) => (
        <>
          <dt>
            {name.replace('_', ' ')}: {access}
          </dt>
          <dd>{reason.replaceAll('`', '')}</dd>
        </>
      ))}
    </dl>
    <Submit look="primary">Create it on GitHub</Submit>
  </form>
);

/** Why the allowed owners could not all install a private App of this organization, or of the person's own account. */
function privateProblem(allowed: readonly string[], organization: string | undefined): string | undefined {
  const owner = organization?.toLowerCase();
  const others = allowed.filter((name) => name !== owner);
  if (others.length === 0) return undefined;
  return `A private App can be installed only on the account that owns it, and LOCALEOPS_ALLOWED_OWNERS names ${others.join(', ')}. Choose Public, or give the one organization that will use it. For your own account alone, leave that setting out.`;
}

/** GitHub's manifest flow. A server that has an App keeps it, until `LOCALEOPS_REPLACE_APP` names that App. */
export function setupRoutes({ store, env }: Service, github: AppControl) {
  const app = new Hono();

  app.use('/setup/*', async (_, next) => {
    const settings = await loadAppSettings(env, store);
    if (!settings) return next();
    const how = env.APP_ID?.trim() ? 'without APP_ID' : `with LOCALEOPS_REPLACE_APP=${settings.appId}`;
    throw new UserError('conflict', `This server has its GitHub App already. To create another, restart it ${how}.`);
  });

  app.get('/setup', (c) => codePage(c));

  app.post('/setup', async (c) => {
    const form = await formOf(c);
    const organization = form.get('organization')?.trim();
    if (!(await codes.get(store.notes, form.get('code')?.trim().toLowerCase() ?? ''))) {
      return codePage(c, 'That code is wrong or has expired. Each start of the server prints a new one.', organization);
    }
    const isPrivate = form.get('visibility') === 'private';
    const problem = isPrivate && privateProblem(allowedOwners(env), organization);
    if (problem) return codePage(c, problem, organization);
    const state = await states.put(store.notes, true, Date.now() + HOUR);
    cookie(c, env, 'setup').set(state, HOUR);
    const owner = organization ? `/organizations/${encodeURIComponent(organization)}` : '';
    const action = withQuery(`${githubWebUrl(env)}${owner}/settings/apps/new`, { state });
    return showCard(
      c,
      'Create the GitHub App',
      <ManifestForm action={action} url={originOf(c, env)} isPrivate={isPrivate} />,
    );
  });

  app.get('/setup/done', async (c) => {
    const { code = '', state = '' } = c.req.query();
    if (state !== cookie(c, env, 'setup').value || !(await states.get(store.notes, state))) {
      throw new UserError('forbidden', 'This set-up began in another browser, or over an hour ago. Begin it again.');
    }
    // The state is kept until this has worked, so that reloading the page tries again.
    const made = await convertManifest(env, code);
    const secrets = { privateKey: made.pem, webhookSecret: made.webhook_secret, clientSecret: made.client_secret };
    const value = { version: 1, appId: made.id, clientId: made.client_id, slug: made.slug, ...secrets };
    await store.notes.put({ name: APP_NOTE, value, expiresAt: null });
    await states.take(store.notes, state);
    await github.start();
    return showCard(
      c,
      'The App is running',
      <>
        <p class="muted">Install it on the repositories that hold your locale files. Each becomes a project here.</p>
        <p class="muted">
          The server works for{' '}
          {allowedOwners(env).join(', ').replace('*', 'everyone') || 'the account that owns the App'}.{' '}
          <code>LOCALEOPS_ALLOWED_OWNERS</code> changes that. After installing, <code>localeops doctor</code> checks the
          set-up.
        </p>
        <a class="button primary" href={`${made.html_url}/installations/new`}>
          Install {made.slug}
        </a>
      </>,
    );
  });

  return app;
}
