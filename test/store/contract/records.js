import { expect, test } from 'vitest';
import { issueCredential } from '../../../src/store/credentials.ts';
import { RETENTION } from '../../../src/store/store.ts';
import { ALL, change, conflict, draft, entry, file, key, mark, profile, projectIn, release } from './samples.js';

const ids = (items) => items.map(({ id }) => id);
const names = (items) => items.map((item) => item.key);
const count = (length, make) => Array.from({ length }, (_, index) => make(index + 1));

export function recordsContract(open) {
  test('a link is found by repository and by project, and a project can be freed from its repository', async () => {
    const { store } = await open();
    const link = { repoId: 7, projectId: 'p', installationId: 1, ownerId: 2, owner: 'acme', name: 'shop', url: 'u' };
    await store.links.put({ ...link, status: 'active' });
    await store.links.put({ ...link, status: 'removed' });
    expect(await store.links.list()).toEqual([{ ...link, status: 'removed' }]);
    expect(await store.links.find({ projectId: 'p' })).toEqual(await store.links.find({ repoId: 7 }));
    await store.createProject({ id: 'p', name: 'acme/shop', repoId: 7, createdAt: 0 }, []);
    await store.updateProject('p', { repoId: null });
    expect(await store.findProject({ repoId: 7 })).toBeUndefined();
  });

  test('a repository has one project, and a refused project leaves nothing', async () => {
    const { store } = await open();
    const create = (id) => {
      const { credential } = issueCredential(id, 'public_key', 'default');
      return store.createProject({ id, name: id, repoId: 2 ** 40, createdAt: 0 }, [{ ...credential, lookup: id }]);
    };
    await create('first');
    await expect(create('second')).rejects.toMatchObject({ code: 'conflict' });
    expect(await store.projects()).toMatchObject([{ id: 'first', repoId: 2 ** 40 }]);
    expect(await store.credential('first')).toMatchObject({ projectId: 'first', scopes: [] });
    expect(await store.credential('second')).toBeUndefined();
    expect(await store.findProject({ repoId: 1e30 })).toBeUndefined();
  });

  test('every kind of record comes back as it was put, in its own project only', async () => {
    const { store } = await open();
    const [project, other] = [await projectIn(store), await projectIn(store, 'other', [])];
    const config = { z: 1, 10: [null], a: '\0' };
    const envState = { environment: 'prod', branch: 'main', commit: 'c1' };
    const { blob: _, errors: __, ...located } = file('en.json');
    const put = {
      profiles: [profile('fr', { pinned: true, chunks: ['b', 'a'], publishedAt: 5 })],
      keys: [key('a', 'Hosted', { base: 'Git', hotfixes: [{ value: null, release: 1 }], place: '1', staleFrom: '' })],
      history: [change('a', null)],
      conflicts: [conflict('c', 'open')],
      feeds: [{ ...envState, config, layout: {}, rules: 'r', sourcesVersion: 'v', errors: [], held: [] }],
      files: [file('fr.json')],
      sources: [{ ...located, prefix: '', syntax: 'icu', shape: {}, entries: [{ key: 'a' }], fresh: ['a'] }],
      drafts: [draft('d', 'submitted')],
      entries: [entry('d', 'a', { replaced: 'Machine' })],
      marks: [mark('a')],
      drafting: [{ environment: 'prod', backfillPaused: true, scans: {} }],
      proposals: [{ branch: 'localeops/main', current: { commit: 'c2' }, next: null }],
      bundles: [{ hash: 'h', content: Buffer.from(count(256, (byte) => byte - 1)) }],
      releases: [release(1)],
      passes: [{ id: 's', report: { failure: null }, startedAt: 1, endedAt: 2 }],
      uploads: [{ blob: 'b', content: Buffer.alloc(0) }],
    };
    await project.apply({ put });
    const owned = async (of) => ({
      profiles: await of.profiles(),
      keys: await of.editedKeys('prod'),
      conflicts: (await of.conflicts({ id: 'c' }, ALL)).items,
      feeds: [(await of.envState('prod')) ?? []].flat(),
      files: await of.files('prod'),
      sources: await of.sources('prod'),
      drafts: await of.activeDrafts('prod'),
      drafting: [(await of.drafting('prod')) ?? []].flat(),
      proposals: [(await of.proposal('localeops/main')) ?? []].flat(),
      bundles: [(await of.bundle('h')) ?? []].flat(),
      passes: (await of.passes(ALL)).items,
      uploads: await of.uploads(['b', 'missing']),
    });
    await other.apply({ remove: { profiles: put.profiles, files: put.files, uploads: put.uploads } });
    expect(Object.values(await owned(other)).flat()).toEqual([]);
    expect({
      ...(await owned(project)),
      history: (await project.history('fr', 'a', ALL)).items,
      entries: await project.entries(['d']),
      marks: await project.marks('fr'),
      releases: [await project.release('fr', 'rel1')],
    }).toMatchObject(put);
    expect(JSON.stringify((await project.envState('prod')).config)).toBe(JSON.stringify(config));
    expect(await project.feeds()).toEqual([envState]);
    expect(await project.draftedKeys('prod')).toEqual(put.keys);
    expect(await project.corrections('fr', 5)).toEqual(put.entries);
    expect(await project.uploadIds()).toEqual(['b']);
  });

  test('a change is applied whole or not at all, removals first, and the last put of a record counts', async () => {
    const project = await projectIn((await open()).store);
    await project.apply({ put: { keys: [key('a', 'Old'), key('b')] } });
    const before = await project.revision();
    const orphan = { put: { keys: [key('c')], entries: [entry('no such draft', 'c')] }, remove: { keys: [key('b')] } };
    await expect(project.apply(orphan)).rejects.toThrow(/foreign key/i);
    expect([names(await project.keys('fr')), await project.revision()]).toEqual([['a', 'b'], before]);

    await project.apply({
      put: { keys: [key('a', 'First'), key('a', 'Last')] },
      remove: { keys: [key('a'), key('b')] },
    });
    expect([await project.keys('fr'), await project.revision()]).toEqual([[key('a', 'Last')], before + 1]);
  });

  test('a change in parts shows only at its end, while reads go on and other writes wait', async () => {
    const { store } = await open();
    const project = await projectIn(store);
    await store.notes.put({ name: 'link', value: 1, expiresAt: null });
    const many = Array.from({ length: 2500 }, (_, index) => key(`k${index}`, index % 2 ? 'Odd\0' : 'Even'));
    const bundle = { hash: 'h', content: Buffer.from([0, 255, 7]) };
    let others;
    async function* parts() {
      yield { put: { keys: [key('gone'), ...many], bundles: [bundle] } };
      others = Promise.all([project.apply({ put: { keys: [key('k0', 'Later')] } }), store.notes.take('link')]);
      expect([await project.keys('fr'), await project.bundle('h')]).toEqual([[], undefined]);
      yield { remove: { keys: [key('gone')] }, put: { keys: [key('k0', 'Second part')] } };
    }
    await project.applyParts(parts());
    expect(await others).toEqual([undefined, 1]);
    const expected = [key('k0', 'Later'), ...many.slice(1)].sort((a, b) => (a.key < b.key ? -1 : 1));
    expect([await project.keys('fr'), (await project.bundle('h')).content]).toEqual([expected, bundle.content]);
  });

  test("a new profile's history is made from its keys", async () => {
    const project = await projectIn((await open()).store);
    const keys = [key('b', 'Odd\0'), key('a', '')];
    await project.apply({ put: { keys }, creations: [{ profileId: 'fr', commit: 'c1' }] });
    expect((await project.profileHistory('fr', { offset: 0, limit: 9 })).items).toEqual(
      keys.map(({ profileId, key, value, updatedBy: author, updatedAt: at }) => {
        return { profileId, key, action: 'created', value, author, commit: 'c1', at, importedBy: null };
      }),
    );
  });

  test('descriptions are those of the keys that have one', async () => {
    const project = await projectIn((await open()).store);
    const keys = [null, 'A verb', ''].map((description, at) => ({ ...key(`k${at}`), description }));
    await project.apply({ put: { keys } });
    expect(await project.descriptions('fr')).toEqual(new Map([['k1', 'A verb']]));
  });

  test('a change in parts leaves nothing behind when its maker or one of its rows fails', async () => {
    const project = await projectIn((await open()).store);
    const before = await project.revision();
    async function* parts(next) {
      yield { put: { keys: [key('a')] } };
      yield next();
      yield { put: { keys: [key('b')] } };
    }
    await expect(project.applyParts(parts(() => Promise.reject(new Error('No Git'))))).rejects.toThrow('No Git');
    const orphan = () => ({ put: { entries: [entry('no such draft', 'c')] } });
    await expect(project.applyParts(parts(orphan))).rejects.toThrow(/foreign key/i);
    expect([await project.keys('fr'), await project.revision()]).toEqual([[], before]);
    await project.apply({ put: { keys: [key('c')] } });
    expect(names(await project.keys('fr'))).toEqual(['c']);
  });

  test('a profile takes what belongs to it along', async () => {
    const project = await projectIn((await open()).store);
    const put = {
      keys: [key('a')],
      history: [change('a', '')],
      drafts: [draft('d', 'open')],
      entries: [entry('d', 'a')],
    };
    await project.apply({ put });
    await project.apply({ remove: { profiles: [{ id: 'fr' }] }, put: { profiles: [profile('fr')] } });
    const left = [
      await project.keys('fr'),
      await project.entries(['d']),
      (await project.history('fr', 'a', ALL)).items,
    ];
    expect(left.flat()).toEqual([]);
  });

  test('lists are filtered and paged, newest first, and a change does not make a record newer', async () => {
    const project = await projectIn((await open()).store);
    await project.apply({
      put: {
        keys: [key('a'), key('b', null, { base: 'Git' }), key('c', '', { chunk: 'Web' }), key('d')],
        drafts: [draft('m', 'open'), draft('z', 'open'), draft('a', 'merged')],
        history: count(3, (n) => change('a', `v${n}`)),
        releases: count(3, release),
      },
    });
    await project.apply({ put: { drafts: [draft('m', 'merged')] } });
    expect(ids((await project.drafts({}, ALL)).items)).toEqual(['a', 'z', 'm']);
    expect(await project.drafts({ status: 'merged' }, { offset: 1, limit: 1 })).toMatchObject({
      total: 2,
      items: [{ id: 'm' }],
    });
    expect((await project.history('fr', 'a', ALL)).items.map(({ value }) => value)).toEqual(['v3', 'v2', 'v1']);
    expect(ids((await project.releases('fr', ALL, { before: 3 })).items)).toEqual(['rel2', 'rel1']);
    expect(await project.keyPage('fr', 'index', { offset: 1, limit: 5 })).toEqual({ items: [key('d')], total: 2 });
    expect(await project.keyPage('fr', undefined, { offset: 2e11, limit: 5 })).toEqual({ items: [], total: 3 });
    expect(names(await project.keys('fr', { chunks: ['Web'] }))).toEqual(['c']);
    expect(await project.keys('fr', { keys: [] })).toEqual([]);
    expect(await project.chunkSizes('fr')).toEqual([
      { name: 'Web', keyCount: 1 },
      { name: 'index', keyCount: 2 },
    ]);
  });

  test('one change and one look-up can name tens of thousands of keys', async () => {
    const project = await projectIn((await open()).store);
    const keys = count(33_000, (n) => key(`k${n}`));
    await project.apply({ put: { keys } });
    expect(await project.keys('fr', { keys: names(keys) })).toHaveLength(keys.length);
    await project.apply({ remove: { keys: keys.slice(1) } });
    expect(await project.keys('fr')).toEqual([keys[0]]);
  });

  test('usage adds up', async () => {
    const project = await projectIn((await open()).store);
    const spent = (month, count) => ({ month, kind: 'delivery', name: 'index', count });
    await project.apply({ usage: [spent('2026-01', 2 ** 33), spent('2026-01', 1)] });
    await project.apply({ usage: [spent('2026-01', 1), spent('2026-02', 5)] });
    expect(await project.usage()).toMatchObject([spent('2026-02', 5), spent('2026-01', 2 ** 33 + 2)]);
  });

  test('a note expires, and of two servers only one takes it', async () => {
    const { store, place } = await open();
    const { store: second } = await open(place);
    await store.notes.put({ name: 'old', value: 1, expiresAt: Date.now() - 1 });
    expect(await store.notes.get('old')).toBeUndefined();
    for (const value of [1, { version: 1 }]) await store.notes.put({ name: 'code', value, expiresAt: null });
    const taken = await Promise.all([store, second, store, second].map(({ notes }) => notes.take('code')));
    expect(taken.filter(Boolean)).toEqual([{ version: 1 }]);
  });

  test('pruning lets go only of what is past keeping', async () => {
    const project = await projectIn((await open()).store, 'p', [
      profile('fr', { liveRelease: 'rel1', releaseCount: 53 }),
    ]);
    const now = (RETENTION.days + 1) * 86_400_000;
    await project.apply({
      put: {
        releases: count(53, release),
        bundles: count(53, (n) => ({ hash: `hash${n}`, content: Buffer.from('[]') })),
        history: [...count(12, (n) => change('old', `v${n}`)), ...count(12, (n) => change('new', `v${n}`, now))],
        drafts: [draft('open', 'open'), draft('ended', 'merged'), draft('recent', 'merged', { updatedAt: now })],
        conflicts: [conflict('open', 'open'), conflict('settled', 'dismissed')],
        passes: count(502, (n) => ({ id: `s${n}`, report: {}, startedAt: n, endedAt: n })),
      },
    });
    await project.prune(now);
    expect(ids((await project.releases('fr', ALL)).items).slice(-3)).toEqual(['rel5', 'rel4', 'rel1']);
    const bundles = await Promise.all(count(4, (n) => project.bundle(`hash${n}`)));
    expect(bundles.map(Boolean)).toEqual([true, false, false, true]);
    expect((await project.history('fr', 'old', ALL)).items.at(-1).value).toBe('v3');
    expect((await project.history('fr', 'new', ALL)).total).toBe(12);
    expect(ids((await project.drafts({}, ALL)).items)).toEqual(['recent', 'open']);
    expect(ids((await project.conflicts({}, ALL)).items)).toEqual(['open']);
    expect((await project.passes(ALL)).items.at(-1).id).toBe('s3');
  });
}
