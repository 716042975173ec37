import { spawnSync } from 'node:child_process';
import { openLocalRepository } from '../../src/git/local.ts';
import { runPass } from './pass.js';
import { createRepo, GIT_ENV } from './repo.js';
import { startService } from './service.js';

export const PROPOSAL = 'localeops/main';

export const config = (more = '') => `source: en\nfiles:\n  - path: "{locale}.json"\n${more}`;
export const PSEUDO = config('translate: { provider: pseudo }\n');

/** What a developer and a reviewer do with a repository whose proposal is a plain branch. */
export function people(repo) {
  const attempt = (...args) => spawnSync('git', args, { cwd: repo.dir, env: GIT_ENV, encoding: 'utf8' });
  const show = (path, ref = PROPOSAL) => {
    const { status, stdout } = attempt('show', `${ref}:${path}`);
    return status === 0 ? stdout : undefined;
  };
  const onProposal = (work) => {
    repo.git('checkout', '-q', PROPOSAL);
    try {
      return work();
    } finally {
      repo.git('checkout', '-q', '-f', 'main');
    }
  };
  return {
    show,
    onProposal,
    head: (ref = PROPOSAL) => attempt('rev-parse', '-q', '--verify', ref).stdout.trim() || undefined,
    proposed: (path) => JSON.parse(show(path) ?? 'null'),
    /** The lines that merging the proposal would add and remove. */
    diff: () =>
      repo
        .git('diff', '-U0', `main...${PROPOSAL}`)
        .split('\n')
        .filter((line) => /^[+-](?![+-]{2} )/.test(line)),
    review: (files) => onProposal(() => repo.commit(files, 'Review')),
    decline: () => repo.git('branch', '-D', PROPOSAL),
    /** Merges as GitHub's three buttons do, and leaves the branch in place. False when that conflicts. */
    merge(kind = 'merge') {
      const steps = {
        merge: [['merge', '--no-ff', '-m', 'Merge', PROPOSAL]],
        squash: [
          ['merge', '--squash', PROPOSAL],
          ['commit', '--allow-empty', '-m', 'Squash'],
        ],
        rebase: [
          ['checkout', '-B', 'rebased', PROPOSAL],
          ['rebase', '--force-rebase', 'main'],
          ['checkout', '-B', 'main'],
        ],
      }[kind];
      if (steps.every((step) => attempt(...step).status === 0)) return true;
      attempt('rebase', '--abort');
      repo.git('checkout', '-q', '-f', 'main');
      repo.git('reset', '-q', '--hard');
      return false;
    },
  };
}

/**
 * A project on a real repository, after its first pass. Passes run only on `sync()`. `wrap` may stand between the loop
 * and the repository, to act in the middle of a pass.
 */
export async function startLoop(files, { env = {}, from, data, wrap = (repository) => repository } = {}) {
  const repo = createRepo({ 'localeops.yml': config(), ...files }, { from });
  const repository = wrap(await openLocalRepository(repo.dir));
  const loopOf = async (id) => ({
    run: (request) => runPass({ project: store.project(id), repository, env }, request),
    wake() {},
  });
  const { store, project, app } = await startService({ env, loopOf, data });
  const client = await project();
  const first = await client.sync();
  return {
    repo,
    app,
    first,
    store,
    another: project,
    project: store.project(client.id),
    ...client,
    ...people(repo),
    /** Commits, and runs a pass. */
    push(changes, request) {
      repo.commit(changes);
      return client.sync(request);
    },
  };
}
