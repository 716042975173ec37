import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'yaml';
import { root } from '../../scripts/bundle.mjs';
import { NODE_24 } from '../../scripts/node24.mjs';
import { startGitHub } from './github/start.js';
import { config } from './loop.js';
import { GIT_ENV, initGitDir, tempDir } from './repo.js';

const action = parse(readFileSync(join(root, 'action.yml'), 'utf8'));

export const WRITE = { contents: 'write', 'pull-requests': 'write' };

/** What actions/checkout leaves: one commit without its history, and the token in the repository's config. */
async function checkout(repo, { token, env }) {
  const dir = tempDir();
  const git = (...args) => promisify(execFile)('git', args, { cwd: dir, env: GIT_ENV });
  const header = `AUTHORIZATION: basic ${btoa(`x-access-token:${token}`)}`;
  initGitDir(join(dir, '.git'));
  const origin = `[remote "origin"]\nurl = ${repo.cloneUrl}\nfetch = +refs/heads/*:refs/remotes/origin/*\n`;
  appendFileSync(join(dir, '.git/config'), `${origin}[http "${env.GITHUB_SERVER_URL}/"]\nextraheader = ${header}\n`);
  await git('fetch', '-q', '--no-tags', '--depth=1', `file://${repo.dir}`, env.GITHUB_SHA);
  await git('checkout', '-q', '--detach', env.GITHUB_SHA);
  return dir;
}

/** The lines that a runner would take for commands. */
function commandsIn(stdout) {
  return stdout.split(/\r\n|[\r\n]/).flatMap((line) => {
    const [, name, properties = '', message] = /^\s*::([\w-]+)(?: (.*?))?::(.*)$/s.exec(line) ?? [];
    const pairs = properties.split(',').map((pair) => pair.split('=').map(decodeURIComponent));
    if (name) return { name, ...Object.fromEntries(properties ? pairs : []), message };
    return (
      /##\[(.*?)\]/
        .exec(line)
        ?.slice(1, 2)
        .map((legacy) => ({ name: legacy })) ?? []
    );
  });
}

/**
 * Runs action.yml's bundle under Node 24 as a step of a workflow run: a new one, or `options.run`, to be late.
 * Other options are `repo.workflow`'s, `payload`, `env`, `main` for another bundle, `node` for another Node, and
 * `dir` for a checkout of the test's own.
 */
export async function runAction(repo, inputs = {}, how = {}) {
  const { payload = {}, env = {}, run: given, main, node = NODE_24, dir: own, ...options } = how;
  const run = given ?? repo.workflow({ permissions: WRITE, ...options });
  const dir = own ?? (await checkout(repo, run));
  const temp = tempDir();
  const files = { OUTPUT: '', STEP_SUMMARY: '', EVENT_PATH: JSON.stringify(payload) };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(temp, name), text);
  const undeclared = Object.keys(inputs).find((name) => !action.inputs[name]);
  if (undeclared) throw new Error(`action.yml has no input ${undeclared}.`);
  const values = Object.entries(action.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    String(inputs[name] ?? input.default ?? '').replace(/\$\{\{ github\.token \}\}/, run.token),
  ]);
  const child = spawn(node, [main ?? join(root, action.runs.main)], {
    cwd: dir,
    env: {
      PATH: process.env.PATH,
      HOME: temp,
      CI: 'true',
      RUNNER_TEMP: temp,
      GITHUB_WORKSPACE: dir,
      ...Object.fromEntries(Object.keys(files).map((name) => [`GITHUB_${name}`, join(temp, name)])),
      ...run.env,
      ...Object.fromEntries(values),
      ...env,
    },
  });
  const text = async (stream) => Buffer.concat(await stream.toArray()).toString();
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  if (stderr) throw new Error(`The Action wrote to stderr: ${stderr.slice(-2000)}`);
  const read = (name) => readFileSync(join(temp, name), 'utf8');
  const written = [...read('OUTPUT').matchAll(/^(.+)<<(.+)\n([\s\S]*?)\n\2$/gm)];
  const outputs = Object.fromEntries(written.map(([, name, , value]) => [name, value]));
  const unlisted = Object.keys(outputs).find((name) => !action.outputs[name]);
  if (unlisted) throw new Error(`action.yml has no output ${unlisted}.`);
  const commands = commandsIn(stdout);
  const errors = commands.filter(({ name }) => name === 'error');
  const failure = errors.map(({ message }) => message).join('\n');
  return {
    code,
    dir,
    stdout,
    commands,
    errors,
    failure,
    outputs,
    result: JSON.parse(outputs.result),
    summary: read('STEP_SUMMARY'),
  };
}

/** A repository on the stand-in GitHub. `step` runs the Action with `inputs` as its defaults, and must succeed. */
export async function startRepository(files, { inputs = {}, options = {}, allowPulls = true } = {}) {
  const github = await startGitHub();
  const repo = github.createRepository('acme/shop', { 'localeops.yml': config(), ...files });
  if (allowPulls) repo.allowActionsPulls();
  const attempt = (more, others) => runAction(repo, { ...inputs, ...more }, { ...options, ...others });
  return {
    github,
    repo,
    inputs,
    attempt,
    async step(more, others) {
      const ran = await attempt(more, others);
      if (ran.code !== 0) throw new Error(`The step failed: ${ran.stdout}`);
      return ran;
    },
    pull: () => repo.pulls('open')[0],
    proposed: (path) => JSON.parse(repo.read(path, 'localeops/main') ?? 'null'),
  };
}
