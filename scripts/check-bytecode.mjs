// `node check-bytecode.mjs dist/check.js` runs that script on a tiny project, and saves the bytecode that V8 has made
// by then. That loads in half the time of the whole script's, and what it lacks is compiled when it is called.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Script } from 'node:vm';

const plural = '{count, plural, one {# <b>post</b>} other {# <b>posts</b>}}';
const PROJECT = {
  'localeops.yml': `source: en
files:
  - { path: "{locale}.json", syntax: icu }
  - { path: "{locale}.yml", syntax: rails }
`,
  'en.json': JSON.stringify({ a: 'Hi {name}', b: plural, c: 'Ask @team', d: 'Save' }),
  'fr.json': JSON.stringify({ a: 'Salut {nom}', b: plural, c: 'Voir @team', e: 'Fin' }),
  'en.yml': 'en:\n  f: "Hi %{name}"\n  g:\n    one: A post\n    other: "%{count} posts"\n',
  'fr.yml': 'fr:\n  f: "Salut %{name}"\n  g:\n    one: Un\n    other: "%{count} posts"\n',
};

const filename = process.argv[2];
const script = new Script(readFileSync(filename, 'latin1'), { filename });
const require = createRequire(filename);
// V8 rejects bytecode that was made under other flags.
const withoutFlags = (name) => (name === 'node:v8' ? { setFlagsFromString() {} } : require(name));

const dir = mkdtempSync(join(tmpdir(), 'localeops-build-'));
try {
  for (const [path, text] of Object.entries(PROJECT)) writeFileSync(join(dir, path), text);
  process.argv.splice(2, 1, '-C', dir, 'check');
  await script.runInThisContext()(withoutFlags).run();
} finally {
  rmSync(dir, { recursive: true, force: true });
}
writeFileSync(`${filename}.${process.version}-${process.arch}.bin`, script.createCachedData());
process.exitCode = 0;
