import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startRepository } from '../support/action.js';
import { cli } from '../support/cli-in-process.js';
import { LAYOUTS, masked } from '../support/layouts.js';
import { startLoop } from '../support/loop.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';

const lines = (text) => text.split('\n').filter(Boolean);

/** Each drafts what a repository lacks, and gives the files that this changes as pairs of path and text. */
const DOORS = {
  async 'the store'(files) {
    const { repo } = await startLoop(files);
    const branch = 'localeops/main';
    if (!repo.git('branch', '--list', branch)) return [];
    return lines(repo.git('diff', '--name-only', 'main', branch)).map((path) => [
      path,
      repo.git('show', `${branch}:${path}`),
    ]);
  },
  async 'the Action'(files, expected) {
    const { repo, step, pull } = await startRepository(files, { inputs: { command: 'translate' } });
    await step();
    const head = pull()?.sha;
    if (!head) return [];
    const isChanged = (path) => repo.read(path, head) !== repo.read(path, 'main');
    return [...new Set([...Object.keys(files), ...expected])]
      .filter(isChanged)
      .map((path) => [path, repo.read(path, head)]);
  },
  async 'the work tree'(files) {
    const repo = createRepo(files);
    expect(await cli(['translate'], { cwd: repo.dir })).toMatchObject({ code: 0 });
    const changed = lines(repo.git('ls-files', '--modified', '--others'));
    return changed.map((path) => [path, readFileSync(join(repo.dir, path), 'utf8')]);
  },
};

describe.each(Object.keys(DOORS))('%s', (door) => {
  test.each(LAYOUTS)('drafts for $name', async ({ files, settings = '', after }) => {
    const cwd = tempDir();
    writeFiles(cwd, files);
    const { text } = (await cli(['init', '--json', '--dry-run'], { cwd })).json();
    const config = `${text}${settings}translate: { provider: pseudo }\n`;
    const changed = await DOORS[door]({ ...files, 'localeops.yml': config }, Object.keys(after));
    expect(
      Object.fromEntries(changed.map(([path, content]) => [path, path.endsWith('.json') ? masked(content) : content])),
    ).toEqual(Object.fromEntries(Object.entries(after).map(([path, value]) => [path, JSON.stringify(value)])));
  });
});
