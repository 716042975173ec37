import { describe, expect, test } from 'vitest';
import { startRepository } from '../support/action.js';
import { cli } from '../support/cli.js';
import { config, PSEUDO, startLoop } from '../support/loop.js';
import { startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';

const rest = { en: { bye: 'Goodbye' }, fr: { bye: 'Au revoir' }, de: { bye: 'Tschüss' } };
const file = (locale, strings) => ({ [`${locale}.json`]: { ...strings, ...rest[locale] } });
const files = {
  'localeops.yml': PSEUDO,
  ...file('en', { hi: 'Hello' }),
  ...file('fr', { hi: 'Bonjour' }),
  ...file('de', { hi: 'Hallo' }),
};
const conflicts = (loop) => loop.list('/v1/conflicts');

/** The ways in which a person's French for `hi` arrives. */
const FIXES = {
  'a PATCH': (loop, value) => loop.edit('fr:prod', 'hi', value),
  'a bulk request': (loop, value) =>
    loop.post('/v1/profiles/fr:prod/keys/bulk', { keys: [{ key: 'hi', value }], upsert: true }),
  'a draft': async (loop, hi) => loop.post(`/v1/drafts/${await loop.draft('fr:prod', { hi })}/submit`),
  'a reviewer': (loop, hi) => loop.review({ 'fr.json': { ...loop.proposed('fr.json'), hi } }),
  'a merged branch': (loop, hi) => loop.repo.commit(file('fr', { hi })),
};

describe('a renamed key', () => {
  async function renamed() {
    const loop = await startLoop(files);
    await loop.push(file('en', { greet: 'Hello' }));
    return loop;
  }

  test.each(Object.keys(FIXES))('gets a later fix to its old name from %s, and a second one', async (way) => {
    const loop = await renamed();
    for (const greet of ['Salut', 'Coucou']) {
      await FIXES[way](loop, greet);
      await loop.sync();
      expect(loop.proposed('fr.json')).toEqual({ greet, ...rest.fr });
    }
    loop.merge();
    expect((await loop.sync()).proposal).toBeNull();
    expect([await loop.live('fr:prod'), await conflicts(loop)]).toEqual([{ greet: 'Coucou', ...rest.fr }, []]);
  });

  test('takes the later of two values, also when the earlier one moves in the same pass', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'hi', 'Salut');
    await loop.push(file('en', { greet: 'Hello' }));
    await FIXES['a draft'](loop, 'Coucou');
    await loop.push(file('en', { welcome: 'Hello' }));
    expect(loop.proposed('fr.json')).toEqual({ welcome: 'Coucou', ...rest.fr });
  });

  test("gets a person's value back when it returns, in place of what was drafted under its other name", async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'hi', 'Salut');
    await loop.push(file('en', { greet: 'Hello there' }));
    await loop.push(file('en', { hi: 'Hello there' }));
    expect(loop.proposed('fr.json')).toEqual({ hi: 'Salut', ...rest.fr });
  });

  test('forwards through a second rename, for as long as any locale has the old name', async () => {
    const loop = await renamed();
    await loop.push({ ...file('en', { welcome: 'Hello' }), ...file('fr', { welcome: 'Bonjour' }) });
    expect(await loop.edit('fr:prod', 'hi', 'Salut')).toMatchObject({ key: 'welcome', value: 'Salut' });
    await loop.sync();
    loop.merge();
    await loop.sync();
    expect((await loop.request('PATCH', loop.keyPath('fr:prod', 'hi'), { value: 'Non' })).status).toBe(404);
  });

  test('has a conflict when a merged fix to the old name meets an edit of the new one', async () => {
    const loop = await renamed();
    await loop.edit('fr:prod', 'hi', 'Coucou');
    await loop.push(file('fr', { hi: 'Salut' }));
    expect(loop.proposed('fr.json')).toEqual({ greet: 'Salut', ...rest.fr });
    expect(await conflicts(loop)).toMatchObject([{ key: 'greet', git: 'Salut', hosted: 'Coucou' }]);
  });

  test('that is taken back in every file after its move was merged declines nothing', async () => {
    const loop = await renamed();
    loop.merge();
    await loop.sync();
    expect(await loop.push(files)).toMatchObject({ declined: 0, proposal: null });
  });

  test('may lose its old name in one pass and get the new one in another', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'hi', 'Salut');
    await loop.push(file('en', {}));
    await loop.push(file('en', { greet: 'Hello' }));
    expect([loop.proposed('fr.json').greet, loop.proposed('de.json').greet]).toEqual(['Salut', 'Hallo']);
    expect(await conflicts(loop)).toEqual([]);
  });

  test('is decided for each locale, where it has several candidates', async () => {
    const loop = await startLoop({
      'localeops.yml': PSEUDO,
      'en.json': { tool: 'Spade', card: 'Spade' },
      'fr.json': { tool: 'Bêche', card: 'Pique' },
      'de.json': { card: 'Pik' },
    });
    await loop.push({ 'en.json': { spade: 'Spade' } });
    expect([loop.proposed('fr.json'), loop.proposed('de.json')]).toEqual([
      { spade: expect.stringMatching(/^⟦/) },
      { spade: 'Pik' },
    ]);
  });
});

