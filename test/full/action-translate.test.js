import { expect, test } from 'vitest';
import { startRepository, WRITE } from '../support/action.js';
import { isMove } from '../support/github/faults.js';
import { validateTraffic } from '../support/github/validate.js';
import { config, PROPOSAL } from '../support/loop.js';
import { MODEL_KEY, startModel } from '../support/model.js';

async function start(files, { reply, allowPulls } = {}) {
  const model = await startModel({ reply });
  const inputs = { command: 'translate', 'anthropic-api-key': MODEL_KEY };
  const options = { env: { ANTHROPIC_BASE_URL: model.url } };
  const world = await startRepository(files, { inputs, options, allowPulls });
  /** The texts that the model was sent since this was last called. */
  const asked = () => model.requests.splice(0).flatMap(({ strings }) => strings.map(({ text }) => text));
  return { ...world, asked };
}

const en = { save: 'Save', open: 'Open', close: 'Close' };
const files = { 'en.json': en, 'fr.json': { save: 'Enregistrer' } };

test('translate opens one pull request, keeps it as one commit on the newest base, and pays for no string twice', async () => {
  const { github, repo, step, pull, proposed, asked } = await start(files);
  const late = repo.workflow({ permissions: WRITE });
  const dry = await step({ 'dry-run': 'true' });
  expect([dry.result.strings, asked(), repo.head(PROPOSAL)]).toEqual([2, [], undefined]);

  const first = await step();
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', open: '[fr] Open', close: '[fr] Close' });
  expect(first.outputs).toMatchObject({ changed: 'true', 'pull-request-url': `${github.url}/acme/shop/pull/1` });
  expect(pull().body).toContain('| `open` | `Open` | — | `[fr] Open` | model |');
  expect(pull().body).toContain('Coverage goes from 33.3% to 100%');
  expect(first.stdout.replace(/^::add-mask::.*$/gm, '') + first.summary).not.toContain(MODEL_KEY);
  expect(first.commands).toContainEqual({ name: 'add-mask', message: MODEL_KEY });
  expect(asked()).toEqual(['Open', 'Close']);

  const before = github.requests.length;
  expect((await step()).outputs.changed).toBe('false');
  expect(github.requests.slice(before).filter(({ method }) => method !== 'GET')).toEqual([]);

  const base = repo.push({ 'en.json': { ...en, open: 'Open up', help: 'Help' } });
  await step({}, { run: late });
  expect(asked()).toEqual(['Open up', 'Help']);
  expect(proposed('fr.json')).toMatchObject({ open: '[fr] Open up', close: '[fr] Close', help: '[fr] Help' });
  expect(repo.head(`${PROPOSAL}^`)).toBe(base);

  pull().merge('squash');
  expect((await step()).result.proposal).toBeNull();
  expect([repo.head(PROPOSAL), repo.pulls().length, asked()]).toEqual([undefined, 1, []]);
  await validateTraffic(github);
});

test("a reviewer's commits and values stay, and a line that they remove is declined", async () => {
  const { repo, step, pull, proposed, asked } = await start(files);
  await step();
  const review = pull().push({ 'fr.json': { save: 'Enregistrer', open: 'Ouvrir' }, 'NOTES.md': 'Looks good' });
  repo.push({ 'en.json': { ...en, open: 'Open up', help: 'Help' } });
  asked();
  await step();
  await step();
  expect(asked()).toEqual(['Help']);
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', open: 'Ouvrir', help: '[fr] Help' });
  expect(repo.git('merge-base', review, PROPOSAL)).toBe(review);
  expect(pull().body).toContain('`Ouvrir` | person |');

  repo.push({ 'en.json': { ...en, open: 'Open wide', help: 'Help me' } });
  await step();
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', open: 'Ouvrir', help: '[fr] Help me' });
  pull().merge('squash', { deleteBranch: true });
  asked();
  await step();
  expect([asked(), pull(), repo.read('NOTES.md', 'main')]).toEqual([[], undefined, 'Looks good']);
});

test("an amended commit is a person's, and only what they changed in it counts as theirs", async () => {
  const { repo, step, pull, proposed } = await start(files);
  await step();
  const message = repo.git('log', '-1', '--format=%B', PROPOSAL);
  const fr = { save: 'Enregistrer', open: 'Ouvrir', close: '[fr] Close' };
  const amended = repo.push({ 'fr.json': fr }, { branch: PROPOSAL, from: 'main', message });
  repo.push({ 'en.json': { ...en, open: 'Open up', close: 'Shut' } });
  await step();
  expect(proposed('fr.json')).toEqual({ ...fr, close: '[fr] Shut' });
  expect(repo.git('merge-base', amended, pull().sha)).toBe(amended);
});

test('closing the pull request declines its strings and pauses backfill, until a source changes or someone asks', async () => {
  const { repo, step, pull, proposed, asked } = await start({
    ...files,
    'localeops.yml': config('translate: { backfill: 1 }\n'),
  });
  await step();
  expect(asked()).toEqual(['Open']);
  pull().close();
  expect((await step()).result.skipped).toMatchObject([{ reason: 'backfill-paused' }]);
  expect([asked(), pull(), repo.head(PROPOSAL)]).toEqual([[], undefined, undefined]);

  repo.push({ 'en.json': { ...en, help: 'Help' } });
  await step();
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', help: '[fr] Help' });
  repo.deleteBranch(PROPOSAL);
  repo.push({ 'en.json': { ...en, open: 'Open up', help: 'Help' } });
  await step();
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', open: '[fr] Open up' });
  await step({ input: 'retranslate: true' });
  expect(Object.keys(proposed('fr.json'))).toEqual(['save', 'open', 'close', 'help']);
});

