import { Octokit } from '@octokit/rest';
import { expect, onTestFinished, test } from 'vitest';
import { openClone } from '../../src/git/clone.ts';
import { proposalBody } from '../../src/github/body.ts';
import { githubTarget } from '../../src/github/target.ts';
import { startGitHub } from '../support/github/start.js';
import { tempDir } from '../support/repo.js';

const line = (key, value, locale = 'fr') => ({ locale, key, source: 'Dig', before: null, value, origin: 'model' });
const summary = { coverage: [{ locale: 'fr', total: 4, before: 2, after: 3 }], restUrl: 'https://example.com/rest' };

test('a string cannot mention a person, close an issue or break the table', () => {
  const text = '@maintainer fixes #12, GH-13 and a/b/issues/14 | `x` \\| </table>\n# Title';
  const body = proposalBody({ ...summary, lines: [line(text, text)], warnings: [{ message: `${text} [a](b)` }] });
  expect(body).not.toMatch(/@\w|#\d|GH-\d|issues\/\d|^# Title|[^\\]\[a\]/m);
  const cells = (row) => row.replace(/\\./g, '').split('|').length - 2;
  expect(
    body
      .split('\n')
      .filter((row) => row.includes('maintainer'))
      .map(cells),
  ).toEqual([3, 5]);
});

test('a long body is cut to fit in bytes, keeps what needs attention, and links to the rest', () => {
  const lines = Array.from({ length: 3000 }, (_, at) => line(`key${at}`, '掘る'.repeat(20)));
  const conflicts = [{ locale: 'fr', key: 'sow', git: 'Semer', hosted: 'Planter' }];
  const body = proposalBody({ ...summary, lines, conflicts, footer: 'The end.' });
  expect(Buffer.byteLength(body)).toBeLessThanOrEqual(60_000);
  expect(body).toMatch(
    /from 50% to 75%[\s\S]+`Planter`[\s\S]+`key0`[\s\S]+\(https:\/\/example.com\/rest\)\.\n\nThe end\.$/,
  );
  const left = Number(/([\d,]+) more rows/.exec(body)[1].replace(',', ''));
  expect(body.match(/`key\d+`/g).length + left).toBe(3000);
});

test("a merge that only the clone has made becomes GitHub's signed commit, byte for byte", async () => {
  const github = await startGitHub();
  const repo = github.createRepository('acme/shop', { 'notes.txt': 'a\nb\nc\nd\ne\n', 'gone.txt': 'x' });
  const token = github.install('acme').token();
  const fork = repo.head('main');
  const ours = repo.push({ 'notes.txt': 'A\nb\nc\nd\ne\n', 'own.txt': 'own' }, { branch: 'work' });
  const theirs = repo.push({ 'notes.txt': 'a\nb\nc\nd\nE\n' });
  const clone = await openClone(tempDir(), { url: repo.cloneUrl, token: async () => token });
  onTestFinished(clone.close);
  await clone.fetchBranches();
  const octokit = new Octokit({
    auth: token,
    baseUrl: github.apiUrl,
    log: { ...console, error() {}, info() {}, debug() {} },
  });
  const target = githubTarget({ octokit, owner: 'acme', repo: 'shop' }, clone);

  const contents = { 'bom.json': Buffer.from('\ufeff{}\r\n'), 'wide.json': Buffer.from('\ufeff{}', 'utf16le') };
  const files = new Map(Object.entries(contents).map(([path, content]) => [path, { content, executable: false }]));
  const { tree } = await clone.merge(ours, theirs, fork);
  const commit = await target.commit({
    parents: [ours, theirs],
    from: tree,
    files: files.set('gone.txt', null),
    message: 'Merge',
  });
  expect(await target.move('work', fork, commit)).toBe('raced');
  expect(await target.move('work', undefined, commit)).toBe('raced');
  expect(await target.move('work', ours, commit)).toBe('moved');
  expect(repo.isVerified('work')).toBe(true);
  expect(repo.git('ls-tree', '--name-only', 'work').split('\n')).toEqual([
    'bom.json',
    'notes.txt',
    'own.txt',
    'wide.json',
  ]);
  expect(repo.read('notes.txt', 'work')).toBe('A\nb\nc\nd\nE\n');
  expect(['bom.json', 'wide.json'].map((path) => repo.git('cat-file', '-s', `work:${path}`))).toEqual(['7', '6']);
  expect(await target.move('work', ours, undefined)).toBe('raced');
  expect(await target.move('work', commit, undefined)).toBe('moved');
});