describe("a person's pending value for a key that leaves the source", () => {
  const gone = { ...file('en', {}), ...file('de', {}) };
  const cases = ['a PATCH', 'a draft', 'a reviewer'].flatMap((way) => [
    [way, 'stays', {}],
    [way, 'goes too', file('fr', {})],
  ]);

  test.each(cases)('from %s, where the translation %s, is a conflict until the key returns', async (way, _, more) => {
    const loop = await startLoop({ ...files, ...file('en', { hi: 'Hello', yes: 'Yes' }) });
    await FIXES[way](loop, 'Salut');
    await loop.push({ ...gone, ...more });
    expect(await conflicts(loop)).toMatchObject([{ key: 'hi', git: null, hosted: 'Salut' }]);
    expect(loop.proposed('fr.json')?.hi).toBeUndefined();
    await loop.push(files);
    expect([loop.proposed('fr.json').hi, await conflicts(loop)]).toEqual(['Salut', []]);
  });

  test('returns as stale with another text, and not at all once it is dismissed', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'hi', 'Salut');
    await loop.edit('de:prod', 'hi', 'Moin');
    await loop.push(file('en', {}));
    const { id } = (await conflicts(loop)).find(({ hosted }) => hosted === 'Moin');
    await loop.post(`/v1/conflicts/${id}/resolve`, { action: 'dismiss' });
    await loop.push(file('en', { hi: 'Hello there' }));
    expect(await loop.key('fr:prod', 'hi')).toMatchObject({ value: 'Salut', stale: true });
    expect(loop.proposed('de.json').hi).toMatch(/^⟦/);
  });
});

describe('an edit to a list item', () => {
  const steps = (locale, ...items) => ({ [`${locale}.json`]: { steps: items } });
  const lists = { ...steps('en', 'Dig', 'Sow', 'Water'), ...steps('fr', 'Creuser', 'Semer', 'Arroser') };

  test.each([
    ['the source alone', {}],
    ['both files', steps('fr', 'Semer', 'Arroser')],
  ])('moves with its item when the list shifts in %s', async (_, more) => {
    const loop = await startLoop(lists);
    await loop.edit('fr:prod', 'steps.0', 'Bêcher');
    await loop.edit('fr:prod', 'steps.1', 'Planter');
    await loop.push({ ...steps('en', 'Sow', 'Water'), ...more });
    expect(loop.proposed('fr.json').steps).toEqual(['Planter', 'Arroser']);
    expect(await conflicts(loop)).toMatchObject([{ hosted: 'Bêcher' }]);
    loop.merge();
    await loop.sync();
    expect(await loop.list('/v1/profiles/fr:prod/keys?stale=true')).toEqual([]);
  });

  test('that is merged in the same pass as the shift counts for the item that it was made for', async () => {
    const loop = await startLoop(lists);
    loop.repo.commit(steps('fr', 'Creuser', 'Planter', 'Arroser'));
    await loop.push(steps('en', 'Sow', 'Water'));
    expect(loop.proposed('fr.json').steps).toEqual(['Planter', 'Arroser']);
  });

  test('that is merged while the shift awaits review counts for the item that it was made for', async () => {
    const loop = await startLoop(lists);
    await loop.push(steps('en', 'Sow', 'Water'));
    await loop.push(steps('fr', 'Creuser', 'Planter', 'Arroser'));
    expect([loop.proposed('fr.json').steps, await conflicts(loop)]).toEqual([['Planter', 'Arroser'], []]);
  });

  test('that a reviewer made before the shift is read after it', async () => {
    const loop = await startLoop(lists);
    await loop.edit('fr:prod', 'steps.2', 'Mouiller');
    await loop.sync();
    loop.review(steps('fr', 'Bêcher', 'Planter', 'Mouiller'));
    await loop.push(steps('en', 'Sow', 'Water'));
    expect(loop.proposed('fr.json').steps).toEqual(['Planter', 'Mouiller']);
    expect(await conflicts(loop)).toMatchObject([{ hosted: 'Bêcher' }]);
  });

  test('comes back to its place when the shift is taken back', async () => {
    const loop = await startLoop(lists);
    await loop.edit('fr:prod', 'steps.2', 'Mouiller');
    await loop.push(steps('en', 'Dig', 'Water'));
    await loop.push(steps('en', 'Dig', 'Sow', 'Water'));
    expect(loop.proposed('fr.json').steps).toEqual(['Creuser', 'Semer', 'Mouiller']);
  });
});

