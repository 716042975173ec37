import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configWith, SHOP } from '../support/app.js';
import { cli } from '../support/cli-in-process.js';
import { createRepo, tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';

const BRANCH = 'localeops-flags/main';
const CONFIG = configWith('flags: flags.yml\n');
const GATE = 'gates:\n  beta:\n    rollout: 10 # Slowly\n';

function start(files) {
  const repo = createRepo({ ...SHOP, ...files });
  const run = (...args) => cli(args, { cwd: repo.dir });
  async function flags(...args) {
    const result = await run('--json', 'flags', ...args);
    if (result.code !== 0) throw new Error(result.stderr);
    return result.json();
  }
  return { repo, run, flags, gate: async () => (await flags()).gates[0] };
}

test("an experiment's status is refused as a field, with what to do instead", async () => {
  const { stderr } = await start().run('flags', 'create', 'experiment', 'color', 'status=running', '--write');
  expect(stderr).toContain('status cannot be set here. Leave it out, and start or stop the experiment.');
});

test("edits build on each other, keep a person's commit, follow the base, and start afresh after a squash", async () => {
  const { repo, run, flags } = start();
  expect((await run('flags', 'create', 'gate', 'New Checkout', 'rollout=10')).stdout).toBe(
    `gate new_checkout: Added: { rollout: 10 }\n"New Checkout" is written as new_checkout.\nMerge ${BRANCH} to make this live in prod.\n`,
  );
  await flags('update', 'gate', 'new_checkout', 'rollout=20');
  expect((await flags()).gates).toMatchObject([{ live: false, rollout: 20 }]);
  expect(repo.git('status', '--porcelain')).toBe('');
  repo.git('merge', '-q', BRANCH);
  expect(await flags()).toMatchObject({ release: 1, pending: null, gates: [{ live: true }] });

  await flags('create', 'gate', 'ours');
  repo.git('switch', '-q', BRANCH);
  const persons = repo.commit({
    'notes.txt': 'Mine',
    'flags.yml': repo.read('flags.yml').replace('rollout: 0', 'rollout: 3'),
  });
  repo.git('switch', '-q', 'main');
  repo.commit({ 'flags.yml': `${repo.read('flags.yml')}  theirs: { rollout: 1 } # New\n` });
  await flags('create', 'config', 'color', 'value=#fff');
  expect(repo.git('merge-base', persons, BRANCH)).toBe(persons);
  repo.git('merge', '-q', '--squash', BRANCH);
  repo.commit();
  expect(repo.read('notes.txt')).toBe('Mine');
  expect(repo.read('flags.yml')).toBe(
    'gates:\n  new_checkout:\n    rollout: 20\n  theirs: { rollout: 1 } # New\n  ours:\n    rollout: 3\nconfigs:\n  color:\n    value: "#fff"\n',
  );

  repo.commit({ 'flags.yml': repo.read('flags.yml').replace('rollout: 3', 'rollout: 4') });
  await flags('delete', 'config', 'color');
  expect(repo.git('rev-list', '--count', `main..${BRANCH}`)).toBe('1');
  await flags('update', 'gate', 'ours', 'rollout=5');
  repo.commit({ 'flags.yml': repo.read('flags.yml').replace('rollout: 4', 'rollout: 6') });
  await expect(flags('create', 'gate', 'late')).rejects.toThrow('conflicts with its base in flags.yml');
});

test('a kill holds through other releases and a broken file, until Git says the same and then otherwise', async () => {
  const { repo, run, flags, gate } = start({ 'localeops.yml': CONFIG, 'flags.yml': GATE });
  await flags('kill', 'beta');
  expect(await flags('lift', 'beta')).toMatchObject({ killed: false, branch: null });
  expect(repo.git('branch', '--list', BRANCH)).toBe('');

  repo.commit({ 'flags.yml': GATE.replace('10', '110') });
  expect(await run('check')).toMatchObject({ code: 1, stdout: expect.stringContaining('flags.yml:3  error flags') });
  expect(await flags()).toMatchObject({ release: 1, faults: [{ line: 3 }], gates: [{ rollout: 10 }] });
  expect(await flags('kill', 'beta')).toMatchObject({ killed: true, notes: [expect.stringContaining('flags.yml:3')] });
  repo.commit({ 'flags.yml': GATE.replace('10', '50') });
  expect((await run('check', '--base', 'HEAD~2')).stdout).toContain('gate beta: rollout: 10 → 50');
  expect(await gate()).toMatchObject({ rollout: 50, killed: true, override: { by: expect.any(String) } });

  await flags('kill', 'beta');
  repo.git('merge', '-q', BRANCH);
  expect(await gate()).not.toHaveProperty('override');
  repo.commit({ 'flags.yml': GATE });
  expect((await gate()).killed).toBe(false);
  repo.commit({ 'flags.yml': `# A comment makes no release.\n${GATE}` });
  expect((await flags('releases')).data.map(({ number }) => number)).toEqual([4, 3, 2, 1]);
  repo.commit({ 'localeops.yml': configWith() });
  expect((await flags()).gates).toEqual([]);
});

const WORDING = `experiments:
  words:
    status: running
    groups:
      - { name: control, weight: 5000 }
      - { name: short, weight: 5000, strings: { add: add_short, left: few } }
`;
const texts = (add, short, left, few) => ({
  add,
  add_short: short,
  left_one: left,
  left_other: `${left}s`,
  few_one: few,
  few_other: few && `${few}s`,
});

test("a locale joins a wording experiment while its variants are current, and the winner's texts move in each", async () => {
  const { repo, run, flags } = start({
    'app.js': "import { t } from 'i18next';\nt('add');\nt('left', { count: 2 });\n",
    'localeops.yml': `${CONFIG}overlays: { de-CH: de }\n`,
    'flags.yml': WORDING,
    'locales/en.json': texts('Add to cart', 'Add', 'item', 'bit'),
    'locales/de.json': texts('In den Korb', 'Dazu', 'Ding', 'Teil'),
    'locales/de-CH.json': {},
    'locales/fr.json': texts('Ajouter au panier', 'Ajouter', 'article'),
  });
  expect((await run('validate', '--json')).json().findings).toEqual([]);
  const words = async () => (await flags()).experiments[0];
  expect(await words()).toMatchObject({ locales: ['de', 'de-CH', 'en'], phase: { key: 'words' } });
  repo.commit({ 'locales/fr.json': texts('Ajouter au panier', 'Ajouter', 'article', 'truc') });
  expect(await words()).toMatchObject({ locales: ['de', 'de-CH', 'en', 'fr'], phase: { key: 'words' } });
  repo.commit({
    'locales/en.json': texts('Add to cart', 'Buy', 'item', 'bit'),
    'locales/de.json': texts('In den Korb', 'Kaufen', 'Ding', 'Teil'),
  });
  expect(await words()).toMatchObject({ locales: ['de', 'de-CH', 'en'], phase: { key: 'words.2' } });

  await expect(flags('cleanup', 'words')).rejects.toThrow('no winner yet');
  await flags('stop', 'words', '--winner', 'short');
  expect(await flags('cleanup', 'words')).toMatchObject({ written: false, behind: ['fr'] });
  expect(repo.git('status', '--porcelain')).toBe('');
  await flags('cleanup', 'words', '--confirm');
  expect(['en', 'de', 'fr'].map((locale) => JSON.parse(repo.read(`locales/${locale}.json`)))).toEqual([
    { add: 'Buy', left_one: 'bit', left_other: 'bits' },
    { add: 'Kaufen', left_one: 'Teil', left_other: 'Teils' },
    { add: 'Ajouter au panier', left_one: 'truc', left_other: 'trucs' },
  ]);
  repo.commit();
  expect(await flags()).toMatchObject({ experiments: [], faults: [], pending: null });
  expect((await flags('create', 'gate', 'next')).outcome).toBe('proposed');
});

test('an upload releases the flags, and an export carries them with their kills', async () => {
  const { repo, run, flags } = start({ 'localeops.yml': CONFIG, 'flags.yml': GATE });
  const data = tempDir();
  const projects = [];
  for (const name of ['one', 'two'])
    projects.push((await run('projects', 'create', name, '--data', data, '--json')).json());
  const { url } = await startServer(['serve', '--data', data]);
  const [one, two] = projects.map(({ token }) => ['--server', url, '--token', token]);
  await run('sync', '--no-draft', ...one);
  await expect(flags('create', 'gate', 'new', ...one)).rejects.toThrow('--write');
  expect((await flags('update', 'gate', 'beta', 'rollout=30', '--write')).files).toEqual(['flags.yml']);
  repo.commit();
  expect((await run('sync', '--no-draft', ...one)).stdout).toContain('released 1 flag change');
  await flags('kill', 'beta', ...one);

  const archive = join(tempDir(), 'export.json');
  await run('export', archive, ...one);
  expect((await run('import', archive, ...two)).code).toBe(0);
  expect((await flags(...two)).gates).toMatchObject([{ rollout: 30, killed: true }]);
  expect((await flags('file', ...two)).text).toBe(repo.read('flags.yml'));
});
