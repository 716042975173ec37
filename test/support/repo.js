import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** A folder that is removed when the running test ends. */
export function tempDir() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'localeops-')));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 3 }));
  return dir;
}

/** Strings and bytes are written as they are, other values as JSON; `null` deletes the file. */
export function writeFiles(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(dir, path);
    if (content === null) {
      rmSync(file, { force: true });
      continue;
    }
    mkdirSync(dirname(file), { recursive: true });
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(file, raw ? content : `${JSON.stringify(content, null, 2)}\n`);
  }
}

/** What `git init` writes. Starting a process is most of a test's time, so Git's own housekeeping is off as well. */
export function initGitDir(dir, { bare = false, branch = 'main' } = {}) {
  for (const folder of ['objects/pack', 'refs/heads', 'refs/tags', 'hooks', 'info']) {
    mkdirSync(join(dir, folder), { recursive: true });
  }
  const core = `[core]\nrepositoryformatversion = 0\nbare = ${bare}\nfsync = none\n`;
  const housekeeping = '[gc]\nauto = 0\n[maintenance]\nauto = false\n[receive]\nautogc = false\n';
  writeFiles(dir, { HEAD: `ref: refs/heads/${branch}\n`, config: core + housekeeping });
}

/** The commit that is checked out, where plain files tell. */
function looseHead(dir) {
  const ref = /^ref: (.+)/.exec(readFileSync(join(dir, '.git/HEAD'), 'utf8'))?.[1];
  return ref && existsSync(join(dir, '.git', ref)) ? readFileSync(join(dir, '.git', ref), 'utf8').trim() : undefined;
}

/** A real repository on `main`, holding a copy of the folder `from` and then `files`, in one commit. */
export function createRepo(files = {}, { from } = {}) {
  const dir = tempDir();
  const git = (...args) =>
    execFileSync('git', args, {
      cwd: dir,
      env: GIT_ENV,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    }).trimEnd();
  const repo = {
    dir,
    git,
    read: (path) => readFileSync(join(dir, path), 'utf8'),
    write: (changes) => writeFiles(dir, changes),
    commit(changes = {}, message = 'Change strings') {
      writeFiles(dir, changes);
      git('add', '-A');
      git('commit', '-q', '--allow-empty', '-m', message);
      return looseHead(dir) ?? git('rev-parse', 'HEAD');
    },
  };
  if (from) {
    cpSync(from, dir, { recursive: true });
    execFileSync('chmod', ['-R', 'u+w', dir]);
  }
  initGitDir(join(dir, '.git'));
  repo.commit(files, 'Add strings');
  return repo;
}
