import { execFileSync } from 'node:child_process';
import { parse } from '@formatjs/icu-messageformat-parser';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { messageFrom } from '../../src/code/text/message.ts';
import { cli } from '../support/cli-in-process.js';
import { createRepo, GIT_ENV } from '../support/repo.js';
import { REACT, VUE } from './apps.js';

const run = async ({ dir }, ...args) => (await cli([...args, '--json'], { cwd: dir })).json();
const reasons = ({ skipped }) => Object.fromEntries(skipped.map(({ text, reason }) => [text, reason]));
const fromWindows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
const react = { 'package.json': { dependencies: { react: '19' } } };
const source = (syntax, text, path = '{locale}.json') => ({
  'localeops.yml': `source: en\nfiles:\n  - path: locales/${path}\n    syntax: ${syntax}\n`,
  [`locales/${path.replace('{locale}', 'en').replace('{chunk}', 'common')}`]: text,
});

test.each([
  ['React', REACT],
  ['Vue', VUE],
])(
  '%s: the preview writes nothing and is the change; then the keys check out, and a second run does nothing',
  async (_, files) => {
    const [repo, patched] = [createRepo(files), createRepo(files)];
    const preview = await run(repo, 'codemod');
    expect(repo.git('status', '--porcelain')).toBe('');
    execFileSync('git', ['apply'], {
      cwd: patched.dir,
      env: GIT_ENV,
      input: preview.changes.map(({ diff }) => diff).join(''),
    });

    expect(await run(repo, 'codemod', '--confirm')).toEqual({ ...preview, written: true });
    for (const { file } of preview.changes) expect(repo.read(file)).toBe(patched.read(file));
    expect((await run(repo, 'check')).findings).toEqual([]);
    expect(await run(repo, 'validate')).toMatchObject({ findings: [], used: preview.counts.keys });
    const again = await run(repo, 'codemod', '--confirm');
    expect(again).toMatchObject({ written: false, changes: [] });
    expect(reasons(again)).toEqual(reasons(preview));
  },
);

test.each([
  ['React', REACT],
  ['Vue', VUE],
])('%s: files with CRLF and a byte-order mark get the same change, and keep both', async (_, files) => {
  const code = Object.keys(files).filter((path) => path.startsWith('src/'));
  const [plain, windows] = [
    createRepo(files),
    createRepo({ ...files, ...Object.fromEntries(code.map((path) => [path, fromWindows(files[path])])) }),
  ];
  expect((await run(windows, 'codemod', '--confirm')).wrapped).toEqual(
    (await run(plain, 'codemod', '--confirm')).wrapped,
  );
  for (const path of code) expect(windows.read(path)).toBe(fromWindows(plain.read(path)));
  expect(windows.read('locales/en.json')).toBe(plain.read('locales/en.json'));
});

test('a hook goes before conditions, takes a free name, and joins the dependencies of memos', async () => {
  const repo = createRepo(REACT);
  const result = await run(repo, 'codemod', '--confirm');
  const code = repo.read('src/App.tsx');
  expect(code).toContain('}) {\n  const t = useT();\n  if (!user)');
  expect(code).toContain("{translate('app.toDo', { t })}");
  expect(code).toContain("useCallback(() => setError(t('app.couldNotSaveYourBasket')), [t])");
  expect(repo.read('src/Legacy.jsx')).toContain('import { T } from "@localeops/sdk/react"\n');
  expect(reasons(result)).toEqual({
    'Water in the morning.': expect.stringContaining('stored'),
    'Nothing to see here.': expect.stringContaining('stored'),
    'Large bag': expect.stringContaining('submits its text'),
    'An old component': expect.stringContaining('class component'),
  });
});

