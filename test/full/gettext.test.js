import { describe, expect, test } from 'vitest';
import { PO_HEADER } from '../catalog/formats/flat-files.js';
import { startRepository } from '../support/action.js';
import { cli } from '../support/cli-in-process.js';
import { PROPOSAL, startLoop } from '../support/loop.js';
import { createRepo } from '../support/repo.js';

const entry = (id, text = '', comment = '') => `\n${comment && `${comment}\n`}msgid "${id}"\nmsgstr "${text}"\n`;
const pots = (...texts) =>
  `\n#, c-format\nmsgid "%d pot"\nmsgid_plural "%d pots"\n${texts.map((text, n) => `msgstr[${n}] "${text}"\n`).join('')}`;
const po = (...entries) => PO_HEADER() + entries.join('');

const IDS = ['Dig the bed', 'Sow', 'Water the plants'];
const translated = (...texts) => po(...IDS.map((id, n) => entry(id, texts[n])));
const [BLANK, GERMAN, FRENCH] = [translated(), translated('Umgraben', 'Säen'), translated('Bêcher', 'Semer')];

const PROJECTS = {
  'Django with no English file': [
    {
      'shop/locale/de/LC_MESSAGES/django.po': GERMAN,
      'shop/locale/de/LC_MESSAGES/djangojs.po': po(entry('Close')),
      'shop/locale/en_GB/LC_MESSAGES/django.po': translated('Dig the border'),
    },
    [{ path: 'shop/locale/{locale}/LC_MESSAGES/{chunk}.po', source: 'keys', library: 'gettext' }],
    4,
  ],
  'Django with one locale': [{ 'locale/de/LC_MESSAGES/django.po': GERMAN }, [{ source: 'keys' }]],
  GNOME: [
    {
      'po/garden.pot': BLANK,
      'po/de.po': GERMAN,
      'po/en_GB.po': translated('Dig the border'),
      'po/sr@latin.po': FRENCH,
    },
    [{ path: 'po/{locale}.po', source: 'po/garden.pot' }],
  ],
  'GNOME with one locale and no template': [{ 'po/de.po': GERMAN }, [{ path: 'po/{locale}.po', source: 'keys' }]],
  WordPress: [
    { 'languages/my-garden.pot': BLANK, 'languages/my-garden-de.po': GERMAN, 'languages/my-garden-fr_FR.po': FRENCH },
    [{ path: 'languages/my-garden-{locale}.po', source: 'languages/my-garden.pot' }],
  ],
  Babel: [
    { 'messages.pot': BLANK, 'app/translations/de/LC_MESSAGES/messages.po': GERMAN },
    [{ source: 'messages.pot' }],
  ],
  Phoenix: [
    {
      'priv/gettext/default.pot': BLANK,
      'priv/gettext/errors.pot': po(entry('is invalid')),
      'priv/gettext/en/LC_MESSAGES/default.po': BLANK,
      'priv/gettext/de/LC_MESSAGES/default.po': GERMAN,
      'priv/gettext/de/LC_MESSAGES/errors.po': po(entry('is invalid')),
    },
    [{ source: 'priv/gettext/{chunk}.pot' }],
    4,
  ],
  Lingui: [
    {
      'package.json': { dependencies: { '@lingui/core': '^5.0.0', 'react-intl': '7' } },
      'src/locales/en/messages.po': translated(...IDS),
      'src/locales/de/messages.po': GERMAN,
    },
    [{ path: 'src/locales/{locale}/messages.po', library: 'lingui@5' }],
  ],
  'names as ids': [
    {
      'lang/app.pot': po(entry('dig'), entry('sow'), entry('wet')),
      'lang/en.po': po(entry('dig', 'Dig it'), entry('sow', 'Sow it'), entry('wet', 'Water it')),
      'lang/de.po': po(entry('dig', 'Graben'), entry('sow', 'Säen')),
    },
    [expect.not.objectContaining({ source: expect.anything() })],
  ],
};

