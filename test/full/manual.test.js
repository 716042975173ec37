import { execFile } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { blocksOf, END, PAGES, readPage, scriptOf } from '../support/manual.js';
import { GIT_ENV, tempDir, writeFiles } from '../support/repo.js';
import { startServer } from '../support/server.js';

const codeOf = (page, wanted) =>
  blocksOf(readPage(page))
    .filter(({ kind }) => kind === wanted)
    .map(({ code }) => code);

/** Ids, commits and times differ from run to run. */
const steady = (text) =>
  text
    .replace(/(?<![0-9a-z])[0-9a-f]{7,}\b/g, 'ID')
    .replace(/\d{4}-\d\d-\d\d[ T][\d:.]+Z/g, 'TIME')
    .trimEnd();

test("the tutorial and each page's examples run as written, and print what they show", async () => {
  const [dir, bin] = [tempDir(), tempDir()];
  writeFiles(bin, { localeops: `#!/bin/sh\nexec "${process.execPath}" "${process.env.LOCALEOPS_TEST_CLI}" "$@"\n` });
  chmodSync(join(bin, 'localeops'), 0o755);
  const env = { ...GIT_ENV, HOME: bin, PATH: bin + delimiter + process.env.PATH };
  const bash = async (args, cwd, more) =>
    (await promisify(execFile)('bash', args, { cwd, env: { ...env, ...more } })).stdout;

  const tutorial = `exec 2>&1\n${codeOf('docs/tutorial.md', 'sh').join('')}`;
  const printed = steady(await bash(['-e', '-o', 'pipefail', '-c', tutorial], dir));
  const shown = [...codeOf('docs/tutorial.md', 'text'), ...codeOf('README.md', 'text')];
  expect(shown).toHaveLength(5);
  for (const text of shown) expect(printed).toContain(steady(text));
  const read = (locale) => JSON.parse(readFileSync(join(dir, `shop/locales/${locale}.json`), 'utf8'));
  expect(read('fr')).toEqual({ greeting: 'Bonjour, {{name}}', pay: 'Payer' });
  expect(read('de')).toEqual({ greeting: expect.stringContaining('{{name}}'), pay: expect.any(String) });

  const pages = PAGES.filter((page) => codeOf(page, 'console').length > 0);
  expect(pages).toContain('docs/sync.md');
  for (const page of pages) {
    const cwd = join(tempDir(), 'shop');
    cpSync(join(dir, 'shop'), cwd, { recursive: true });
    const script = scriptOf(readPage(page));
    const server = script.includes('$URL') ? await startServer(['dev'], { cwd }) : undefined;
    const outputs = (await bash(['-c', script], cwd, { URL: server?.started.url })).split(END).slice(0, -1);
    expect.soft(outputs.map(steady), page).toEqual(codeOf(page, 'console').map(steady));
    await server?.stop();
  }
});
