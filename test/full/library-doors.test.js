import { describe, expect, test } from 'vitest';
import { startRepository } from '../support/action.js';
import { cli } from '../support/cli-in-process.js';
import { startLoop } from '../support/loop.js';
import { createRepo } from '../support/repo.js';

const settings = (set) =>
  `source: en\nfiles: [${JSON.stringify({ path: '{locale}.json', ...set })}]\ntranslate: { provider: pseudo }\n`;

const DRAFTING = {
  'localeops.yml': settings({ library: 'polyglot', delimiters: [['<?', '?>']] }),
  'en.json': { hi: 'Hi ~name~', ripe: '~crop~ is ripe' },
  'pl.json': { hi: 'Cześć ~name~', ripe: '~crop~ dojrzał' },
};
const ADDED = {
  'en.json': { ...DRAFTING['en.json'], dig: 'Dig ~bed~ <? the day ?>', pots: 'a |||| %{smart_count} b' },
};

const DOORS = {
  async 'the store'() {
    const loop = await startLoop(DRAFTING);
    await loop.push(ADDED);
    return loop.show('pl.json');
  },
  async 'the Action'() {
    const { repo, step, pull } = await startRepository(DRAFTING, { inputs: { command: 'translate' } });
    repo.push(ADDED);
    await step();
    return repo.read('pl.json', pull().sha);
  },
  async 'the work tree'() {
    const repo = createRepo({ ...DRAFTING, ...ADDED });
    await cli(['translate'], { cwd: repo.dir });
    return repo.read('pl.json');
  },
};

test.each(Object.keys(DOORS))('%s drafts by the library, the delimiters and what was learned', async (door) => {
  expect(JSON.parse(await DOORS[door]())).toMatchObject({
    dig: '⟦Ďíĝ ~bed~ <? the day ?>⟧',
    pots: '⟦á⟧ |||| ⟦%{smart_count} ƀ⟧ |||| ⟦%{smart_count} ƀ⟧',
  });
});

describe('the store', () => {
  test('releases by the library, and judges again when its version changes', async () => {
    const fr = { hi: 'Salut {name}', tip: 'Tapez @ ici' };
    const loop = await startLoop({
      'localeops.yml': settings({ library: 'vue-i18n@8' }),
      'en.json': { hi: 'Hi {name}', tip: 'Type it' },
      'fr.json': fr,
    });
    expect(await loop.live('fr:prod')).toEqual(fr);
    await loop.push({ 'localeops.yml': settings({ library: 'vue-i18n@11' }) });
    expect(await loop.live('fr:prod')).toEqual({ hi: fr.hi });
  });

  test('withholds a broken context, and releases it when the source comes to fit it', async () => {
    const fr = { in: '{{name}} entré', in_female: '{{name}} entrée à {{time}}' };
    const loop = await startLoop({
      'localeops.yml': settings({ library: 'i18next' }),
      'en.json': { in: '{{name}} is in' },
      'fr.json': fr,
    });
    expect(await loop.live('fr:prod')).toEqual({ in: fr.in });
    await loop.push({ 'en.json': { in: '{{name}} is in at {{time}}' } });
    expect(await loop.live('fr:prod')).toHaveProperty('in_female', fr.in_female);
  });

  test('learns from translations that come after the source', async () => {
    const en = { ...DRAFTING['en.json'], dig: 'Dig ~bed~' };
    const loop = await startLoop({ 'localeops.yml': settings({ syntax: 'plain' }), 'en.json': en });
    await loop.push({ 'pl.json': DRAFTING['pl.json'] });
    expect(loop.proposed('pl.json').dig).toBe('⟦Ďíĝ ~bed~⟧');
  });
});
