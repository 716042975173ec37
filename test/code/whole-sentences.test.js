import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { tempDir, writeFiles } from '../support/repo.js';

async function run(command, files) {
  const dir = tempDir();
  writeFiles(dir, files);
  const result = (await cli([command, '--json'], { cwd: dir })).json();
  const added = (file) => result.changes.find((change) => change.file === file)?.diff.replace(/^[^+].*\n|^\+/gm, '');
  return { ...result, added, texts: result.wrapped?.map(({ text }) => text) };
}

const next = {
  'package.json': { dependencies: { next: '16', react: '19' } },
  'i18n.ts': "import { createI18n } from '@localeops/sdk/next';\nexport const { getT, T } = createI18n({});\n",
};

test('a condition gives a whole sentence for each case, a named plural is a plural, and a toast is wrapped', async () => {
  const { texts, added, skipped } = await run('codemod', {
    ...next,
    'parts.tsx': `'use client';
export const Mute = ({ off, who }) => <b>{off ? 'Unmute' : 'Mute'} {who}</b>;
export const Two = ({ a, b }) => <p>It is {a ? 'hot' : 'cold'} and {b ? 'wet' : 'dry'}.</p>;
export function Hits({ n }) {
  const noun = n === 1 ? 'seed' : 'seeds';
  return <p onClick={() => toast({ title: 'Sown', variant: 'Big one' })}>We have {n} {noun}.</p>;
}
`,
  });
  expect(texts).toEqual(['Unmute {who}', 'Mute {who}', 'Sown', 'We have {count} seeds.']);
  expect(added('parts.tsx')).toContain("{off ? t('parts.unmute', { who }) : t('parts.mute', { who })}");
  expect(added('locales/en.json')).toContain('one {We have {count} seed.}');
  expect(skipped.map(({ text }) => text)).toEqual(['It is {…} and {…}.', 'Big one']);
});

test('lists and metadata become functions, a static page stays static, and what an image draws is left', async () => {
  const { added, skipped } = await run('codemod', {
    ...next,
    'app/shop/page.tsx': `export const metadata = { title: 'Seeds' };
const links = [{ label: 'Home', href: '/' }];
const sorts = [{ label: 'Price' }];
export default function Shop() {
  return <p>{links.map((link) => <a key={link.label} href={link.href}>{link.label}</a>)}{sorts.map((sort) => <a href={sort.label}>{sort.label}</a>)}</p>;
}
`,
    'app/[id]/page.tsx': 'export const generateStaticParams = () => [];\nexport default () => <h1>Notes</h1>;\n',
    'app/icon.tsx': "import 'x';\nimport { ImageResponse } from 'next/og';\nimport { Badge } from '../badge';\n",
    'badge.tsx': 'export const Badge = () => <b>Fresh</b>;\n',
  });
  const shop = added('app/shop/page.tsx');
  expect(shop).toContain("generateMetadata() {\n  const t = await getT();\n  return { title: t('shop.seeds') };");
  expect(shop).toContain("const links = (t: Awaited<ReturnType<typeof getT>>) => [{ label: t('shop.home')");
  expect(shop).toContain('links(t).map');
  expect(added('app/[id]/page.tsx')).toContain("import { T } from '@localeops/sdk/next/client'");
  expect(skipped.map(({ text }) => text)).toEqual(['Price', 'Fresh']);
});

test('scan names the types that it passes over, and skips generated code', async () => {
  const files = { 'a.php': '<p>Hello</p>', 'api.ts': "// @generated\nexport const a = 'No such user.';\n" };
  expect(await run('scan', files)).toMatchObject({ strings: [], passedOver: { '.php': 1 } });
});

test("validate takes a class's lazy key to have any scope, and reads typeof import", async () => {
  const { findings } = await run('validate', {
    'localeops.yml': 'source: en\nfiles:\n  - path: config/locales/{locale}.yml\n    syntax: rails\n',
    'config/locales/en.yml': 'en:\n  plants:\n    index:\n      title: Plants\n',
    'app/views/plants/index_view.rb': 'class IndexView\n  def show = t(".title")\nend\n',
    'load.ts': "export const load = (read) => read<typeof import('./menu')>();\n",
  });
  expect(findings.map(({ code }) => code)).toEqual(['dynamic']);
});
