import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { timestamp } from './world.js';

export const ZERO = '0'.repeat(40);
export const WEB_FLOW = { name: 'GitHub', email: 'noreply@github.com' };
export const GIT_ENV = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };

export const identity = ({ id, login }) => ({ name: login, email: `${id}+${login}@users.noreply.github.com` });

/** Synchronous, so that every API request and every act is atomic. */
export function git(repo, args, { input, env, encoding = 'utf8', optional } = {}) {
  const options = { cwd: repo.dir, env: { ...GIT_ENV, ...env }, input, encoding, maxBuffer: 2 ** 30 };
  const { status, stdout, stderr, error } = spawnSync('git', args, options);
  if (status === 0) return stdout;
  if (!optional) throw error ?? new Error(`git ${args.join(' ')}: ${stderr}`);
}

export const resolve = (repo, ref) => git(repo, ['rev-parse', '-q', '--verify', ref], { optional: true })?.trim();

export const typeOf = (repo, sha) =>
  /^[0-9a-f]{40}$/.test(sha) ? git(repo, ['cat-file', '-t', sha], { optional: true })?.trim() : undefined;

export const isAncestor = (repo, older, newer) =>
  git(repo, ['merge-base', '--is-ancestor', older, newer], { optional: true }) !== undefined;

/** The tree of a merge, or undefined on a conflict. */
export const mergeTree = (repo, ours, theirs) =>
  git(repo, ['merge-tree', '--write-tree', ours, theirs], { optional: true })?.trim();

export function listRefs(repo) {
  const lines = git(repo, ['for-each-ref', '--format=%(refname) %(objectname)', 'refs/heads', 'refs/tags']);
  return new Map(lines.match(/.+/g)?.map((line) => line.split(' ')));
}

/** Writes the loose object itself, as a process for each of a hundred files would dominate a benchmark. */
export function writeBlob(repo, content) {
  const object = Buffer.concat([Buffer.from(`blob ${Buffer.byteLength(content)}\0`), Buffer.from(content)]);
  const sha = createHash('sha1').update(object).digest('hex');
  const file = join(repo.dir, 'objects', sha.slice(0, 2), sha.slice(2));
  mkdirSync(dirname(file), { recursive: true });
  if (!existsSync(file)) writeFileSync(file, deflateSync(object, { level: 1 }));
  return sha;
}

function withIndex(repo, fill) {
  const env = { GIT_INDEX_FILE: join(repo.dir, 'scratch-index') };
  try {
    fill((args, input) => git(repo, args, { env, input }));
    return git(repo, ['write-tree'], { env }).trim();
  } finally {
    rmSync(env.GIT_INDEX_FILE, { force: true });
  }
}

export const treeOfFolder = (repo, folder) => withIndex(repo, (run) => run(['--work-tree', folder, 'add', '-Af']));

/** Applies `{ path, mode, sha }` entries to a tree, or to nothing. A null `sha` deletes. */
export function writeTree(repo, base, entries) {
  const line = ({ path, mode, sha }) => `${sha ? `${mode} ${sha}` : `0 ${ZERO}`}\t${path}\0`;
  return withIndex(repo, (run) => {
    if (base) run(['read-tree', base]);
    run(['update-index', '-z', '--index-info'], entries.map(line).join(''));
  });
}

export function listTree(repo, tree, ...flags) {
  const lines = git(repo, ['ls-tree', '-z', '-l', ...flags, tree]).split('\0');
  return lines.slice(0, -1).map((line) => {
    const [, mode, type, sha, size, path] = line.match(/^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s);
    return { path, mode, type, sha, ...(type === 'blob' && { size: Number(size) }) };
  });
}

export function writeCommit(repo, { tree, parents, message, author, committer = author }) {
  const as = (role, { name, email, date = timestamp() }) => ({
    [`GIT_${role}_NAME`]: name,
    [`GIT_${role}_EMAIL`]: email,
    [`GIT_${role}_DATE`]: date,
  });
  const env = { ...as('AUTHOR', author), ...as('COMMITTER', committer) };
  const args = ['commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent])];
  return git(repo, args, { env, input: message }).trim();
}

/** The commits that `git log` lists for `range`, oldest first. */
export function readCommits(repo, ...range) {
  const format = ['%H', '%T', '%P', '%an', '%ae', '%at', '%cn', '%ce', '%ct', '%B'].join('%n');
  const records = git(repo, ['log', '-z', '--reverse', `--format=${format}`, ...range, '--']).split('\0');
  const person = ([name, email, seconds]) => ({ name, email, date: timestamp(seconds * 1000) });
  return records.slice(0, -1).map((record) => {
    const [sha, tree, parents, ...rest] = record.split('\n');
    return {
      sha,
      tree,
      parents: parents.match(/\w+/g) ?? [],
      author: person(rest.slice(0, 3)),
      committer: person(rest.slice(3, 6)),
      message: rest.slice(6).join('\n').trimEnd(),
    };
  });
}

export const readCommit = (repo, ref) => readCommits(repo, '-1', ref)[0];