test('keys are spliced into the source, reused for the same text, and never given a second text', async () => {
  const before = '# Shop\ncart:\n    save: "Save"   # short\n    pay: Pay later\n\nlast: Last\n';
  const repo = createRepo({
    ...react,
    ...source('i18next', before, '{locale}.yml'),
    'cart.jsx':
      "import { useT } from '@localeops/sdk/react';\nexport function Cart({ n }) {\n  const t = useT();\n  return <div><p>Save</p><p>Pay</p><p>Other</p><p>{n} seed{n !== 1 ? 's' : ''}</p><p>Use {'{x}'}</p></div>;\n}\n",
  });
  const result = await run(repo, 'codemod', '--confirm');
  expect(result.wrapped.map(({ key }) => key)).toEqual(['cart.save', 'cart.pay2', 'cart.otherText', 'cart.seeds']);
  expect(reasons(result)).toEqual({ 'Use {x}': expect.stringContaining('cannot escape') });
  expect(repo.git('diff', '--numstat')).toBe('1\t1\tcart.jsx\n4\t0\tlocales/en.yml');
  expect(repo.read('locales/en.yml')).toMatch(/seeds_one: ["']\{\{count\}\} seed["']/);
});

test('what could change behaviour is listed and left', async () => {
  const code = `export function App({ status, setMessage }) {
  useEffect(() => { alert('Welcome to the shop.'); }, []);
  if (status === 'All done') setMessage('All done');
  if (!status.includes('failed')) setMessage('Saving failed.');
  return <p>{status.length} {status.length > 1 ? 'letters' : 'letter'}</p>;
}
export const Root = () => <div><p>Above it</p><I18nProvider><p>Below it</p></I18nProvider></div>;
const empty = <p>Nothing yet</p>;
function Called() { return <img alt="A tulip" />; }
const Page = () => <div>{Called()}</div>;
`;
  const repo = createRepo({
    ...react,
    'app.jsx': code,
    'broken.jsx': 'const A = () => <p>Some words</p>;\nconst = ) ;',
  });
  const result = await run(repo, 'codemod');
  expect(result.wrapped.map(({ text }) => text)).toEqual(['Below it']);
  expect(reasons(result)).toEqual({
    'Welcome to the shop.': expect.stringContaining('effect'),
    'All done': expect.stringContaining('compared'),
    'Saving failed.': expect.stringContaining('searched'),
    '{count} {…}': expect.stringContaining('A condition'),
    'Above it': expect.stringContaining('renders the provider'),
    'Nothing yet': expect.stringContaining('outside any function component'),
    'A tulip': expect.stringContaining('outside any function component'),
    'Some words': expect.stringContaining('cannot be parsed'),
  });
});

test('a value that may be an element is never made a string', async () => {
  const code = `import { formatDate, link } from './parts';
export function App({ user, day }) {
  let mark;
  if (user) mark = <b>{user}</b>;
  return <div><p>Sent by {link(user)}</p><p>Seen by {mark}</p><p>Sown on {formatDate(day)}</p></div>;
}
`;
  const repo = createRepo({ ...react, 'app.jsx': code });
  await run(repo, 'codemod', '--confirm');
  expect(repo.read('app.jsx')).toContain('variables={{ user: <>{link(user)}</> }}');
  expect(repo.read('app.jsx')).toContain('variables={{ mark: <>{mark}</> }}');
  expect(repo.read('app.jsx')).toContain("t('app.sownOn', { day: formatDate(day) })");
});

test('types in other files say which values may be absent or elements', async () => {
  const repo = createRepo(REACT);
  await run(repo, 'codemod', '--confirm', 'src/Review.tsx');
  const code = repo.read('src/Review.tsx');
  expect(code).toContain("variables={{ stars: <>{stars}</>, nick: post.nick ?? '' }}");
  expect(code).toContain("{ nick: (post.nick || post.town) ?? '' }");
  expect(code).toContain("{ reply: reply ?? '' }");
});

test('a <script setup> string above the last import is left, since its `t` would not exist yet', async () => {
  const repo = createRepo({
    'package.json': VUE['package.json'],
    'A.vue': "<script setup>\nalert('Too early.');\nimport B from './B.vue';\nalert('In time.');\n</script>\n",
  });
  expect(await run(repo, 'codemod')).toMatchObject({
    wrapped: [{ text: 'In time.' }],
    skipped: [{ text: 'Too early.' }],
  });
});

const NEXT = {
  'package.json': { dependencies: { next: '16', react: '19', '@localeops/sdk': '0.1.0' } },
  'tsconfig.json': '{ // aliases\n "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  ...source('icu', {}),
  'src/lib/i18n.ts': "import { createI18n } from '@localeops/sdk/next';\nexport const { getT, T } = createI18n({});\n",
  'src/app/page.tsx': `import { Both } from '@/parts/both';
import { Form } from '@/parts/form';
export const metadata = { title: 'Seed shop' };
export default function Page(): JSX.Element {
  return <main><h1>Our seeds</h1><Both /><Form /></main>;
}
function Field() {
  return <label htmlFor={useId()} title="A field">Your name</label>;
}
`,
  'src/parts/form.tsx':
    "'use client';\nimport { Both } from './both';\nimport { Inner } from './inner';\nexport const Form = () => <form><Both /><Inner /></form>;\n",
  'src/parts/inner.tsx': '/** A button. */\nexport function Inner() { return <button>Send</button>; }\n',
  'src/parts/both.tsx': 'export const Both = () => <p title="A note">Free delivery</p>;\n',
  'src/pages/bare.tsx': 'export default () => <p>No provider here</p>;\n',
  'src/app/opengraph-image.tsx': 'export default () => <p>In a picture</p>;\n',
};

test('Next.js: imports decide whether a component is a server or a client one', async () => {
  const repo = createRepo(NEXT);
  const result = await run(repo, 'codemod', '--confirm');
  const page = repo.read('src/app/page.tsx');
  expect(page).toContain("import { T, getT } from '../lib/i18n';");
  expect(page).toContain('export default async function Page(): Promise<JSX.Element> {\n  const t = await getT();');
  expect(page).toContain(
    'function Field() {\n  return <label htmlFor={useId()} title="A field"><T id="home.yourName" />',
  );
  expect(repo.read('src/parts/inner.tsx')).toBe(
    "import { useT } from '@localeops/sdk/next/client';\n\n/** A button. */\nexport function Inner() { const t = useT(); return <button>{t('inner.send')}</button>; }\n",
  );
  expect(repo.read('src/parts/both.tsx')).toContain('<T id="both.freeDelivery" />');
  expect(reasons(result)).toEqual({
    'A field': expect.stringContaining('uses hooks'),
    'A note': expect.stringContaining('both a server and a client'),
    'No provider here': expect.stringContaining('getI18nProps'),
    'In a picture': expect.stringContaining('no provider'),
  });
});

test('Next.js: a tag that awaits is not moved into a callback', async () => {
  const repo = createRepo({
    ...NEXT,
    'src/app/page.tsx': 'export default async () => <p>See <a href={await path()}>our terms</a>.</p>;\n',
  });
  expect(reasons(await run(repo, 'codemod', 'src/app/page.tsx', '--strategy', 'next-intl'))).toEqual({
    'See <a>our terms</a>.': expect.stringContaining('callbacks'),
  });
  await run(repo, 'codemod', '--confirm');
  expect(repo.read('src/app/page.tsx')).toContain('tags={{ a: <a href={await path()} /> }}');
});

test('Next.js: a component that another file calls, or whose type is fixed, does not become async', async () => {
  const repo = createRepo({
    ...NEXT,
    'src/app/page.tsx':
      "import { Menu, Row } from './parts';\nexport default () => <ul>{Menu()}{['a'].map(Row)}</ul>;\n",
    'src/app/parts.tsx': `export const Menu = () => <nav>Main menu</nav>;
export const Row = (name: string) => <li>Row {name}</li>;
export const Typed: () => JSX.Element = () => <p>Typed apart</p>;
export function Either(props: { a: string }): JSX.Element;
export function Either(props: object) { return <p>Either way</p>; }
`,
  });
  expect((await run(repo, 'codemod', '--confirm', 'src/app/parts.tsx')).counts).toMatchObject({ wrapped: 4 });
  expect(repo.read('src/app/parts.tsx')).not.toMatch(/async|await/);
});

test('Next.js: an inherited alias is followed, and a static export is told to set its locale', async () => {
  const repo = createRepo({
    ...NEXT,
    'tsconfig.json': { extends: '../base.json' },
    'next.config.js': "export default { output: 'export' };\n",
    'src/app/page.tsx': "export { Both as default } from '../parts/both';\n",
    'src/app/form/page.tsx': "'use client';\nexport { Both as default } from '@/parts/both';\n",
    'src/parts/form.tsx': '',
  });
  const result = await run(repo, 'codemod');
  expect(reasons(result)['A note']).toContain('both a server and a client');
  expect(result.setup).toContainEqual(expect.stringMatching(/^next.config.js .* setLocale/));
});

test("an app keeps its library, and i18next's namespace is the chunk", async () => {
  const repo = createRepo({
    'package.json': { dependencies: { react: '19', 'react-i18next': '17' } },
    ...source('i18next', { ok: 'OK' }, '{locale}/{chunk}.json'),
    'locales/en/cart.json': { 'a.b': 'Flat' },
    'pay.jsx': 'export function Pay() {\n  return <p>Pay now</p>;\n}\n',
    'other.jsx': 'export const Other = () => <p>Not chosen</p>;\n',
  });
  const { changes } = await run(repo, 'codemod', 'pay.jsx', '--key-prefix', 'cart', '--confirm');
  expect(changes.map(({ file }) => file)).toEqual(['locales/en/cart.json', 'pay.jsx']);
  expect(repo.read('pay.jsx')).toContain("const { t } = useTranslation('cart');\n  return <p>{t('pay.payNow')}</p>;");
  expect(JSON.parse(repo.read('locales/en/cart.json'))).toEqual({ 'a.b': 'Flat', 'pay.payNow': 'Pay now' });
});

test.each([
  [{ 'package.json': { dependencies: { astro: '5' } } }, 2, 'astro is not supported'],
  [{ Gemfile: "gem 'sinatra'" }, 2, 'sinatra is not supported'],
  [{ 'package.json': { dependencies: { vue: '^2.7.0' } } }, 2, 'Vue 2 is not supported'],
  [{ 'package.json': { dependencies: { react: '19', 'react-intl': '7' } } }, 2, 'react-intl is not supported'],
  [{ ...react, ...source('printf', {}) }, 2, 'printf syntax'],
  [{ ...react, 'locales/en.json': { a: 'A' } }, 2, 'localeops init'],
  [{ ...react, ...source('icu', '{"a": ') }, 1, 'locales/en.json:1 cannot be read'],
])('it refuses, and writes nothing: %#', async (files, code, message) => {
  const repo = createRepo({ ...files, 'a.jsx': 'export const A = () => <p>Some words</p>;\n' });
  expect(await cli(['codemod', '--confirm'], { cwd: repo.dir })).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
  expect(repo.git('status', '--porcelain')).toBe('');
});

test("any text around a placeholder comes back from ICU's own parser as it was, in a plural too", () => {
  const text = fc.string({ unit: fc.constantFrom(..."'{}<>#|/ a") });
  const shown = (elements) =>
    elements
      .map((each) => (each.options ? shown(each.options.other.value) : each.type === 0 ? each.value : '§'))
      .join('');
  const value = { kind: 'value', name: 'count', code: 'n', holds: 'text' };
  fc.assert(
    fc.property(text, text, fc.boolean(), (before, after, isPlural) => {
      const plural = isPlural ? [{ kind: 'plural', count: value, one: '', other: '' }] : [];
      const parts = [{ kind: 'text', text: before }, value, ...plural, { kind: 'text', text: after }];
      expect(shown(parse(messageFrom(parts, { syntax: 'icu' })['']))).toBe(`${before}§${after}`);
    }),
    { numRuns: 3000 },
  );
});
