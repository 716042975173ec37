import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { po } from 'gettext-parser';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import YAML from 'yaml';
import { ANGULAR, DJANGO, RAILS, SVELTE } from '../code/template-apps.js';
import { cli } from '../support/cli-in-process.js';
import { tempDir, writeFiles } from '../support/repo.js';
import { angular, django, manage, rails, svelte } from './frameworks/render.js';

const SLOW = 240_000;
const SHOWN = /^(?:title|placeholder|aria-label)$/;

/** The page as a browser has it, without comments, and with runs of space as one. */
function outline(node) {
  if (node.nodeName === '#text') return node.value;
  if (node.nodeName === '#comment') return '';
  const attributes = (node.attrs ?? []).map(({ name, value }) => ` ${name}=${JSON.stringify(value)}`).sort();
  return `⟨${node.nodeName}${attributes.join('')}|${(node.childNodes ?? []).map(outline).join('')}⟩`.replace(
    /\s+/g,
    ' ',
  );
}

function wordsIn(node) {
  if (node.nodeName === 'script') return [];
  const texts = [
    node.value ?? '',
    ...(node.attrs ?? []).filter(({ name }) => SHOWN.test(name)).map(({ value }) => value),
  ];
  return [...(texts.join(' ').match(/[a-z]+/gi) ?? []), ...(node.childNodes ?? []).flatMap(wordsIn)];
}

const pseudo = (text) =>
  text.replace(/<[^>]*>|&\w+;|%\(\w+\)s|\{+[^{}]*\}+|[a-z]/gi, (found) => (found.length > 1 ? found : 'ж'));
const pseudoJson = (text) => JSON.parse(text, (_, value) => (typeof value === 'string' ? pseudo(value) : value));

function start(files) {
  const dir = tempDir();
  writeFiles(dir, files);
  const run = async (...args) => (await cli([...args, '--json'], { cwd: dir })).json();
  return { dir, run, read: (path) => readFileSync(join(dir, path), 'utf8') };
}

function expectSame(before, after, translated) {
  expect(wordsIn(parse(before)).length).toBeGreaterThan(20);
  expect(outline(parse(after))).toBe(outline(parse(before)));
  // Only the user's name is left.
  expect(new Set(wordsIn(parse(translated)).map((word) => word.toLowerCase()))).toEqual(new Set(['ann', 'bo']));
}

test('Rails renders the same page after the codemod, and all of it in another locale', { timeout: SLOW }, async () => {
  const { dir, run, read } = start(RAILS);
  const before = rails(dir, 'en');
  await run('codemod', '--confirm');
  const { en } = YAML.parse(read('config/locales/en.yml'));
  writeFiles(dir, { 'config/locales/bg.yml': JSON.stringify({ bg: pseudoJson(JSON.stringify(en)) }) });
  expectSame(before, rails(dir, 'en'), rails(dir, 'bg'));
});

test('Django does, and validate agrees with makemessages', { timeout: SLOW }, async () => {
  const { dir, run, read } = start(DJANGO);
  const before = django(dir, 'en');
  const { wrapped } = await run('codemod', '--confirm');
  mkdirSync(join(dir, 'locale'));
  manage(dir, 'makemessages', '--locale=bg', '--locale=en');
  const path = 'locale/bg/LC_MESSAGES/django.po';
  const file = po.parse(read(path));
  const messages = Object.values(file.translations['']).filter(({ msgid }) => msgid);
  expect(messages.map(({ msgid }) => msgid).sort()).toEqual(wrapped.map(({ key }) => key).sort());
  for (const each of messages) each.msgstr = [each.msgid, each.msgid_plural].filter(Boolean).map(pseudo);
  // A translation's quote must not end an attribute.
  for (const each of messages) if (/^(?:Tom|Search)/.test(each.msgid)) each.msgstr[0] += '" title="';
  file.headers['Plural-Forms'] = 'nplurals=2; plural=(n != 1);';
  writeFileSync(join(dir, path), po.compile(file));
  manage(dir, 'compilemessages');
  const translated = django(dir, 'bg');
  expect(translated.match(/&quot; title=&quot;/g)).toHaveLength(4);
  expectSame(before, django(dir, 'en'), translated.replaceAll('&quot; title=&quot;', ''));

  writeFiles(dir, { 'localeops.yml': 'source: en\nfiles:\n  - path: locale/{locale}/LC_MESSAGES/django.po\n' });
  expect(await run('validate')).toMatchObject({ findings: [], used: wrapped.length });
  writeFiles(dir, { 'shop/templates/new.html': '{% translate "New" %}' });
  expect((await run('validate')).findings).toMatchObject([{ code: 'missing', key: 'New' }]);
});

const originals = new Map();

test.each([
  ['svelte-i18n', SVELTE, svelte, 'src/lib/locales'],
  ['paraglide', SVELTE, svelte, 'messages'],
  ['ngx-translate', ANGULAR, angular, 'public/i18n'],
  ['transloco', ANGULAR, angular, 'public/i18n'],
  ['angular-i18n', ANGULAR, angular, undefined],
])('%s does', { timeout: SLOW }, async (strategy, files, build, folder) => {
  const { dir, run, read } = start(files);
  if (!originals.has(files)) originals.set(files, (await build(dir))('en'));
  await run('codemod', '--confirm', '--strategy', strategy);
  if (folder) writeFiles(dir, { [`${folder}/bg.json`]: pseudoJson(read(`${folder}/en.json`)) });
  const render = await build(dir, strategy);
  expectSame(originals.get(files), render('en'), render('bg'));
});
