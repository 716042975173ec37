import { z } from 'zod';
import { counted } from '../../catalog/wording.ts';
import { type Diagnosis, REQUEST_TIMEOUT_MS, verdicts } from '../../doctor/diagnosis.ts';
import { ifFound } from '../../github/repo.ts';
import { APP_EVENTS, APP_PERMISSIONS, WEBHOOK_PATH } from '../permissions.ts';
import type { GitHubApp } from '../work/client.ts';

const LEVELS = ['read', 'write', 'admin'];
/** GitHub sends these to any App that may write checks. */
const IMPLIED_EVENTS = ['check_run', 'check_suite'];
const LOOPBACK = /^(?:localhost|127\.[\d.]+|\[::1\])$/;

export const permissionsSchema = z.record(z.string(), z.string());

export const registrationSchema = z.object({
  slug: z.string(),
  permissions: permissionsSchema,
  events: z.array(z.string()),
});
type Registration = z.output<typeof registrationSchema>;

export const lackingPermissions = (held: Record<string, string>): string[] =>
  APP_PERMISSIONS.filter(({ name, access }) => LEVELS.indexOf(held[name] ?? '') < LEVELS.indexOf(access)).map(
    ({ name, access }) => `${name}: ${access}`,
  );

export function diagnosePermissions({ permissions, events }: Registration): Diagnosis {
  const { ok, error } = verdicts('permissions');
  const lacking = [
    ...lackingPermissions(permissions).map((name) => `the permission "${name}"`),
    ...APP_EVENTS.filter((name) => ![...events, ...IMPLIED_EVENTS].includes(name)).map((name) => `the event ${name}`),
  ];
  if (lacking.length === 0) return ok('The App has every permission and event that it needs.');
  return error(`The App lacks ${lacking.join(', ')}. Add that in its settings on GitHub, under Permissions & events.`);
}

/** A private App is hidden from anyone who has not signed in. */
export async function diagnoseVisibility(apiUrl: string, { slug }: Registration): Promise<Diagnosis> {
  const { ok, warning, unknown } = verdicts('visibility');
  const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  const { status, body } = await fetch(`${apiUrl}/apps/${encodeURIComponent(slug)}`, { signal, redirect: 'manual' });
  await body?.cancel();
  if (status === 200) return ok('The App is public, so outside translators can sign in.');
  const cause = "only its owner can install it, and only that account's members can sign in";
  const fix = 'To change that, choose Make public in its settings, under Advanced.';
  if (status === 404) return warning(`The App seems to be private: ${cause}. ${fix}`);
  return unknown(`GitHub does not say whether the App is private. If it is, ${cause}. ${fix}`);
}

/** `publicUrl` is where the server is reached, if the operator has said so. */
export async function diagnoseWebhook({ octokit }: GitHubApp, publicUrl: string | undefined): Promise<Diagnosis> {
  const { ok, warning, error } = verdicts('webhook');
  const hook = await ifFound(octokit.request('GET /app/hook/config'));
  const url = URL.parse(hook?.url ?? '');
  const fix = `In the App's settings, set the webhook's URL to ${publicUrl ?? 'https://YOUR-SERVER'}${WEBHOOK_PATH}.`;
  if (!hook || !url) return error(`The App has no webhook. ${fix}`);
  const address = url.origin + url.pathname;
  const sent = `GitHub sends events to ${address}`;
  if (publicUrl && address !== publicUrl + WEBHOOK_PATH) return error(`${sent}, which is not this server. ${fix}`);
  if (hook.content_type !== 'json') return error(`${sent} as a form. Set the webhook's content type to json.`);
  if (LOOPBACK.test(url.hostname))
    return warning(`${sent}, which only this machine can reach. Give it a public address.`);
  if (!url.pathname.endsWith(WEBHOOK_PATH)) return warning(`${sent}. Unless that is a relay, change it. ${fix}`);
  return publicUrl ? ok(`${sent}.`) : warning(`${sent}. Set LOCALEOPS_PUBLIC_URL, so that the two can be compared.`);
}

function deliveryFix(status: number): string {
  if (status === 401) return "Give GitHub's webhook and WEBHOOK_SECRET the same secret.";
  if (status === 413) return 'Let the proxy in front of the server take bodies of 25 MB.';
  if (status >= 300 && status < 500)
    return "Check the webhook's URL, and that the server there has the App's settings.";
  return 'Check that the server runs, and that GitHub can reach it with a valid certificate.';
}

export async function diagnoseDeliveries({ octokit }: GitHubApp): Promise<Diagnosis> {
  const { ok, warning, error, unknown } = verdicts('deliveries');
  const listed = (await ifFound(octokit.request('GET /app/hook/deliveries', { per_page: 100 }))) ?? [];
  const recent = listed.toSorted((a, b) => b.delivered_at.localeCompare(a.delivered_at));
  if (recent.length === 0) return unknown('GitHub has sent no event lately. Push a commit, and run this again.');
  const failed = recent.filter(({ status_code }) => status_code < 200 || status_code > 299);
  const [last] = failed;
  const all = `the last ${counted(recent.length, 'delivery', 'deliveries')}`;
  if (!last) return ok(`None of ${all} failed.`);
  const what = `${failed.length} of ${all} failed, the latest at ${last.delivered_at} (${last.event}: ${last.status}).`;
  if (last === recent[0]) return error(`${what} ${deliveryFix(last.status_code)}`);
  return warning(`${what} Later ones arrived, and the sweep makes up for all but comment commands.`);
}
