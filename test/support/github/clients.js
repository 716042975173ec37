// Real clients, for the stand-in's own tests.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Octokit } from '@octokit/rest';
import { GIT_ENV } from '../repo.js';
import { startGitHub } from './start.js';

const quiet = { debug() {}, info() {}, warn() {}, error() {} };

export const AT = { owner: 'acme', repo: 'shop' };

export const octokitFor = (github, options) => new Octokit({ baseUrl: github.apiUrl, log: quiet, ...options });

/** Runs Git in `cwd` with a token, without blocking the stand-in. */
export function gitWith(token, cwd) {
  const header = token && {
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'http.extraHeader',
    GIT_CONFIG_VALUE_0: `Authorization: Basic ${btoa(`x-access-token:${token}`)}`,
  };
  const env = { ...GIT_ENV, GIT_TERMINAL_PROMPT: '0', ...header };
  return async (...args) => (await promisify(execFile)('git', args, { cwd, env })).stdout.trimEnd();
}

/** The App installed on one repository, with no event waiting. */
export async function installed(options) {
  const github = await startGitHub(options);
  const repo = github.createRepository('acme/shop', { 'en.json': { save: 'Save' }, 'docs/read.txt': 'Read me\n' });
  const installation = github.install('acme', [repo]);
  const token = installation.token();
  const takeNames = () =>
    github.takeEvents().map(({ name, payload }) => [name, payload.action].filter(Boolean).join('.'));
  takeNames();
  return { github, repo, installation, token, takeNames, octokit: octokitFor(github, { auth: token }) };
}

/** The status and message with which a request is refused. */
export const refusal = (request) =>
  request.then(
    ({ status }) => `not refused: ${status}`,
    ({ status, message }) => `${status} ${message}`,
  );
