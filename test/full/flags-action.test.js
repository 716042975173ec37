import { expect, test } from 'vitest';
import { startRepository, WRITE } from '../support/action.js';
import { cli } from '../support/cli-in-process.js';
import { config } from '../support/loop.js';
import { tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';

const GATE = 'gates:\n  beta:\n    rollout: 10\n';
const FILES = {
  'localeops.yml': `${config()}\nflags: flags.yml\n`,
  'en.json': { a: 'A' },
  'fr.json': { a: 'Un' },
  'flags.yml': GATE,
};

test("check sums up a change to the flags, and annotates a fault's line", async () => {
  const { repo, attempt } = await startRepository(FILES);
  const base = repo.head('main');
  repo.push({ 'flags.yml': `${GATE.replace('10', '50')}metrics:\n  buyers: { event: buy }\n` });
  repo.push({ 'notes.txt': 'Old' }, { branch: 'before', from: base });
  const { code, errors, summary } = await attempt({ input: '{ "base": "before" }' });
  expect([code, errors]).toMatchObject([1, [{ file: 'flags.yml', line: '5' }]]);
  expect(summary).toContain('| gate | `beta` | rollout: 10 → 50 |');
});

test("a workflow releases the flags and kills a gate, in its own branch's environment only", async () => {
  const world = await startRepository(FILES, { options: { permissions: { ...WRITE, 'id-token': 'write' } } });
  const data = tempDir();
  await cli(['projects', 'create', 'Shop', '--data', data, '--repo-id', String(world.repo.id)]);
  const env = { LOCALEOPS_OIDC_ISSUER: world.github.oidcIssuer };
  const { url: server } = await startServer(['serve', '--data', data], { env });
  const run = (command, input = {}) => world.attempt({ server, command, input: JSON.stringify(input) });
  expect((await run('sync')).result.flags).toEqual({ release: 1, changes: 1 });
  expect((await run('kill-gate', { name: 'beta', environment: 'staging' })).code).toBe(1);
  expect((await run('kill-gate', { name: 'beta' })).result).toMatchObject({ killed: true });
});
