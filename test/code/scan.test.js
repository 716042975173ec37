import { expect, test } from 'vitest';
import { cli as cliProcess } from '../support/cli.js';
import { cli } from '../support/cli-in-process.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';
import { REACT, VUE } from './apps.js';

const scan = async (dir, ...args) => (await cli(['scan', '--json', ...args], { cwd: dir })).json();
const textsIn = async (files) => (await scan(createRepo(files).dir)).strings.map(({ text }) => text);

test('scan lists whole sentences, attributes and literals with their places, and needs no config', async () => {
  const { strings, unread } = await scan(createRepo(REACT).dir);
  expect(unread).toEqual([]);
  expect(strings).toEqual(
    expect.arrayContaining([
      {
        file: 'src/App.tsx',
        line: 6,
        column: 15,
        kind: 'literal',
        text: 'Water in the morning.',
        key: 'app.waterInTheMorning',
      },
      {
        file: 'src/App.tsx',
        line: 12,
        column: 13,
        kind: 'attribute',
        text: 'Only {amount} euros',
        key: 'app.onlyEuros',
      },
      expect.objectContaining({
        line: 35,
        text: 'Read our <a>terms <em>and</em> conditions</a> before you <bold>order</bold>.',
      }),
    ]),
  );
  expect(strings.map(({ text }) => text).join('\n')).not.toMatch(
    /Acme|Not this|Rendering|https|page wide|Email address|in a test|npm/,
  );
});

test("scan reads a Vue file's template and scripts", async () => {
  const texts = await textsIn(VUE);
  expect(texts).toEqual(
    expect.arrayContaining(['Welcome back, {name}!', 'Your e-mail', 'No seeds', 'We love small gardens.']),
  );
  expect(texts.join('\n')).not.toMatch(/Acme|Write|page wide/);
});

test('scan leaves out what is for machines and developers', async () => {
  const code = `'use client';
import Thing from 'Some Odd Module';
type Mode = 'Dark mode' | 'Light mode';
const query = 'SELECT name FROM seeds', font = 'Open Sans, sans-serif', day = 'MMM d, yyyy';
const box = css\`Color is red.\`;
export function Card({ kind, t }) {
  if (kind === 'Not a label') throw new Error('This cannot happen.');
  logger.warn(\`Slow request for \${kind}.\`);
  fetch('/api/x', { headers: { 'User-Agent': 'Seed Shop' } });
  return (
    <div className={cn('Big Card', kind && 'flex items-center')} data-testid="Main card" style={{ fontFamily: 'Times New Roman' }}>
      <span className="material-icons">shopping cart</span>
      <pre>Some sample output</pre>
      <b translate="no">Seed Shop</b>
      <p>{t('card.title', 'A default text')}</p>
      <p data-label="card.note">Filled by the loader</p>
      <p>{kind} · 42 %</p>
      <p>help@shop.example</p>
      <Chip label="Fresh" tone="Very Loud" variant="outlined" context="Sidebar" />
      <Image placeholder="blur" />
      <meta name="viewport" content="width=device-width" />
      <meta name="description" content="Seeds by post" />
      <p>种子商店</p>
    </div>
  );
}
export const menu = [{ id: 'Main menu', label: 'Home' }];
`;
  expect(await textsIn({ 'card.tsx': code })).toEqual(['Fresh', 'Very Loud', 'Seeds by post', '种子商店', 'Home']);
});

test.each([true, false])('scan respects .gitignore, nested too (in a repository: %s)', async (isRepository) => {
  const page = 'export default () => <p>Hello there</p>;\n';
  const paths = [
    'generated/a.jsx',
    'src/b.gen.jsx',
    'src/kept.gen.jsx',
    'dist/c.jsx',
    'app/build/page.jsx',
    'node_modules/x/d.jsx',
  ];
  const files = {
    '.gitignore': 'generated/\n*.gen.jsx\n',
    'src/.gitignore': '!kept.gen.jsx\n',
    ...Object.fromEntries(paths.map((path) => [path, page])),
  };
  const dir = isRepository ? createRepo(files).dir : tempDir();
  writeFiles(dir, files);
  expect((await scan(dir)).strings.map(({ file }) => file)).toEqual(['app/build/page.jsx', 'src/kept.gen.jsx']);
  expect((await scan(dir, 'src/**/*.jsx')).scanned).toBe(1);
});

test('scan names files that it cannot read, and refuses paths that are absent or outside', async () => {
  const { dir } = createRepo({
    'old.jsx': Buffer.from('\n<p>Caf\xe9 noir</p>', 'latin1'),
    'bad.jsx': 'const a = <p>Fine words</p>;\nconst = ) ;\n',
  });
  const { strings, unread } = await scan(dir);
  expect(strings.map(({ text }) => text)).toEqual(['Fine words']);
  expect(unread).toMatchObject([
    { file: 'bad.jsx', line: 2 },
    { file: 'old.jsx', line: 2, message: expect.stringContaining('UTF-8') },
  ]);
  expect((await scan(dir, 'nowhere')).error.message).toContain('nowhere does not exist');
  expect((await scan(dir, '..')).error.message).toContain('outside');
});

test('where the native parser cannot be loaded, the message says so and other commands work', async () => {
  const dir = tempDir();
  writeFiles(dir, {
    'hooks.mjs': `export const resolve = (name, context, next) => next(name.startsWith('@ast-grep/') ? 'absent-package' : name, context);`,
    'absent.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
    'locales/en.json': { a: 'A' },
  });
  const options = { cwd: dir, env: { NODE_OPTIONS: '--import ./absent.mjs' } };
  expect(await cliProcess(['scan'], options)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('needs the native package @ast-grep/napi'),
  });
  expect((await cliProcess(['init'], options)).code).toBe(0);
});
