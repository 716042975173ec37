import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { GIT_ENV, tempDir, writeFiles } from '../support/repo.js';

const blocksOf = (page, kind) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(new RegExp(`^\`\`\`${kind}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );

test("the tutorial's commands run as written, and print what it and the README show", async () => {
  const [dir, bin] = [tempDir(), tempDir()];
  writeFiles(bin, { localeops: `#!/bin/sh\nexec "${process.execPath}" "${process.env.LOCALEOPS_TEST_CLI}" "$@"\n` });
  chmodSync(join(bin, 'localeops'), 0o755);
  const env = { ...GIT_ENV, HOME: bin, PATH: bin + delimiter + process.env.PATH };
  const script = `exec 2>&1\n${blocksOf('docs/tutorial.md', 'sh').join('')}`;
  const { stdout } = await promisify(execFile)('bash', ['-e', '-o', 'pipefail', '-c', script], { cwd: dir, env });

  const shown = [...blocksOf('docs/tutorial.md', 'text'), ...blocksOf('README.md', 'text')];
  expect(shown).toHaveLength(2);
  for (const text of shown) expect(stdout).toContain(text);
  const read = (locale) => JSON.parse(readFileSync(join(dir, `shop/locales/${locale}.json`), 'utf8'));
  expect(read('fr')).toEqual({ greeting: 'Bonjour, {{name}}', pay: 'Payer' });
  expect(read('de')).toEqual({ greeting: expect.stringContaining('{{name}}'), pay: expect.any(String) });
});
