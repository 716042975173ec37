import { onTestFinished } from 'vitest';
import { createGitHub } from './index.js';

/** A stand-in GitHub that is closed when the running test ends. Its manual is at the top of index.js. */
export async function startGitHub(options) {
  const github = await createGitHub(options);
  onTestFinished(() => github.close());
  return github;
}