test.each(Object.entries(PROJECTS))('%s needs no help', async (_, [files, sets, total = 3]) => {
  const repo = createRepo(files);
  const run = async (...args) => (await cli([...args, '--json'], { cwd: repo.dir })).json();
  expect(await run('init')).toMatchObject({ source: 'en', files: sets });
  expect((await run('status')).locales.de).toMatchObject({ total, translated: 2 });
  await run('translate', '--provider', 'pseudo');
  const { findings, locales } = await run('check');
  expect([findings, Object.values(locales).filter(({ missing }) => missing)]).toEqual([[], []]);
});

test.each([
  ['po/app.pot', 'po/de.po'],
  ['languages/app.pot', 'languages/app-de.po'],
  ['priv/gettext/errors.pot', 'priv/gettext/de/LC_MESSAGES/errors.po'],
  ['messages.pot', 'locale/de/LC_MESSAGES/messages.po'],
])('with only %s, a first locale goes to %s', async (source, target) => {
  const repo = createRepo({ [source]: BLANK });
  expect((await cli(['init', '--json'], { cwd: repo.dir })).json().files).toMatchObject([{ source }]);
  await cli(['translate', '--locale', 'de', '--provider', 'pseudo'], { cwd: repo.dir });
  expect(repo.git('ls-files', '--others').split('\n')).toContain(target);
});

test('beside a larger file set, a domain names its chunk', async () => {
  const web = { a: 'A', b: 'B', c: 'C', d: 'D' };
  const repo = createRepo({
    'locales/en.json': web,
    'locales/de.json': web,
    'api/locale/de/LC_MESSAGES/django.po': GERMAN,
  });
  const { files } = (await cli(['init', '--json'], { cwd: repo.dir })).json();
  expect(files[1]).toMatchObject({ source: 'keys', chunk: 'django', prefix: 'django.' });
});

