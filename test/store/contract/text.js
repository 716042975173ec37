import { randomInt } from 'node:crypto';
import { expect, test } from 'vitest';
import { createProject } from '../../../src/access/service.ts';
import { createApi } from '../../../src/api/app.ts';
import { apiClient } from '../../support/service.js';
import { ALL, change, conflict, draft, entry, file, key, mark, profile, projectIn } from './samples.js';

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const names = (items) => items.map((item) => item.key);

/** Three bytes a character, and random, so that no index can compress it to fit. */
const long = (length) => String.fromCharCode(...Array.from({ length }, () => randomInt(0x4e00, 0x9fff)));

const ODD = [
  ...[
    'a',
    'A',
    'b',
    'B',
    'a ',
    'a.b',
    'a_b',
    'a-b',
    'ab',
    '10',
    '9',
    '1e3',
    'é',
    'e\u0301',
    'ß',
    '\uffee',
    '😀',
    'عربي',
  ],
  ...['NULL', '{a,b}', '"', "'", '\\', '\\x00', '%', '$1', '?', '\n', '__proto__'],
  ...['\0', '\x01', '\x02', '\x01\x01', '\x01\x02', 'a\0', 'a\0b', 'a\x01'],
];

export function textContract(open) {
  async function api() {
    const { store } = await open();
    const app = createApi({ store, env: {}, loopOf: async () => undefined });
    const client = apiClient(app.fetch, await createProject(store, 'Test'));
    await client.post('/v1/profiles', { name: 'fr:prod' });
    return client;
  }

  test('odd characters are kept, tell keys apart, and sort by their UTF-8 bytes', async () => {
    const project = await projectIn((await open()).store);
    await project.apply({ put: { keys: ODD.map((name) => key(name, name, { chunk: name })) } });
    const sorted = ODD.toSorted(byBytes).map((name) => key(name, name, { chunk: name }));
    expect(await project.keys('fr')).toEqual(sorted);
    expect((await project.keyPage('fr', undefined, ALL)).items).toEqual(sorted);
    expect((await project.chunkSizes('fr')).map(({ name }) => name)).toEqual(names(sorted));
    for (const name of ODD) {
      expect(names(await project.keys('fr', { keys: [name] }))).toEqual([name]);
      expect(names((await project.keyPage('fr', name, ALL)).items)).toEqual([name]);
    }
  });

  test('names of 4,096 characters fit everywhere, and differ by their last one', async () => {
    const { store } = await open();
    const stem = `\\${long(4094)}`;
    const both = [`${stem}a`, `${stem}b`];
    const project = await projectIn(store, 'p', [profile('fr', { name: stem, environment: stem })]);
    const each = (make) => both.toReversed().map(make);
    const put = {
      keys: each((name) => key(name)),
      history: each((name) => change(name, name)),
      conflicts: each((name, index) => conflict(`c${index}`, 'open', name)),
      drafts: [draft('d', 'submitted')],
      entries: each((name) => entry('d', name)),
      marks: each(mark),
      files: each((name) => file(name, stem)),
      proposals: each((branch) => ({ branch, current: null, next: null })),
      notes: each((name) => ({ name, value: name, expiresAt: null })),
    };
    const usage = each((name) => ({ month: '2026-01', kind: 'delivery', name, count: 1 }));
    await project.apply({ put, usage });
    await project.apply({ put, usage });
    await store.notes.put(put.notes[0]);

    expect(names(await project.keys('fr'))).toEqual(both);
    expect(names(await project.draftedKeys(stem))).toEqual(both);
    expect(names(await project.entries(['d']))).toEqual(both);
    expect((await project.files(stem)).map(({ path }) => path)).toEqual(both);
    expect((await project.usage()).map(({ count }) => count)).toEqual([2, 2]);
    expect((await project.history('fr', both[0], ALL)).total).toBe(2);
    expect([await project.note(both[0]), await store.notes.get(both[0])]).toEqual([both[0], undefined]);
    await project.apply({ remove: { keys: [key(both[0])], marks: [mark(both[1])] } });
    expect(names(await project.keys('fr', { keys: both }))).toEqual([both[1]]);
    expect(await project.marks('fr')).toEqual([mark(both[0])]);
  });

  test('a search is for plain text in any case', async () => {
    const client = await api();
    const values = { a: '100% sûr', b: '100 x', c: 'ÉTÉ', d_e: 'a\\b', dxe: 'ete' };
    await client.post('/v1/profiles/fr:prod/keys/bulk', {
      keys: Object.entries(values).map(([key, value]) => ({ key, value })),
    });
    const found = async (q) => names(await client.list(`/v1/profiles/fr:prod/keys?q=${encodeURIComponent(q)}`)).join();
    expect(await Promise.all(['100%', 'été', 'd_e', '\\', '100'].map(found))).toEqual(['a', 'c', 'd_e', 'd_e', 'a,b']);
  });

  test('a NUL in a path or a query finds nothing, or is refused as input', async () => {
    const client = await api();
    await client.post('/v1/profiles/fr:prod/keys', { key: 'a', value: 'A' });
    await client.post('/v1/profiles/fr:prod/publish', {});
    const expected = {
      'GET /v1/profiles/fr:prod%00/keys': 404,
      'GET /v1/profiles/fr:prod/keys/a%00': 400,
      'GET /v1/profiles/fr:prod/keys?q=a%00': 0,
      'GET /v1/profiles/fr:prod/keys?key=a%00': 0,
      'GET /v1/profiles/fr:prod/keys?chunk=index%00': 0,
      'GET /v1/drafts/draft_%00': 404,
      'DELETE /v1/drafts/%00': 404,
      'DELETE /v1/tokens/%00': 404,
      [`GET /cdn/${client.publicKey}%00/fr:prod.json`]: 404,
      [`GET /cdn/${client.publicKey}/fr:prod/index%00.json`]: 404,
      [`GET /cdn/${client.publicKey}/fr:prod/index.json?release=%00`]: 400,
    };
    const answers = {};
    for (const request of Object.keys(expected)) {
      const { status, body } = await client.request(...request.split(' '));
      answers[request] = status === 200 ? body.meta.total : status;
    }
    expect(answers).toEqual(expected);
    expect(await client.ok('DELETE', '/v1/profiles/fr:prod/keys/bulk', { keys: ['a\0', '\ud800'] })).toEqual({
      deleted: 0,
    });
  });
}
