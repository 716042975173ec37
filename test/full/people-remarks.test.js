import { expect, test } from 'vitest';
import { configIn } from '../support/garden.js';
import { startLoop } from '../support/loop.js';

const entry = (place, id, text, { note = '', flags = '' } = {}) =>
  `${note}#: ${place}\n${flags}msgid "${id}"\nmsgstr "${text}"\n`;
const po = (...entries) => ['msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n', ...entries].join('\n');
const configFor = (folder) => `source: en\nfiles:\n  - { path: "${folder}/{locale}.po", source: ${folder}/app.pot }\n`;

test.each(['po', 'i18n'])(
  "a reviewer's notes and marks outlast new references, with the files in %s",
  async (folder) => {
    const german = (code, [hello, bye, help], remarks = []) =>
      po(
        entry(`${code}:1`, 'Hello', hello, remarks[0]),
        entry(`${code}:2`, 'Bye', bye, remarks[1]),
        entry(`${code}:3`, 'Help', help, remarks[2]),
      );
    const files = (at, code) => ({
      'localeops.yml': configFor(at),
      [`${at}/app.pot`]: german(code, ['', '', '']),
      [`${at}/de.po`]: german(code, ['Hallo', 'Tschüss', 'Hilfe']),
    });
    const loop = await startLoop(files('po', 'old.c'));
    await loop.edit('de:prod', 'Hello', 'Servus');
    await loop.sync();
    const reviewed = ['Servus', 'Ade', 'Hilfe'];
    const remarks = [{ note: '# Southern, on purpose\n' }, { flags: '#, fuzzy\n' }, { flags: '#, fuzzy\n' }];
    loop.review({ 'po/de.po': german('old.c', reviewed, remarks) });

    await loop.push({ 'po/app.pot': null, 'po/de.po': null, ...files(folder, 'new.c') });
    expect(loop.show(`${folder}/de.po`)).toBe(german('new.c', reviewed, remarks));
    await loop.push({ 'README.md': 'More' });
    loop.merge();
    await loop.sync();
    expect(await loop.live('de:prod')).toEqual({ Hello: 'Servus' });
  },
);

test("a reviewer's comment stays beside a value that the base changed, and so does the base's", async () => {
  const loop = await startLoop({
    'localeops.yml': configIn().replace('.json', '.yml'),
    'en.yml': 'hi: Hello\nbye: Goodbye\nsave: Save\n',
    'fr.yml': 'hi: Salut\nbye: Au revoir\n',
  });
  loop.review({ 'fr.yml': 'hi: Salut\n# Formal\nbye: Au revoir\nsave: Garder # Not "sauver"\n' });
  await loop.push({ 'fr.yml': '# French\nhi: Bonjour\nbye: Adieu\n' });
  expect(loop.show('fr.yml')).toBe('# French\nhi: Bonjour\n# Formal\nbye: Adieu\nsave: Garder # Not "sauver"\n');
});
