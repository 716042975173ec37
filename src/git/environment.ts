import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { findRepository, unlessItThrows } from './worktree/root.ts';

/** Git's config, by name. */
export type Settings = Readonly<Record<string, string>>;

/** What Git needs. The rest of the environment stays out: it holds secrets, and `GIT_DIR` would redirect Git. */
const INHERITED = [
  /^(?:PATH|HOME|XDG_CONFIG_HOME|TMPDIR|SYSTEMROOT|USERPROFILE|SSH_AUTH_SOCK|SUDO_UID)$/i,
  /^GIT_CONFIG_(?:GLOBAL|SYSTEM|NOSYSTEM)$/,
  /^(?:https?|all|no)_proxy$/i,
  /^GIT_(?:(?:PROXY_)?SSL_\w+|HTTP_PROXY_AUTHMETHOD)$/,
  /^(?:SSL_CERT_FILE|SSL_CERT_DIR|CURL_CA_BUNDLE)$/,
];
const INHERITED_SETTINGS = /^(?:safe\.directory$|http\.)/i;

let shared: Settings = {};

/** Gives settings to every later Git command. Any of them may have to fetch what a partial clone lacks. */
export function shareSettings(settings: Settings): void {
  shared = settings;
}

/** The user's own settings for the network and for trust, where they come as `GIT_CONFIG_KEY_0` and so on. */
function inheritedSettings(outer: NodeJS.ProcessEnv): [string, string][] {
  const pairs: [string, string][] = [];
  for (let at = 0; at < Number(outer.GIT_CONFIG_COUNT) && outer[`GIT_CONFIG_KEY_${at}`]; at++) {
    pairs.push([outer[`GIT_CONFIG_KEY_${at}`] ?? '', outer[`GIT_CONFIG_VALUE_${at}`] ?? '']);
  }
  return pairs.filter(([name]) => INHERITED_SETTINGS.test(name));
}

/**
 * In a `container:` job the runner's user owns the checkout, and Git refuses another user's repository. The workflow
 * put it in its workspace itself, so a repository there is trusted, and no other.
 */
function trust(dir: string, workspace: string | undefined): [string, string][] {
  const inside = workspace && unlessItThrows(() => realpathSync.native(workspace));
  const top = inside && unlessItThrows(() => findRepository(dir));
  return top && (top + sep).startsWith(inside + sep) ? [['safe.directory', top]] : [];
}

/** The environment of a Git command in `dir`. Settings go there too, so that a token is in no URL, argument or file. */
export function gitEnvironment(dir: string, own: Settings = {}) {
  const outer = process.env;
  const env: Record<string, string> = { LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0' };
  for (const name of Object.keys(outer)) {
    if (INHERITED.some((pattern) => pattern.test(name))) env[name] = outer[name] ?? '';
  }
  const settings = [
    ...inheritedSettings(outer),
    ...trust(dir, outer.GITHUB_WORKSPACE),
    ...Object.entries({ ...shared, ...own }),
  ];
  for (const [at, [name, value]] of settings.entries()) {
    env[`GIT_CONFIG_KEY_${at}`] = name;
    env[`GIT_CONFIG_VALUE_${at}`] = value;
  }
  if (settings.length > 0) env.GIT_CONFIG_COUNT = String(settings.length);
  return { env, settingNames: settings.map(([name]) => name) };
}
