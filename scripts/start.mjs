// `npm start`: runs `localeops dev` on the given repository, or on a scratch one made from locales.example/.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundle, root } from './bundle.mjs';

function scratchRepository() {
  const dir = mkdtempSync(join(tmpdir(), 'localeops-example-'));
  cpSync(join(root, 'locales.example'), dir, { recursive: true });
  const git = (...args) => execFileSync('git', args, { cwd: dir });
  git('init', '--quiet', '--initial-branch=main');
  git('config', 'user.name', 'LocaleOps example');
  git('config', 'user.email', 'example@localhost');
  git('config', 'commit.gpgsign', 'false');
  git('add', '--all');
  git('commit', '--quiet', '--no-verify', '--message', 'Add the example strings');
  return dir;
}

const args = process.argv.slice(2);
const valued = { type: 'string' };
const { positionals, values } = parseArgs({ args, strict: false, options: { port: valued, data: valued, C: valued } });
const needsScratch = positionals.length === 0 && !values.C && !values.help && !values.h;

const dist = join(root, 'dist');
await bundle(dist);
process.chdir(process.env.INIT_CWD ?? root);
process.argv.splice(2, args.length, 'dev', ...(needsScratch ? [scratchRepository()] : []), ...args);
await import(pathToFileURL(join(dist, 'cli.js')).href);
