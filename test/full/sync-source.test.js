import { describe, expect, test } from 'vitest';
import { config, PSEUDO, startLoop } from '../support/loop.js';

const ships = (days) => ({ 'en.json': { ships: `Ships in ${days} days` } });
const shipping = { ...ships(2), 'fr.json': { ships: 'Expédié en 2 jours' } };
const isStale = async (loop, key = 'ships', profile = 'fr:prod') => (await loop.key(profile, key)).stale;

describe('staleness', () => {
  test('a translation is stale from the pass that changes its source until the source changes back', async () => {
    const loop = await startLoop(shipping);
    await loop.push(ships(9));
    await loop.sync();
    expect(await loop.list('/v1/profiles/fr:prod/keys?stale=true')).toMatchObject([{ key: 'ships', stale: true }]);
    expect(await loop.live('fr:prod')).toEqual(shipping['fr.json']);
    await loop.push(ships(5));
    expect(await isStale(loop)).toBe(true);
    await loop.push(ships(2));
    expect(await isStale(loop)).toBe(false);
  });

  test('one that changes in the same pass is not stale', async () => {
    const loop = await startLoop(shipping);
    await loop.push({ ...ships(9), 'fr.json': { ships: 'Expédié en 9 jours' } });
    expect(await isStale(loop)).toBe(false);
  });

  test('confirming clears it, and withdraws the machine draft', async () => {
    const loop = await startLoop({ ...shipping, 'localeops.yml': PSEUDO });
    expect((await loop.push(ships(9))).drafted).toBe(1);
    await loop.ok('PATCH', loop.keyPath('fr:prod', 'ships'), { stale: false });
    expect(await loop.sync()).toMatchObject({ drafted: 0, proposal: null });
    expect(await isStale(loop)).toBe(false);
  });

  test('editing clears it, and declining the edit brings it back', async () => {
    const loop = await startLoop(shipping);
    await loop.push(ships(9));
    expect((await loop.edit('fr:prod', 'ships', 'Expédié en 9 jours')).stale).toBe(false);
    await loop.sync();
    loop.decline();
    await loop.sync();
    expect(await loop.key('fr:prod', 'ships')).toMatchObject({ value: 'Expédié en 2 jours', stale: true });
  });

  test('a draft that is merged after its source changed is stale', async () => {
    const loop = await startLoop({ ...ships(2), 'fr.json': {}, 'localeops.yml': PSEUDO });
    loop.repo.commit(ships(9));
    loop.merge('squash');
    await loop.sync();
    expect(await isStale(loop)).toBe(true);
    expect(loop.proposed('fr.json').ships).toContain('9');
  });

  test('so is one that is merged after a pass has drafted its successor', async () => {
    const loop = await startLoop({ ...ships(2), 'fr.json': {}, 'localeops.yml': PSEUDO });
    const reviewed = loop.head();
    await loop.push(ships(9));
    loop.repo.git('merge', '--no-edit', reviewed);
    await loop.sync();
    expect(await loop.key('fr:prod', 'ships')).toMatchObject({ value: expect.stringContaining('2'), stale: true });
    expect(loop.proposed('fr.json').ships).toContain('9');
    loop.merge();
    await loop.sync();
    expect(await isStale(loop)).toBe(false);
  });

  test("a plural group is stale as a whole, the locale's own forms included", async () => {
    const seeds = (noun) => ({ 'en.json': { seed_one: `{{count}} ${noun}`, seed_other: `{{count}} ${noun}s` } });
    const forms = {
      seed_one: '{{count}} a',
      seed_few: '{{count}} b',
      seed_many: '{{count}} c',
      seed_other: '{{count}} d',
    };
    const loop = await startLoop({ ...seeds('seed'), 'pl.json': forms });
    await loop.push(seeds('bulb'));
    expect(await loop.list('/v1/profiles/pl:prod/keys?stale=true')).toHaveLength(4);
    await loop.edit('pl:prod', 'seed_few', '{{count}} e');
    expect(await loop.list('/v1/profiles/pl:prod/keys?stale=true')).toEqual([]);
  });
});

