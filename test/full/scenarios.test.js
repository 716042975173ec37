import { describe, expect, test } from 'vitest';
import { startRepository } from '../support/action.js';
import { cli } from '../support/cli.js';
import { config, startLoop } from '../support/loop.js';
import { createRepo } from '../support/repo.js';
import { DRAFTED, SCENARIOS } from '../support/scenarios.js';

const filesOf = (locales) =>
  Object.fromEntries(Object.entries(locales).map(([locale, strings]) => [`${locale}.json`, strings]));

/** Each takes the files of a first commit and of later ones, and gives the text of the Polish file that comes of them. */
const ADAPTERS = {
  async 'the store'(before, changes) {
    const loop = await startLoop(before);
    for (const change of changes) await loop.push(change);
    return loop.show('pl.json') ?? loop.repo.read('pl.json');
  },
  async "the Action's record"(before, changes) {
    const { repo, step, pull } = await startRepository(before, { inputs: { command: 'translate' } });
    for (const change of changes) {
      repo.push(change);
      await step();
    }
    return repo.read('pl.json', pull()?.sha ?? 'main');
  },
  async 'the work tree'(before, changes) {
    const repo = createRepo(before);
    for (const change of changes) repo.commit(change);
    expect(await cli(['translate'], { cwd: repo.dir })).toMatchObject({ code: 0 });
    return repo.read('pl.json');
  },
};

describe.each(Object.keys(ADAPTERS))('%s', (adapter) => {
  test.each(SCENARIOS)('$name', async ({ syntax, translate, before, change, after, onFiles = after }) => {
    const settings = config(
      `${syntax ? `    syntax: ${syntax}\n` : ''}translate: ${JSON.stringify({ provider: 'pseudo', ...translate })}\n`,
    );
    const text = await ADAPTERS[adapter](
      { 'localeops.yml': settings, ...filesOf(before) },
      [change].flat().map(filesOf),
    );
    const result = JSON.parse(text, (_, value) => (typeof value === 'string' && value.includes('⟦') ? DRAFTED : value));
    expect(result).toEqual(adapter === 'the work tree' ? onFiles : after);
  });
});
