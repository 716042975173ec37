import { describe, expect, test } from 'vitest';
import { startRepository } from '../support/action.js';
import { CATALOG, catalog, edited, plural, textsIn, unit } from '../support/apple.js';
import { cli } from '../support/cli-in-process.js';
import { PROPOSAL, startLoop } from '../support/loop.js';
import { createRepo } from '../support/repo.js';
import { hosted, plainStore, transfers } from '../support/transfer.js';

const configWith = (more = '', provider = 'pseudo') =>
  `source: en\nfiles:\n  - path: ${CATALOG}\n${more}translate: { provider: ${provider} }\n`;

const STRINGS = { Dig: { de: 'Graben', fr: 'Creuser' }, sow: { en: 'Sow', de: 'Säen', fr: 'Semer' } };
const filesWith = (strings, more) => ({
  'localeops.yml': configWith(more),
  [CATALOG]: catalog({ ...STRINGS, ...strings }),
});
const [DE, FR] = [
  { Dig: 'Graben', sow: 'Säen' },
  { Dig: 'Creuser', sow: 'Semer' },
];
const HELP = '⟦Ĥéĺþ⟧';
const QUIET = { declined: 0, conflicts: 0, skipped: [] };

async function start(strings, more) {
  const loop = await startLoop(filesWith(strings, more));
  return {
    ...loop,
    texts: (locale) => textsIn(loop.show(CATALOG), locale),
    fix: (locale, values) => loop.review({ [CATALOG]: edited(loop.show(CATALOG), locale, values) }),
    write: (locale, values) => loop.push({ [CATALOG]: edited(loop.repo.read(CATALOG), locale, values) }),
  };
}

