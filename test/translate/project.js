import { cli } from '../support/cli-in-process.js';
import { startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';

export const configWith = (more = '') => `source: en\nfiles:\n  - path: locales/{locale}.json\n${more}`;

/** `count` strings that differ, and are long enough to need several batches. */
export const manyStrings = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`tip${n}`, `Water bed number ${n} before the sun is up`]),
  );

export const keysAsked = (model) => model.requests.map(({ strings }) => strings.map(({ key }) => key));

/** A repository with these locales' JSON files, and a stand-in model that `translate` talks to. */
export async function project(locales, { reply, config, files } = {}) {
  const model = await startModel({ reply });
  const paths = Object.entries(locales).map(([locale, strings]) => [`locales/${locale}.json`, strings]);
  const repo = createRepo({ 'localeops.yml': configWith(config), ...Object.fromEntries(paths), ...files });
  return {
    repo,
    model,
    strings: (locale) => JSON.parse(repo.read(`locales/${locale}.json`)),
    evaluate: (args = [], env = {}) => cli(['eval', ...args], { cwd: repo.dir, env: { ...model.env, ...env } }),
    translate: (args = [], env = {}) => cli(['translate', ...args], { cwd: repo.dir, env: { ...model.env, ...env } }),
  };
}
