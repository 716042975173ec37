import { parse } from '@formatjs/icu-messageformat-parser';
import { expect, test } from 'vitest';
import { findRewordings } from '../../src/catalog/keyless.ts';
import { indexSource } from '../../src/catalog/messages/units.ts';
import { cli } from '../support/cli-in-process.js';
import { createRepo } from '../support/repo.js';
import { REACT } from './apps.js';

const CONFIG = 'source: en\nfiles:\n  - path: locales/{locale}.json\n    syntax: icu\n';
const IMPORTS = "import { msg } from '@localeops/sdk';\nimport { T, useT, Var } from '@localeops/sdk/react';\n";
const page = (jsx, before = '') =>
  `${IMPORTS}export function Page(props) {\n  const t = useT();${before}\n  return <>${jsx}</>;\n}\n`;
const same = (...texts) => Object.fromEntries(texts.map((text) => [text, text]));
const app = (code, en = {}, more = {}) =>
  createRepo({ 'localeops.yml': CONFIG, 'locales/en.json': en, 'src/page.tsx': code, ...more });
const run = ({ dir }, ...args) => cli(args, { cwd: dir });
const json = async (repo, ...args) => (await run(repo, ...args, '--json')).json();
const strings = (repo, locale) => JSON.parse(repo.read(`locales/${locale}.json`));

test('extract adds each kind of text, drops what is gone, and leaves keys and accepted text', async () => {
  const kept = {
    cart: { title: 'Cart' },
    pot_one: 'A pot',
    pot_other: 'Pots',
    'From the CMS @@runtime': 'From the CMS',
  };
  const repo = app(
    page(
      `<T>
        Hello {{ name }}, read <a href="/">the <b><Var name="kind">{props.kind}</Var></b> terms</a>.<br />
      </T>
      <T context="verb">Open</T>
      <T id="cart.title" />
      <input title={t(props.isNew ? 'v1.2 is out.' : 'Hi {name}', { name })} alt={t('Open', { context: 'state' })} />
      {t('cart.title')} {t('cart.typo')} {t('pot', { count: 2 })} {t(props.label)}`,
      "\n  const labels = [msg('Home'), 'Listed by hand'];",
    ),
    { ...kept, ...same('Nobody says this', 'Listed by hand') },
    {
      'src/other.tsx':
        "import { useTranslation } from 'react-i18next';\nconst { t } = useTranslation();\nt('Not ours');",
    },
  );
  expect(await run(repo, 'extract', '--check')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Run: localeops extract'),
  });
  expect(repo.git('status', '--porcelain')).toBe('');
  expect((await run(repo, 'extract')).code).toBe(0);
  expect(strings(repo, 'en')).toEqual({
    ...kept,
    ...same('Listed by hand', 'Home', 'v1.2 is out.', 'Hi {name}'),
    ...same('Hello {name}, read <t1>the <t2>{kind}</t2> terms</t1>.<t3></t3>'),
    'Open @@verb': 'Open',
    'Open @@state': 'Open',
  });
  expect(await run(repo, 'extract', '--check')).toMatchObject({ code: 0 });
  const { findings } = await json(repo, 'validate');
  expect(findings.filter(({ code }) => code === 'missing').map(({ key }) => key)).toEqual([
    'Not ours',
    'cart.typo',
    'pot',
  ]);
  expect(findings.filter(({ code, key }) => code === 'unused' && key.includes('Hello'))).toEqual([]);
});

test('what the runtime could not match is refused with its fix, and nothing is written', async () => {
  const cases = [
    ['<T>Hi {name}</T>', '{{ name }}'],
    ['<T>Hi <b>{user.name}</b></T>', '<Var name'],
    ["<T>It is {on ? 'on' : 'off'}</T>", 'a whole <T> for each case'],
    ['<T>A <T>B</T></T>', 'inside another'],
    ['<T>A <Var name={x}>{x}</Var></T>', 'no name'],
    ['<T>{{ n: a }} of {{ n: b }}</T>', 'Rename one'],
    ['<T context={props.why}>Open</T>', 'context is known only'],
    ['<T>A <Icon {...props} /></T>', 'may give it children'],
    ['<T>title</T>', 'Give this <T> a context'],
    ["{t('Hi ' + props.name)}", "t('Hello {name}', { name })"],
    ["{t('Hi {{name}}')}", 'no valid ICU'],
  ];
  const repo = app(page(`<T>Fine</T>\n${cases.map(([code]) => code).join('\n')}`), { title: 'Shop', Gone: 'Gone' });
  const result = await run(repo, 'extract', '--json');
  expect([result.code, repo.git('status', '--porcelain')]).toEqual([1, '']);
  expect(result.json().problems).toMatchObject(
    cases.map(([, fix], at) => ({ file: 'src/page.tsx', line: at + 6, message: expect.stringContaining(fix) })),
  );
});

