import { expect, test } from 'vitest';
import { DEFAULT_PLAN, givePlan } from '../../src/store/plan.ts';
import { cli } from '../support/cli.js';
import { config, startLoop } from '../support/loop.js';
import { startModel } from '../support/model.js';
import { tempDir } from '../support/repo.js';
import { startService } from '../support/service.js';

test('an operator defines a plan, and new work over it is refused whole, with its name', async () => {
  const data = tempDir();
  const service = await startService({ data });
  const [api, other] = [await service.project('shop'), await service.project('blog')];
  const operator = (...args) => cli([...args, '--data', data]);
  expect((await api.get('/v1/plan')).limits).toEqual(DEFAULT_PLAN.limits);
  await operator('plans', 'set', 'small', '--profiles', '1', '--keys', '2');
  expect((await operator('projects', 'set-plan', 'shop', 'smal')).stderr).toContain('default, small');
  await operator('projects', 'set-plan', 'shop', 'small');
  expect((await operator('plans')).stdout).toContain(`small: profiles 1, keys 2 (${api.id})`);
  expect((await operator('plans', 'delete', 'small')).stderr).toContain(api.id);

  await api.post('/v1/profiles', { name: 'en:prod' });
  const refusal = async (path, body) => (await api.request('POST', path, body)).body.error;
  expect((await refusal('/v1/profiles', { name: 'fr:prod' })).message).toContain('limits profiles to 1');
  expect((await refusal('/v1/locales', { locale: 'fr' })).code).toBe('forbidden');
  const keys = ['a', 'b', 'c'].map((key) => ({ key, value: key }));
  expect((await refusal('/v1/profiles/en:prod/keys/bulk', { keys })).message).toContain('limits keys to 2');
  expect(await api.list('/v1/profiles/en:prod/keys')).toEqual([]);
  await api.post('/v1/profiles/en:prod/keys/bulk', { keys: keys.slice(1) });
  await api.edit('en:prod', 'b', 'Edited');
  expect(await api.get('/v1/plan')).toMatchObject({
    name: 'small',
    used: { keys: 2 },
    remaining: { keys: 0, events: null },
  });
  for (const name of ['en:prod', 'fr:prod']) await other.post('/v1/profiles', { name });

  await operator('plans', 'set', 'small', '--keys', '5');
  expect((await api.get('/v1/plan')).remaining).toMatchObject({ profiles: null, keys: 3 });
});

test('over every limit, Git still syncs and releases, and no model is paid', async () => {
  const model = await startModel();
  const files = { 'localeops.yml': config(), 'en.json': { a: 'A' }, 'fr.json': { a: 'Un' } };
  const loop = await startLoop(files, { env: model.env });
  await givePlan(loop.project, { name: 'none', limits: { profiles: 0, keys: 0, flags: 0, modelTokens: 0, events: 0 } });
  const report = await loop.push({ 'en.json': { a: 'A', b: 'Buy' }, 'de.json': { a: 'Eins' } });
  expect(await loop.live('de:prod')).toEqual({ a: 'Eins' });
  expect(report.skipped.map(({ message }) => message).join()).toContain('modelTokens');
  expect(model.requests).toEqual([]);
});