test('a locale follows the source while the config does not list it', async () => {
  const listing = (locales) => ({ 'localeops.yml': config(`locales: [${locales}]\n`) });
  const loop = await startLoop({ ...files, ...listing('fr, de') });
  await loop.push(listing('de'));
  expect((await loop.push({ 'en.json': { greet: 'Hello', bye: 'Farewell' } })).skipped).toEqual([]);
  await loop.push(listing('fr, de'));
  expect((await loop.key('fr:prod', 'bye')).stale).toBe(true);
  expect(loop.proposed('fr.json')).toEqual({ greet: 'Bonjour', ...rest.fr });
});

describe('candidates that are translated differently are shown to the model', () => {
  const before = {
    'localeops.yml': config('translate: { provider: anthropic }\n'),
    'en.json': { tool: 'Spade', card: 'Spade' },
    'fr.json': { tool: 'Bêche', card: 'Pique' },
  };
  const change = { 'en.json': { spade: 'Spade' } };
  const RUNS = {
    'by a pass': async (env) => (await startLoop(before, { env })).push(change),
    'on files'(env) {
      const repo = createRepo(before);
      repo.commit(change);
      return cli(['translate'], { cwd: repo.dir, env });
    },
  };

  test.each(Object.keys(RUNS))('%s', async (name) => {
    const model = await startModel();
    await RUNS[name](model.env);
    expect(JSON.stringify(model.requests)).toMatch(/Bêche.*Pique|Pique.*Bêche/);
  });
});

test("in the Action, a reviewer's value follows its key and its item, and outlasts its key's absence", async () => {
  const source = (strings, ...steps) => ({ 'en.json': { ...strings, yes: 'Yes', steps } });
  const { repo, step, proposed, pull } = await startRepository(
    {
      'localeops.yml': PSEUDO,
      ...source({ hi: 'Hello', bye: 'Goodbye' }, 'Dig', 'Sow', 'Water'),
      'fr.json': { hi: 'Bonjour', bye: 'Au revoir', steps: ['Creuser', 'Semer', 'Arroser'] },
    },
    { inputs: { command: 'translate' } },
  );
  await step();
  const reviewed = { ...proposed('fr.json'), hi: 'Salut', bye: 'Adieu', steps: ['Creuser', 'Planter', 'Mouiller'] };
  repo.push({ 'fr.json': reviewed }, { branch: 'localeops/main' });
  repo.push(source({ greet: 'Hello' }, 'Sow', 'Water'));
  await step();
  const kept = { greet: 'Salut', bye: 'Adieu', yes: reviewed.yes, steps: ['Planter', 'Mouiller'] };
  expect([proposed('fr.json'), pull().body]).toEqual([kept, expect.stringContaining('the source has lost this key')]);
  repo.push(source({ greet: 'Hello', bye: 'Goodbye' }, 'Sow', 'Water'));
  await step();
  expect(proposed('fr.json')).toEqual(kept);
});

test("a reviewer's value for an item that left its list is a conflict, and does not replace the next item's", async () => {
  const lists = (en, fr) => ({ 'en.json': { steps: en, bye: 'Bye' }, 'fr.json': { steps: fr } });
  const loop = await startLoop({ 'localeops.yml': PSEUDO, ...lists(['Dig', 'Sow', 'Water'], ['Creuser', 'Arroser']) });
  loop.review({ 'fr.json': { ...loop.proposed('fr.json'), steps: ['Creuser', 'Semer', 'Arroser'] } });
  await loop.push({ 'en.json': { steps: ['Dig', 'Water'], bye: 'Bye' } });
  expect(loop.proposed('fr.json').steps).not.toContain('Semer');
  expect((await conflicts(loop)).map(({ hosted }) => hosted)).toContain('Semer');
});