describe('a string catalog in the store', () => {
  test.each(['merge', 'squash'])('two people edit different locales, and both go live (%s)', async (kind) => {
    const loop = await start({ Help: {} });
    expect(loop.show(CATALOG)).toBe(catalog({ ...STRINGS, Help: { de: HELP, fr: HELP } }));
    expect(await loop.live('fr:prod')).toEqual(FR);

    const commit = loop.fix('fr', { Help: 'Aide' });
    await loop.edit('de:prod', 'sow', 'Aussäen');
    // This one conflicts with the proposal in Git, as both add lines to an empty string.
    expect(await loop.write('de', { Help: 'Hilfe' })).toMatchObject(QUIET);
    expect(loop.repo.git('merge-base', commit, PROPOSAL)).toBe(commit);
    expect(loop.merge(kind)).toBe(true);
    expect(await loop.sync()).toMatchObject({ ...QUIET, proposal: null });
    expect(await loop.live('fr:prod')).toEqual({ ...FR, Help: 'Aide' });
    expect(await loop.live('de:prod')).toEqual({ ...DE, sow: 'Aussäen', Help: 'Hilfe' });
    expect(loop.repo.read(CATALOG)).toBe(
      catalog({ ...STRINGS, sow: { ...STRINGS.sow, de: 'Aussäen' }, Help: { de: 'Hilfe', fr: 'Aide' } }),
    );
  });

  test("taking one locale's line out declines only that one", async () => {
    const loop = await start({ Help: {} });
    loop.fix('fr', { Help: null });
    expect(await loop.sync()).toMatchObject({ ...QUIET, declined: 1 });
    expect(await loop.write('de', { Dig: 'Buddeln' })).toMatchObject(QUIET);
    loop.merge();
    expect(await loop.sync()).toMatchObject({ ...QUIET, proposal: null });
    expect([await loop.live('fr:prod'), (await loop.live('de:prod')).Help]).toEqual([FR, HELP]);
  });

  test('one key changed in Git and in the store is a conflict in that locale alone', async () => {
    const loop = await start();
    await loop.edit('fr:prod', 'Dig', 'Bêcher');
    await loop.edit('de:prod', 'Dig', 'Buddeln');
    expect(await loop.write('fr', { Dig: 'Fouir' })).toMatchObject({ conflicts: 1, declined: 0 });
    expect([loop.texts('fr').Dig, loop.texts('de').Dig]).toEqual(['Fouir', 'Buddeln']);
  });

  test('a broken catalog is reported once, and costs no locale, string or edit', async () => {
    const loop = await start({ Help: {} });
    loop.fix('fr', { Help: 'Aide' });
    const sound = loop.repo.read(CATALOG);
    const broken = await loop.push({ [CATALOG]: sound.slice(0, 50) });
    expect(broken).toMatchObject({ deleted: 0, declined: 0, errors: [{ file: CATALOG, code: 'parse' }] });
    expect(await loop.live('fr:prod')).toEqual(FR);
    expect(await loop.push({ [CATALOG]: sound })).toMatchObject({ ...QUIET, errors: [] });
    expect([loop.texts('fr').Help, loop.texts('de').Help]).toEqual(['Aide', HELP]);
  });

  test('a language that is added in Xcode becomes a target, with its own plural forms', async () => {
    const loop = await start({ beds: { en: plural({ one: '%lld bed', other: '%lld beds' }) } });
    await loop.write('pl', { Dig: 'Kop' });
    loop.merge();
    await loop.sync();
    const forms = ['beds.few', 'beds.many', 'beds.one', 'beds.other'];
    expect(Object.keys(await loop.live('pl:prod')).sort()).toEqual(['Dig', ...forms, 'sow']);
  });

  test('a translation that needs review stays live while it is drafted again', async () => {
    const loop = await start({ Help: { de: 'Hilfe', fr: unit('Aidez', 'needs_review') } });
    expect((await loop.live('fr:prod')).Help).toBe('Aidez');
    expect(loop.show(CATALOG)).toBe(catalog({ ...STRINGS, Help: { de: 'Hilfe', fr: HELP } }));
  });

  test('a string that is made in the store reaches the catalog, and one that is deleted leaves it', async () => {
    const loop = await start();
    await loop.post('/v1/profiles/en:prod/keys', { key: 'sow.help', value: 'Help' });
    await loop.request('DELETE', '/v1/profiles/en:prod/keys/Dig');
    await loop.sync();
    const made = { $: { extractionState: 'manual' }, en: 'Help' };
    expect(loop.show(CATALOG)).toBe(catalog({ sow: STRINGS.sow, 'sow.help': made }));
    loop.merge();
    expect(await loop.sync()).toMatchObject(QUIET);
    expect(await loop.live('fr:prod')).toEqual({ sow: 'Semer' });
    expect(loop.texts('fr')).toEqual({ sow: 'Semer', 'sow.help': HELP });
  });

  test("a reviewer's value for an unlisted locale outlasts a conflict in the file", async () => {
    const loop = await start({ Help: {} }, 'locales: [fr]\n');
    loop.fix('de', { Help: 'Hilfe' });
    await loop.sync();
    expect(await loop.write('fr', { Help: 'Aide' })).toMatchObject({ declined: 0 });
    expect(await loop.push({ 'localeops.yml': configWith() })).toMatchObject({ declined: 0 });
    expect([loop.texts('de').Help, loop.texts('fr').Help]).toEqual(['Hilfe', 'Aide']);
  });
});