test('an edited text keeps its translations, which are stale until someone changes them', async () => {
  const [was, is] = ['Welcome to our shop', 'Welcome to our little shop!'];
  const fr = { [was]: 'Bienvenue chez nous', 'Delete all': 'Tout supprimer' };
  const repo = app(page(`<T>${is}</T><T>Sign in</T>`), same(was, 'Delete all'), { 'locales/fr.json': fr });
  expect(await json(repo, 'extract')).toMatchObject({
    edited: [{ from: was, to: is }],
    added: ['Sign in'],
    removed: ['Delete all'],
  });
  expect(strings(repo, 'fr')).toEqual({ [is]: 'Bienvenue chez nous', 'Delete all': 'Tout supprimer' });
  const stale = async () => (await json(repo, 'status')).locales.fr.stale;
  expect(await stale()).toBe(1);
  repo.commit();
  expect(await stale()).toBe(1);
  repo.commit({ 'locales/fr.json': { [is]: 'Bienvenue dans notre petite boutique !' } });
  expect(await stale()).toBe(0);
});

test.each([
  ['Save', 'Save changes', true],
  ['Welcom back, {name}', 'Welcome back, {name}!', true],
  ['{count} files', '{count} songs', false],
  ['Hello {name}', 'Hello {user}', false],
  ['Read <t1>this</t1>', 'Read this', false],
  ['Open @@verb', 'Opens @@state', false],
])('"%s" to "%s" is an edit: %s', (was, is, expected) => {
  const units = (key) => indexSource([{ key, value: key, segments: [key], line: 1 }], 'icu').units;
  expect(findRewordings(units(was), units(is)).size > 0).toBe(expected);
});

test('extract starts a project, or declares ICU, and a translation may then add plural branches', async () => {
  const code = page('<T>You have {{ count }} <b>files</b></T>');
  const key = 'You have {count} <t1>files</t1>';
  const bare = createRepo({ 'src/page.tsx': code });
  await run(bare, 'extract');
  expect(strings(bare, 'en')).toEqual(same(key));

  const repo = app(code, {}, { 'localeops.yml': CONFIG.replace('\n    syntax: icu', ' # strings') });
  await run(repo, 'extract');
  expect(repo.read('localeops.yml')).toBe(CONFIG.replace('.json', '.json # strings'));
  const findings = async (branches) => {
    repo.write({ 'locales/pl.json': { [key]: `Masz {count, plural, ${branches}}` } });
    return (await json(repo, 'check')).findings.map(({ code }) => code);
  };
  const two = 'one {# <t1>plik</t1>} other {# <t1>pliku</t1>}';
  expect(await findings(`${two} few {# <t1>pliki</t1>} many {# <t1>plików</t1>}`)).toEqual([]);
  expect(await findings(two)).toEqual(['plural']);
});

test('the codemod leaves the text in the code, and extract agrees with it', async () => {
  const repo = createRepo(REACT);
  const { counts, changes } = await json(repo, 'codemod', '--strategy', 'keyless', '--confirm');
  expect(counts.wrapped).toBeGreaterThan(5);
  expect(changes.map(({ diff }) => diff).join('')).toContain('<T>');
  for (const [key, value] of Object.entries(strings(repo, 'en')))
    expect([key, parse(value).length > 0]).toEqual([value, true]);
  expect(await json(repo, 'extract', '--check')).toMatchObject({ added: [], removed: [], edited: [], problems: [] });
  expect((await json(repo, 'codemod', '--strategy', 'keyless')).changes).toEqual([]);
  expect((await json(repo, 'validate')).findings).toEqual([]);
});

test('types lists each key with its variables, and overwrites only its own file', async () => {
  const repo = app('', { a: { b: '{n, plural, other {# on {day, date}}} <b>{who}</b>' }, 'Open @@verb': 'Open' });
  expect((await run(repo, 'types', '--check')).code).toBe(1);
  await run(repo, 'types');
  expect(repo.read('localeops.d.ts')).toContain(
    '"a.b": { n: number; day: Date | number; who: unknown };\n    "Open": object;',
  );
  expect((await run(repo, 'types', '--check')).code).toBe(0);
  repo.write({ 'src/own.ts': 'export {};\n' });
  expect((await run(repo, 'types', 'src/own.ts')).stderr).toContain('left alone');
});