describe('keys that leave the source', () => {
  const files = {
    'localeops.yml': PSEUDO,
    'en.json': { promo: 'Sale', spade: 'Spade' },
    'fr.json': { old: 'Orphelin', promo: 'Soldes', spade: 'Bêche' },
  };

  test('their translations leave in the proposal and stay in history; older orphans stay', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'en.json': { spade: 'Spade' } });
    expect(loop.diff()).toEqual(['-  "promo": "Soldes",']);
    loop.merge();
    expect((await loop.sync()).proposal).toBeNull();
    expect(await loop.history('fr:prod', 'promo')).toEqual([null, 'Soldes']);
  });

  test('the removal is withdrawn when the key comes back', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'en.json': { spade: 'Spade' } });
    expect((await loop.push({ 'en.json': files['en.json'] })).proposal).toBeNull();
  });

  test('a key that comes back with another text makes its translation stale', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'en.json': { spade: 'Spade' } });
    await loop.push({ 'en.json': { promo: 'Dig', spade: 'Spade' } });
    expect(await isStale(loop, 'promo')).toBe(true);
    expect(loop.proposed('fr.json').promo).toMatch(/^⟦/);
  });

  test('a key deleted through the API leaves the source alone, and its translations only once that is merged', async () => {
    const loop = await startLoop(files);
    await loop.ok('DELETE', loop.keyPath('en:prod', 'promo'));
    await loop.sync();
    expect(loop.diff()).toEqual(['-  "promo": "Sale",']);
    loop.merge();
    await loop.sync();
    expect(loop.diff()).toEqual(['-  "promo": "Soldes",']);
  });

  const moved = { 'en.json': { promo: 'Sale', tools: { spade: 'Spade' } } };

  test('a rename moves the translation, and the translator is not asked', async () => {
    const loop = await startLoop(files);
    expect((await loop.push(moved)).drafted).toBe(0);
    expect(loop.proposed('fr.json')).toEqual({ old: 'Orphelin', promo: 'Soldes', tools: { spade: 'Bêche' } });
    const [draft] = await loop.list('/v1/drafts');
    expect((await loop.get(`/v1/drafts/${draft.id}`)).entries).toMatchObject([
      { key: 'spade', value: null, origin: 'removal' },
      { key: 'tools.spade', value: 'Bêche', origin: 'rename' },
    ]);
  });

  test('a rename takes along a hosted edit, through a second rename too', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'spade', 'Pelle');
    await loop.push(moved);
    await loop.push({ 'en.json': { promo: 'Sale', shovel: 'Spade' } });
    expect(loop.proposed('fr.json')).toEqual({ old: 'Orphelin', promo: 'Soldes', shovel: 'Pelle' });
  });

  test('a rename that is taken back brings the hosted edit back too, and proposes nothing without one', async () => {
    const loop = await startLoop(files);
    await loop.push(moved);
    expect((await loop.push({ 'en.json': files['en.json'] })).proposal).toBeNull();
    await loop.edit('fr:prod', 'spade', 'Pelle');
    await loop.push(moved);
    await loop.push({ 'en.json': files['en.json'] });
    expect(loop.proposed('fr.json')).toEqual({ ...files['fr.json'], spade: 'Pelle' });
  });

  test("a rename takes along an open draft's entry, which still waits to be submitted", async () => {
    const loop = await startLoop(files);
    const id = await loop.draft('fr:prod', { spade: 'Pelle' });
    await loop.push(moved);
    expect(loop.proposed('fr.json').tools).toEqual({ spade: 'Bêche' });
    await loop.post(`/v1/drafts/${id}/submit`);
    await loop.sync();
    expect(loop.proposed('fr.json').tools).toEqual({ spade: 'Pelle' });
  });

  test('a hosted edit follows a key that Git renamed in its own file too', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'spade', 'Pelle');
    const pass = await loop.push({ ...moved, 'fr.json': { promo: 'Soldes', tools: { spade: 'Bêche' } } });
    expect(pass.conflicts).toBe(0);
    expect(loop.diff()).toEqual(['-    "spade": "Bêche"', '+    "spade": "Pelle"']);
  });

  test('a conflict goes by the new name, whether it is older than the rename or comes with it', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'promo', 'Promo');
    await loop.edit('fr:prod', 'spade', 'Pelle');
    await loop.push({ 'fr.json': { promo: 'Rabais', spade: 'Bêche' } });
    await loop.push({
      'en.json': { sale: 'Sale', shovel: 'Spade' },
      'fr.json': { sale: 'Rabais', shovel: 'Louchet' },
    });
    const conflicts = await loop.list('/v1/conflicts');
    expect(conflicts).toMatchObject([
      { key: 'shovel', git: 'Louchet', hosted: 'Pelle' },
      { key: 'sale', git: 'Rabais', hosted: 'Promo' },
    ]);
    for (const { id } of conflicts) await loop.post(`/v1/conflicts/${id}/resolve`, { action: 'restore' });
    await loop.sync();
    expect(loop.proposed('fr.json')).toEqual({ sale: 'Promo', shovel: 'Pelle' });
  });

  test('the items of a list that grew at its head keep their translations', async () => {
    const loop = await startLoop({
      'localeops.yml': PSEUDO,
      'en.json': { steps: ['Dig', 'Sow'] },
      'fr.json': { steps: ['Creuser', 'Semer'] },
    });
    await loop.push({ 'en.json': { steps: ['Plan', 'Dig', 'Sow'] } });
    expect(loop.proposed('fr.json').steps).toEqual([expect.stringMatching(/^⟦/), 'Creuser', 'Semer']);
  });

  test('a rename saves a translation that the same commit dropped', async () => {
    const loop = await startLoop(files);
    await loop.push({ ...moved, 'fr.json': { promo: 'Soldes' } });
    expect(loop.proposed('fr.json').tools).toEqual({ spade: 'Bêche' });
  });

  test('a stale translation is still stale after it moved', async () => {
    const loop = await startLoop({ ...files, 'localeops.yml': config() });
    await loop.push({ 'en.json': { promo: 'Sale', spade: 'Big spade' } });
    await loop.push({ 'en.json': { promo: 'Sale', shovel: 'Big spade' } });
    loop.merge();
    await loop.sync();
    expect(await isStale(loop, 'shovel')).toBe(true);
  });

  test("a renamed plural group keeps the locale's own forms", async () => {
    const group = (name) => `en:\n  ${name}:\n    one: One pot\n    other: "%{count} pots"\n`;
    const polish = (name) =>
      `pl:\n  ${name}:\n    one: "Doniczka"\n    few: "%{count} a"\n    many: "%{count} b"\n    other: "%{count} c"\n`;
    const loop = await startLoop({
      'localeops.yml': config().replace('json', 'yml'),
      'en.yml': group('pots'),
      'pl.yml': polish('pots'),
    });
    await loop.push({ 'en.yml': group('planters') });
    expect(loop.show('pl.yml')).toBe(polish('planters'));
  });
});