describe('a string catalog in the Action', () => {
  async function startAction(more) {
    const world = await startRepository(filesWith({ Help: {} }, more), { inputs: { command: 'translate' } });
    await world.step();
    const at = (ref) => world.repo.read(CATALOG, ref);
    return {
      ...world,
      at,
      fix: (locale, values) => world.pull().push({ [CATALOG]: edited(at(PROPOSAL), locale, values) }),
      write: (locale, values) => world.repo.push({ [CATALOG]: edited(at('main'), locale, values) }),
    };
  }

  test("a reviewer's value outlasts a broken file and another person's locale", async () => {
    const { repo, step, attempt, pull, at, fix, write } = await startAction();
    const commit = fix('fr', { Help: 'Aide' });
    await step();
    const sound = at('main');
    repo.push({ [CATALOG]: '{' });
    expect((await attempt()).failure).toContain(`${CATALOG}:1 cannot be read`);
    expect(repo.head(PROPOSAL)).toBe(commit);
    repo.push({ [CATALOG]: sound });
    write('de', { Help: 'Hilfe' });
    expect((await step()).result.skipped).toEqual([]);
    pull().merge('squash');
    expect((await step()).result.proposal).toBeNull();
    expect(at('main')).toBe(catalog({ ...STRINGS, Help: { de: 'Hilfe', fr: 'Aide' } }));
  });

  test("a reviewer's value for an unlisted locale stays on the branch", async () => {
    const { step, at, fix, write } = await startAction('locales: [fr]\n');
    fix('de', { Help: 'Hilfe' });
    await step();
    write('en', { Water: 'Water' });
    await step();
    expect([textsIn(at(PROPOSAL), 'de').Help, textsIn(at(PROPOSAL), 'fr').Water]).toEqual(['Hilfe', '⟦Ŵáţéŕ⟧']);
    write('fr', { Help: 'Aide' });
    expect((await step()).result.skipped).toMatchObject([{ reason: 'unmergeable' }]);
    expect(textsIn(at(PROPOSAL), 'de').Help).toBe('Hilfe');
  });
});

describe('a string catalog in the work tree', () => {
  test('a reworded source makes stale only the locales that stood still', async () => {
    const repo = createRepo(filesWith());
    repo.commit({ [CATALOG]: edited(edited(repo.read(CATALOG), 'en', { sow: 'Help' }), 'de', { sow: 'Hilfe' }) });
    for (const base of [[], ['--base', 'HEAD~']]) {
      const { findings } = (await cli(['check', '--json', ...base], { cwd: repo.dir })).json();
      expect(findings).toMatchObject([{ code: 'stale', locale: 'fr', key: 'sow' }]);
    }
    await cli(['translate'], { cwd: repo.dir });
    expect(repo.read(CATALOG)).toBe(catalog({ ...STRINGS, sow: { en: 'Help', de: 'Hilfe', fr: HELP } }));
  });

  test.each(['check', 'status', 'translate'])(
    '%s does not take a broken catalog for one with no targets',
    async (command) => {
      const { stdout } = await cli([command], { cwd: createRepo({ ...filesWith(), [CATALOG]: '{' }).dir });
      expect(stdout).toContain(`${CATALOG}:1`);
      expect(stdout).not.toContain('no target locale');
    },
  );

  test('locales add lists the new locale with those that the catalog has', async () => {
    const repo = createRepo(filesWith());
    expect((await cli(['locales', 'add', 'no', '--json'], { cwd: repo.dir })).json()).toMatchObject({
      locales: ['de', 'fr', 'no'],
      files: ['localeops.yml'],
    });
    await cli(['translate'], { cwd: repo.dir });
    expect(Object.keys(textsIn(repo.read(CATALOG), 'no'))).toEqual(['Dig', 'sow']);
  });

  test("push and pull carry each side's edits across", async () => {
    const [repo, api] = [createRepo(filesWith()), await plainStore()];
    const { push, pull } = transfers(repo.dir, api);
    await push();
    await api.edit('fr:prod', 'Dig', 'Bêcher');
    await api.edit('de:prod', 'Dig', 'Buddeln');
    repo.write({ [CATALOG]: edited(repo.read(CATALOG), 'de', { sow: 'Aussäen' }) });
    await push();
    expect(await pull()).toMatchObject({ files: [CATALOG], skipped: [] });
    expect(await hosted(api, 'de:prod')).toEqual({ Dig: 'Buddeln', sow: 'Aussäen' });
    expect(repo.read(CATALOG)).toBe(
      catalog({ Dig: { de: 'Buddeln', fr: 'Bêcher' }, sow: { ...STRINGS.sow, de: 'Aussäen' } }),
    );
  });
});
