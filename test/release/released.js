import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRepo } from '../support/repo.js';

/** A file that version 0.1.0, commit 4a97f12, wrote. record.js made them, and they are never made again. */
export const released = (name) => join(import.meta.dirname, '0.1.0', name);
export const readReleased = (name) => readFileSync(released(name), 'utf8');

/** The arguments of a Git command that puts a bundle's branches in place of a repository's own. */
export const fetchBranches = (bundle) => [
  'fetch',
  '-q',
  '--update-head-ok',
  released(bundle),
  '+refs/heads/*:refs/heads/*',
];

/** The repository with its open proposal, and with no store. */
export function releasedRepository() {
  const repo = createRepo();
  repo.git(...fetchBranches('repository.bundle'));
  repo.git('reset', '-q', '--hard');
  return repo;
}

export function installStore({ dir }) {
  mkdirSync(join(dir, '.git/localeops'));
  copyFileSync(released('store.db'), join(dir, '.git/localeops/localeops.db'));
}