describe('the loop', () => {
  const config = (source, more = '') => `source: en\nfiles: [{ path: "po/{locale}.po", source: ${source} }]\n${more}`;
  const PSEUDO = 'translate: { provider: pseudo }\n';

  test.each(['po/app.pot', 'keys'])(
    'with the source %s, drafts are proposed, and live after the merge',
    async (source) => {
      const rest = [pots('', ''), entry('Rake')];
      const loop = await startLoop({
        'localeops.yml': config(source, PSEUDO),
        [source === 'keys' ? 'po/de.po' : source]: po(entry('Dig'), entry('Sow'), ...rest),
        'po/pl.po': po(entry('Dig', 'Kop'), entry('Sow', 'Zgadnięte', '#, fuzzy')),
      });
      expect(await loop.live('pl:prod')).toEqual({ Dig: 'Kop' });
      expect(await loop.key('pl:prod', 'Sow')).toMatchObject({ stale: true });
      expect(loop.show('po/pl.po')).toContain(entry('Sow', '⟦Šóŵ⟧') + pots('⟦%d þóţ⟧', '⟦%d þóţš⟧', '⟦%d þóţš⟧'));

      loop.review({ 'po/pl.po': loop.show('po/pl.po').replace('⟦Šóŵ⟧', 'Siej') });
      await loop.sync();
      loop.merge('squash');
      await loop.sync();
      expect(await loop.live('pl:prod')).toMatchObject({ Dig: 'Kop', Sow: 'Siej', '%d pot.few': '⟦%d þóţš⟧' });
      expect(await loop.key('pl:prod', 'Sow')).toMatchObject({ stale: false });

      await loop.edit('pl:prod', 'Dig', 'Kopać');
      await loop.sync();
      expect(loop.diff()).toEqual(['-msgstr "Kop"', '+msgstr "Kopać"']);
      await loop.push({ 'po/pl.po': loop.repo.read('po/pl.po').replace('"Kop"', '"Wykop"') });
      expect(await loop.list('/v1/conflicts')).toMatchObject([{ key: 'Dig', git: 'Wykop', hosted: 'Kopać' }]);
    },
  );

  test('a mark alone takes a translation out of the release, and taking it off brings it back', async () => {
    const french = (comment) => ({ 'po/fr.po': po(entry('Dig', 'Bêcher'), entry('Sow', 'Semer', comment)) });
    const loop = await startLoop({ 'localeops.yml': config('keys'), ...french() });
    await loop.push(french('#, fuzzy'));
    expect(await loop.live('fr:prod')).toEqual({ Dig: 'Bêcher' });
    await loop.push(french());
    expect(await loop.live('fr:prod')).toEqual({ Dig: 'Bêcher', Sow: 'Semer' });
    expect(await loop.key('fr:prod', 'Sow')).toMatchObject({ stale: false });
  });

  test.each(['a confirmation', 'a draft of the same text'])('%s proposes to take the mark off', async (way) => {
    const isDraft = way.includes('draft');
    const text = po(entry('Dig', 'Bêcher'), entry('Sow', '⟦Šóŵ⟧', '#, fuzzy'));
    const loop = await startLoop({ 'localeops.yml': config('keys', isDraft ? PSEUDO : ''), 'po/fr.po': text });
    const confirm = () => loop.ok('PATCH', loop.keyPath('fr:prod', 'Sow'), { stale: false });
    if (!isDraft) {
      await confirm();
      await loop.sync();
      loop.decline();
      await loop.sync();
      expect([loop.head(), (await loop.key('fr:prod', 'Sow')).stale]).toEqual([undefined, true]);
      await confirm();
      await loop.sync();
    }
    expect(loop.diff()).toEqual(['-#, fuzzy']);
    loop.review({ 'po/fr.po': loop.show('po/fr.po').replace('Bêcher', 'Creuser') });
    expect(await loop.sync()).toMatchObject({ declined: 0 });
    expect(await loop.live('fr:prod')).toEqual({ Dig: 'Bêcher' });
    loop.merge('squash');
    await loop.sync();
    expect([await loop.live('fr:prod'), loop.head()]).toEqual([{ Dig: 'Creuser', Sow: '⟦Šóŵ⟧' }, undefined]);
    expect(await loop.key('fr:prod', 'Sow')).toMatchObject({ stale: false });
  });

  test("a reviewer's mark on a draft stays", async () => {
    const loop = await startLoop({
      'localeops.yml': config('po/app.pot', PSEUDO),
      'po/app.pot': BLANK,
      'po/de.po': GERMAN,
    });
    const marked = loop.show('po/de.po').replace('msgid "Water', '#, fuzzy\n$&');
    loop.review({ 'po/de.po': marked });
    await loop.push({ 'po/app.pot': BLANK + entry('Mow') });
    expect(loop.show('po/de.po')).toBe(marked + entry('Mow', '⟦Ṁóŵ⟧'));
  });

  test('the Action proposes a draft of the same text once, and keeps it until it is merged', async () => {
    const { repo, step, pull } = await startRepository(
      { 'localeops.yml': config('keys', PSEUDO), 'po/fr.po': po(entry('Sow', '⟦Šóŵ⟧', '#, fuzzy')) },
      { inputs: { command: 'translate' } },
    );
    await step();
    expect((await step()).outputs.changed).toBe('false');
    expect(repo.read('po/fr.po', PROPOSAL).trim()).toBe(po(entry('Sow', '⟦Šóŵ⟧')).trim());
    pull().merge('squash');
    expect((await step()).result.proposal).toBeNull();
  });

  test('a message that leaves the template leaves the translations', async () => {
    const loop = await startLoop({ 'localeops.yml': config('po/app.pot'), 'po/app.pot': BLANK, 'po/de.po': GERMAN });
    await loop.push({ 'po/app.pot': BLANK.replace(entry('Sow'), '') });
    expect(loop.show('po/de.po')).toBe(GERMAN.replace(entry('Sow', 'Säen'), ''));
  });
});