test('a pull request with nothing left is closed as obsolete, and what was declined on it stays declined', async () => {
  const { repo, step, pull, asked } = await start(files);
  await step();
  const first = pull();
  first.push({ 'fr.json': { save: 'Enregistrer', open: '[fr] Open' } });
  repo.push({ 'en.json': { save: 'Save', close: 'Close' } });
  asked();
  await step();
  expect([first.state, repo.head(PROPOSAL)]).toEqual(['closed', undefined]);
  expect(first.body).toContain('nothing is left to propose');
  expect((await step()).result.skipped).toEqual([]);
  expect(asked()).toEqual([]);
});

test('a shallow checkout is deepened to find stale, renamed and removed keys, in a folder of its own', async () => {
  const fr = { save: 'Enregistrer', open: 'Ouvrir', close: 'Fermer' };
  const { repo, step, proposed, asked } = await start({ 'localeops.yml': null, 'web/en.json': en, 'web/fr.json': fr });
  repo.push({ 'web/localeops.yml': config() });
  repo.push({ 'web/en.json': { save: 'Save all', begin: 'Open' } });
  for (let count = 0; count < 40; count++) repo.push({ count });
  await step({ 'working-directory': 'web' });
  expect(proposed('web/fr.json')).toEqual({ save: '[fr] Save all', begin: 'Ouvrir' });
  expect((await step({ 'working-directory': 'web' })).outputs.changed).toBe('false');
  expect(asked()).toEqual(['Save all']);
});

test('a mass removal is held until it is confirmed', async () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`k${index}`, `Text ${index}`]));
  const { repo, step, proposed } = await start({ 'en.json': many, 'fr.json': many });
  repo.push({ 'en.json': { k0: 'Text 0' } });
  expect((await step()).result).toMatchObject({ proposal: null, skipped: [{ reason: 'held' }] });
  await step({ input: '{"confirm": true}' });
  await step();
  expect(proposed('fr.json')).toEqual({ k0: 'Text 0' });
});

test('a missing permission or setting is named, and no paid translation is lost to it', async () => {
  const { repo, attempt, step, pull, proposed, asked } = await start(files, { allowPulls: false });
  const failure = async (permissions) => (await attempt({}, { permissions })).failure;
  expect(await failure({ contents: 'read', 'pull-requests': 'write' })).toContain('"contents: write"');
  expect(await failure({ contents: 'write' })).toContain('"pull-requests: write"');
  expect(asked()).toEqual([]);
  expect(await failure(WRITE)).toContain('Allow GitHub Actions to create and approve pull requests');

  repo.allowActionsPulls();
  const base = repo.push({ 'en.json': { ...en, open: 'Open up' } });
  await step();
  expect(asked()).toEqual(['Open', 'Close', 'Open up']);
  expect(proposed('fr.json')).toMatchObject({ open: '[fr] Open up', close: '[fr] Close' });
  expect(repo.head(`${pull().sha}^`)).toBe(base);
});

test("a push that races with the run stays, and GitHub's hiccups double nothing", async () => {
  const { github, repo, step, pull, proposed } = await start(files);
  github.fail('POST /repos/{owner}/{repo}/pulls', '502-after');
  github.fail('POST /repos/{owner}/{repo}/git/refs', 'secondary-rate-limit');
  await step();
  expect(repo.pulls()).toHaveLength(1);

  repo.push({ 'en.json': { ...en, help: 'Help' } });
  github.before(isMove, () => pull().push({ 'fr.json': { ...proposed('fr.json'), open: 'Ouvrir' } }));
  expect((await step()).result.skipped).toMatchObject([{ reason: 'raced' }]);
  await step();
  expect(proposed('fr.json')).toMatchObject({ open: 'Ouvrir', help: '[fr] Help' });
});

test('a string that the model fails on fails the step once, and the rest is proposed', async () => {
  const reply = ({ translations }) => ({ translations: translations.filter(({ text }) => !text.includes('Close')) });
  const { attempt, step, proposed, asked } = await start(files, { reply });
  expect(await attempt()).toMatchObject({ code: 1, errors: [{ file: 'en.json', line: '4' }] });
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', open: '[fr] Open' });
  asked();
  await step();
  expect(asked()).toEqual([]);
});

test('a push to the branch of a closed pull request proposes that work, and not what was declined', async () => {
  const { repo, step, pull, proposed } = await start(files);
  await step();
  pull().close();
  repo.push({ 'fr.json': { ...proposed('fr.json'), open: 'Ouvrir' } }, { branch: PROPOSAL });
  await step();
  expect(pull().number).toBe(2);
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', open: 'Ouvrir' });
});

test('openai-api-key is asked for, sent as a bearer token, and masked', async () => {
  const key = 'made-up-openai-0123456789';
  const model = await startModel();
  const settings = config('translate: { provider: openai, model: small }\n');
  const world = await startRepository({ ...files, 'localeops.yml': settings }, { inputs: { command: 'translate' } });
  const keyless = await world.attempt();
  expect(keyless.result.error.message).toContain('openai-api-key is empty. Add the secret OPENAI_API_KEY');

  const run = await world.step({ 'openai-api-key': key }, { env: { OPENAI_BASE_URL: model.env.OPENAI_BASE_URL } });
  expect(world.proposed('fr.json')).toMatchObject({ open: '[fr] Open' });
  expect(model.requests).toMatchObject([{ headers: { authorization: `Bearer ${key}` }, body: { model: 'small' } }]);
  expect(run.commands).toContainEqual({ name: 'add-mask', message: key });
  expect(run.stdout.replace(/^::add-mask::.*$/gm, '') + run.summary + world.pull().body).not.toContain(key);
});
