import type { Config } from '../catalog/config/types.ts';
import type { Env } from '../catalog/limits.ts';
import { fetchWith } from '../translate/model/request.ts';
import { isModelProvider, isSetUp, type ProviderSettings, settingsFrom } from '../translate/model/settings.ts';
import { type Diagnosis, REQUEST_TIMEOUT_MS, verdicts } from './diagnosis.ts';

const { ok, warning, error, unknown } = verdicts('model');

/** Both APIs describe their models for free, to a key that they accept. Undefined if there is no answer. */
async function statusFor({ provider, url, key, workspace }: ProviderSettings, path: string) {
  const [start, headers] =
    provider === 'anthropic'
      ? ['/v1', { 'x-api-key': key, 'anthropic-version': '2023-06-01', 'anthropic-workspace-id': workspace }]
      : ['', { authorization: key && `Bearer ${key}` }];
  const address = url.href.replace(/\/$/, '') + start + path;
  const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  const response = await fetchWith(headers)(address, { signal }).catch(() => undefined);
  await response?.body?.cancel();
  return response?.status;
}

/** Tries the key of the provider that a config asks for. It spends no tokens. */
export async function diagnoseModel(translate: Config['translate'] | undefined, env: Env): Promise<Diagnosis> {
  const provider = translate?.provider ?? 'anthropic';
  if (!isModelProvider(provider)) return ok(`translate.provider is ${provider}, which needs no key.`);
  if (!translate?.provider && !isSetUp(provider, env)) {
    return warning('There is no model key, so no model drafts. Set ANTHROPIC_API_KEY, or set translate.provider.');
  }
  const model = translate?.model ?? '';
  const settings = settingsFrom(provider, model, env);
  if (settings.kind !== 'settings') return error(settings.message);
  const { url, keyVariable, urlVariable } = settings;
  const status = await statusFor(settings, '/models');
  if (!status) return error(`${url.origin} does not answer. Check ${urlVariable} and the network.`);
  if (status === 401 || status === 403) return error(`${url.origin} refuses the key. Check ${keyVariable}.`);
  if (status !== 200) {
    const workspace = provider === 'anthropic' ? ' A key for several workspaces needs ANTHROPIC_WORKSPACE_ID.' : '';
    return unknown(`${url.origin} answered ${status} when asked for its models. Check ${urlVariable}.${workspace}`);
  }
  if (model && (await statusFor(settings, `/models/${encodeURIComponent(model)}`)) === 404) {
    return warning(`${url.origin} accepts the key, but does not list ${model}. Check translate.model.`);
  }
  return ok(`${url.origin} accepts the key${model && ` for ${model}`}. The account's credit was not checked.`);
}
