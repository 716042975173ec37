import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { root } from '../../scripts/bundle.mjs';
import { createProject } from '../../src/access/service.ts';
import { openStore } from '../../src/store/open.ts';
import { runAction, startRepository } from '../support/action.js';
import { config } from '../support/loop.js';
import { MODEL_KEY, startModel } from '../support/model.js';
import { tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { apiClient } from '../support/service.js';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
const EXAMPLES = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) => [...readFileSync(join(root, page), 'utf8').matchAll(/^```ya?ml\n([\s\S]*?)^```/gm)])
  .filter(([, text]) => /^jobs:/m.test(text))
  .map(([, text]) => ({ text, ...parse(text) }));

const triggersOf = ({ on }) => (typeof on === 'string' ? [on] : Array.isArray(on) ? on : Object.keys(on));
const stepsOf = ({ jobs, permissions = { contents: 'read' } }) =>
  Object.values(jobs).flatMap((job) =>
    job.steps
      .filter(({ uses }) => /\/localeops@/.test(uses))
      .map((step) => ({ inputs: step.with ?? {}, permissions: job.permissions ?? permissions, job })),
  );

const en = { hello: 'Hello {name}', save: 'Save' };
const OLD_ERROR = { 'en.json': en, 'fr.json': { hello: 'Salut {nom}' } };

test.for(EXAMPLES)('the example workflow "$name" passes with its own permissions and inputs', async (example) => {
  const files = { 'en.json': en, 'fr.json': { hello: 'Salut {name}' }, '.github/workflows/locales.yml': example.text };
  const { github, repo } = await startRepository(files);
  const values = { 'secrets.ANTHROPIC_API_KEY': MODEL_KEY, 'inputs.input': '', 'toJSON(inputs.profile)': '"fr:prod"' };
  const env = { ANTHROPIC_BASE_URL: (await startModel()).url };

  async function serve() {
    const data = tempDir();
    const store = await openStore({}, data);
    const { token } = await createProject(store, 'Shop', repo.id);
    await store.close();
    const { url } = await startServer(['serve', '--data', data], { env: { LOCALEOPS_OIDC_ISSUER: github.oidcIssuer } });
    values['secrets.LOCALEOPS_TOKEN'] = token;
    return apiClient(fetch, { url, token });
  }

  for (const { inputs, permissions, job } of stepsOf(example)) {
    const api = inputs.server && (await serve());
    if (inputs.command === 'rollback') {
      await api.post('/v1/profiles', { name: 'fr:prod' });
      for (const key of ['a', 'b']) {
        await api.post('/v1/profiles/fr:prod/keys', { key, value: key });
        await api.post('/v1/profiles/fr:prod/publish', {});
      }
    } else expect(job.steps[0].uses).toMatch(/^actions\/checkout@/);
    const filled = Object.entries({ ...inputs, ...(api && { server: api.url }) }).map(([name, value]) => [
      name,
      String(value).replace(/\$\{\{ (.*?) \}\}/g, (_, expression) => values[expression] ?? expect.fail(expression)),
    ]);
    const [event] = triggersOf(example);
    const { code, failure, outputs } = await runAction(repo, Object.fromEntries(filled), { permissions, event, env });
    expect([code, failure]).toEqual([0, '']);
    if (['translate', 'sync', 'rollback'].includes(inputs.command)) expect(outputs.changed).toBe('true');
  }
});

test("the docs' check passes a push to a feature branch with an old error, and fails one with a new error", async () => {
  const [{ inputs, permissions }] = stepsOf(EXAMPLES.find(({ name }) => name === 'Check locales'));
  const { repo } = await startRepository(OLD_ERROR);
  const how = { permissions, ref: 'refs/heads/feature' };
  repo.push({ 'README.md': 'Hi' }, { branch: 'feature' });
  expect((await runAction(repo, inputs, how)).code).toBe(0);
  repo.push({ 'de.json': { save: 'Speichern {x}' } }, { branch: 'feature' });
  const { errors } = await runAction(repo, inputs, { ...how, payload: { repository: { default_branch: 'main' } } });
  expect(errors.map(({ file }) => file)).toEqual(['de.json']);
});

test("under pull_request_target, check refuses the base's files and judges the pull request's", async () => {
  const { repo } = await startRepository(OLD_ERROR);
  const sha = repo.push({ 'de.json': { save: 'Speichern {x}' } }, { branch: 'german' });
  const payload = { pull_request: { head: { ref: 'german', sha }, base: { ref: 'main' } } };
  const how = { event: 'pull_request_target', payload };
  expect(await runAction(repo, {}, how)).toMatchObject({
    code: 1,
    failure: expect.stringContaining('on pull_request'),
  });
  expect((await runAction(repo, {}, { ...how, ref: 'refs/heads/german' })).errors).toMatchObject([{ file: 'de.json' }]);
});

test('a large result goes into a file', async () => {
  const strings = (value) => Object.fromEntries(Array.from({ length: 1500 }, (_, at) => [`key${at}`, value]));
  const { attempt } = await startRepository({ 'en.json': strings('A {a}'), 'fr.json': strings('A {b}') });
  const named = await attempt({ 'output-file': 'out/check.json' });
  const whole = JSON.parse(readFileSync(join(named.dir, 'out/check.json'), 'utf8'));
  expect(whole.findings).toHaveLength(1500);
  expect(named.result).toEqual({ file: named.outputs['result-file'], bytes: JSON.stringify(whole).length });
  const { outputs, result } = await attempt();
  expect([JSON.parse(readFileSync(outputs['result-file'], 'utf8')), result]).toEqual([whole, whole]);
});

test('the only config in a subfolder is found, and its proposal is written there', async () => {
  const files = { 'localeops.yml': null, 'web/localeops.yml': config(), 'web/en.json': en, 'web/fr.json': {} };
  const { step, proposed } = await startRepository(files);
  await step({ command: 'translate', input: 'provider: pseudo' });
  expect(Object.keys(proposed('web/fr.json'))).toEqual(['hello', 'save']);
});
