import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { watchRun } from '../../src/cli/files/translate-progress.ts';
import { spawnCli } from '../support/cli.js';
import { keysAsked, manyStrings, project } from './project.js';

const GARDEN = { en: { wash: 'Wash', chop: 'Chop', bake: 'Bake' }, fr: { wash: 'Laver', bake: 'Cuire' }, de: {} };

describe('localeops translate', () => {
  test('it fills gaps in place, and a second run has nothing to do', async () => {
    const { translate, repo, model } = await project(GARDEN);
    const run = await translate();
    expect(run.stdout).toContain('Wrote 4 translations to 2 files.');
    expect(repo.git('diff', '--numstat', 'locales/fr.json')).toBe('1\t0\tlocales/fr.json');
    expect(await translate()).toMatchObject({ code: 0, stdout: 'Nothing to translate.\n' });
    expect(model.requests).toHaveLength(2);
  });

  test('--locale and --key narrow the work, and a new locale gets its file', async () => {
    const { translate, repo, strings } = await project(GARDEN, { config: 'locales: [fr, de]' });
    const run = await translate(['--locale', 'pt_br', '--locale', 'de', '--key', '*a*', '--provider', 'pseudo']);
    expect(strings('pt-BR')).toEqual({ wash: '⟦Ŵášĥ⟧', bake: '⟦Ɓáķé⟧' });
    expect(repo.git('status', '--porcelain')).toBe(' M locales/de.json\n?? locales/pt-BR.json');
    expect(run.stdout).toContain('Add pt-BR to locales');
  });

  test.each([
    [['--locale', 'en'], 'is the source locale'],
    [['--locale', 'French'], 'no known locale code'],
    [['--key', 'nope.*'], 'No source key matches nope.*'],
    [['--provider', 'other'], 'anthropic, openai, pseudo, none'],
    [['--limit', 'ten'], 'whole number'],
  ])('%j is a wrong call', async (args, message) => {
    const { translate, repo } = await project(GARDEN);
    expect(await translate(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(repo.git('status', '--porcelain')).toBe('');
  });

  test('a dry run counts strings and tokens, and neither writes nor asks', async () => {
    const { translate, repo, model } = await project({
      ...GARDEN,
      en: { ...GARDEN.en, wash: 'Wash all the leeks', again: 'Wash all the leeks' },
    });
    const run = await translate(['--dry-run']);
    expect(run.stdout).toMatch(
      /reuse 1 translation and send 5 strings to anthropic, for an estimated [\d,]+ input and \d+ output/,
    );
    expect(repo.git('status', '--porcelain')).toBe('');
    expect(model.requests).toEqual([]);
  });

  test('the limit takes new source strings first, and says what it held back', async () => {
    const { translate, repo, model } = await project(GARDEN);
    repo.commit({ 'locales/en.json': { ...GARDEN.en, eat: 'Eat' } });
    const run = await translate(['--limit', '2']);
    expect(keysAsked(model)).toEqual([['eat'], ['eat']]);
    expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining('The limit of 2 held back 4 strings.') });
  });

  test("neither the limit nor --key splits an array's items", async () => {
    const { translate, strings } = await project({
      en: { a: 'Apple', steps: ['Dig', 'Sow', 'Reap'], z: 'Zest' },
      fr: {},
    });
    await translate(['--limit', '3']);
    expect(Object.keys(strings('fr'))).toEqual(['a', 'z']);
    await translate(['--key', 'steps.2']);
    expect(strings('fr').steps).toEqual(['[fr] Dig', '[fr] Sow', '[fr] Reap']);
  });

  test('an array that spans batches is written once it is whole', async () => {
    const tips = Object.values(manyStrings(150));
    const { translate, model, strings } = await project({ en: { tips }, fr: {} });
    expect((await translate()).code).toBe(0);
    expect(model.requests.length).toBeGreaterThan(1);
    expect(strings('fr').tips).toEqual(tips.map((tip) => `[fr] ${tip}`));
  });

  test('without a provider it uses memory, leaves the rest out and says how to go on', async () => {
    const reap = 'Reap what you sowed';
    const en = { reap, again: reap, steps: ['Dig', 'Sow', reap] };
    const { translate, strings } = await project({ en, fr: { reap: 'Récolter' } });
    const run = await translate([], { ANTHROPIC_API_KEY: '' });
    expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining('Set ANTHROPIC_API_KEY') });
    expect(strings('fr')).toEqual({ reap: 'Récolter', again: 'Récolter' });
  });

  test('a stale translation is sent with its old source, once', async () => {
    const { translate, repo, model, strings } = await project({
      en: { ship: 'In 2 days' },
      fr: { ship: 'En 2 jours' },
    });
    repo.commit({ 'locales/en.json': { ship: 'In 9 days', late: 'In 9 days' } });
    await translate();
    await translate();
    expect(keysAsked(model)).toEqual([['ship', 'late']]);
    expect(model.requests[0].strings[0].previous).toEqual({ source: 'In 2 days', translation: 'En 2 jours' });
    expect(strings('fr')).toEqual({ ship: '[fr] In 9 days', late: '[fr] In 9 days' });
  });

  test('a stale translation that comes back the same is not counted as written', async () => {
    const { translate, repo } = await project({ en: { ship: 'Shiped' }, fr: { ship: '[fr] Shipped' } });
    repo.commit({ 'locales/en.json': { ship: 'Shipped' } });
    expect((await translate()).stdout).toMatch(/Wrote nothing.*LocaleOps-Confirm/s);
  });

  test('a broken file is reported and left alone while the others are filled', async () => {
    const { translate, repo } = await project({ ...GARDEN, de: '{"wash": "Wa' });
    expect(await translate()).toMatchObject({ code: 1, stdout: expect.stringContaining('locales/de.json:1') });
    expect(repo.git('status', '--porcelain')).toBe(' M locales/fr.json');
  });

  test('a key that has no room in its file is reported and not paid for', async () => {
    const { translate, model, strings } = await project({
      en: { lid: { color: 'Color' }, a: 'Dig' },
      fr: { lid: 'Couvercle' },
    });
    expect((await translate(['--json'])).json().failures).toMatchObject([{ key: 'lid.color' }]);
    expect(keysAsked(model)).toEqual([['a']]);
    expect(strings('fr').lid).toBe('Couvercle');
  });

  test('what a person writes while it runs stays', async () => {
    const reply = () => garden.repo.write({ 'locales/fr.json': { a: 'Creuser', note: 'Mine' } });
    const garden = await project({ en: { a: 'Dig', b: 'Sow' }, fr: {} }, { reply });
    await garden.translate();
    expect(garden.strings('fr')).toEqual({ a: 'Creuser', b: '[fr] Sow', note: 'Mine' });
  });

  test.each([
    ['small', {}],
    ['large', { old: Array(3).fill('x'.repeat(60_000)) }],
  ])('Ctrl-C keeps every finished batch in a %s file', async (_, fr) => {
    let child;
    const reply = ({ number }) => {
      // Four run at once after the first, so the sixth starts only when a second batch has ended.
      if (number === 6) child.kill('SIGINT');
      return number > 2 ? new Promise(() => {}) : undefined;
    };
    const { repo, model, strings } = await project({ en: manyStrings(500), fr }, { reply });
    child = spawnCli(['translate'], { cwd: repo.dir, env: model.env });
    onTestFinished(() => child.kill('SIGKILL'));
    expect(await once(child, 'exit')).toEqual([1, null]);
    const written = Object.keys(strings('fr')).filter((key) => key !== 'old');
    expect(written).toEqual(keysAsked(model).slice(0, 2).flat());
  });

  test('progress is drawn on a terminal only, and cleared at the end', () => {
    const drawn = (isTTY) => {
      let text = '';
      const watch = watchRun({ isTTY, write: (part) => (text += part) });
      watch.progress({ done: 600, total: 1200 });
      watch.end();
      return text;
    };
    expect(drawn(true)).toContain('600/1,200\r\x1b[K');
    expect(drawn(false)).toBe('');
  });
});