describe('keys created through the API', () => {
  const files = {
    'localeops.yml': 'source: en\nfiles: [{ path: "{locale}/{chunk}.json" }]\n',
    'en/index.json': { lid: 'Lid' },
    'en/shop.json': { cart: { title: 'Cart' } },
    'fr/index.json': { lid: 'Couvercle' },
  };
  const create = (loop, profile, body) => loop.request('POST', `/v1/profiles/${profile}/keys`, body);

  test('reach the right file, the source included', async () => {
    const loop = await startLoop(files);
    expect((await create(loop, 'en:prod', { key: 'shop.cart.total', value: 'Total' })).body.chunk).toBe('shop');
    await create(loop, 'fr:prod', { key: 'shop.cart.total', value: 'Somme' });
    await create(loop, 'fr:prod', { key: 'shop.cart.title', value: 'Panier' });
    await loop.sync();
    expect(loop.proposed('en/shop.json')).toEqual({ cart: { title: 'Cart', total: 'Total' } });
    expect(loop.show('fr/shop.json')).toBe('{\n  "cart": {\n    "title": "Panier",\n    "total": "Somme"\n  }\n}\n');
  });

  test.each([
    [{ key: 'x', value: 'X', chunk: 'mail' }, /"mail" has no file.*index, shop/],
    [{ key: 'x', value: 'X', chunk: 'shop' }, /Start it with.*shop\./],
    [{ key: 'lid.color', value: 'Red' }, /"lid.color" and "lid"/],
    [{ key: 'shop.cart', value: 'Cart' }, /"shop.cart" and "shop.cart.title"/],
  ])('are refused where no file can hold them: %o', async (body, message) => {
    const loop = await startLoop(files);
    const response = await create(loop, 'en:prod', body);
    expect([response.status, response.body.error.message]).toEqual([400, expect.stringMatching(message)]);
    expect((await loop.sync()).proposal).toBeNull();
  });

  test('join a list only as its next item', async () => {
    const loop = await startLoop({ 'en.json': { steps: ['Dig', 'Sow', 'Water'] } });
    for (const key of ['steps.5', 'steps.last', 'steps.03', '$schema', `a${'.a'.repeat(70)}`]) {
      const { status, body } = await create(loop, 'en:prod', { key, value: 'Rest' });
      expect([status, body.error.message]).toEqual([400, expect.stringContaining('No file can hold')]);
    }
    await create(loop, 'en:prod', { key: 'steps.3', value: 'Weed' });
    await create(loop, 'en:prod', { key: 'steps.4', value: 'Reap' });
    expect((await loop.sync()).skipped).toEqual([]);
    expect(loop.proposed('en.json').steps).toEqual(['Dig', 'Sow', 'Water', 'Weed', 'Reap']);
  });

  test('stay flat in a flat file', async () => {
    const loop = await startLoop({ 'en.json': { 'lid.size': 'Size', lid: 'Lid' } });
    await create(loop, 'en:prod', { key: 'lid.color', value: 'Red' });
    await loop.sync();
    expect(loop.proposed('en.json')).toEqual({ 'lid.size': 'Size', lid: 'Lid', 'lid.color': 'Red' });
  });
});
