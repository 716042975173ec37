import { spawnSync } from 'node:child_process';
import { PROPOSAL } from '../../support/loop.js';
import { GIT_ENV } from '../../support/repo.js';

export const LOCALES = ['en', 'fr', 'pl'];

/** People's Git commands, in as few processes as they can be. Strings are `{ locale: { key: value } }`. */
export function quickGit(dir) {
  const run = (args, input) => spawnSync('git', args, { cwd: dir, env: GIT_ENV, input, encoding: 'utf8' });
  const must = (args, input) => {
    const { status, stdout, stderr } = run(args, input);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}`);
    return stdout.trim();
  };
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  let time = 1_700_000_000;
  const commit = (branch, parents, body) =>
    must(
      ['fast-import', '--quiet', '--force'],
      `commit refs/heads/${branch}\nmark :1\ncommitter T <t@example.com> ${time++} +0000\n${data('Change')}` +
        `${parents.map((parent, at) => `${at ? 'merge' : 'from'} ${parent}\n`).join('')}${body}\nget-mark :1\n`,
    );

  return {
    must,
    /** Undefined when there is no such ref. */
    read(ref) {
      const input = [`info ${ref}`, ...LOCALES.map((locale) => `contents ${ref}:${locale}.json`), ''].join('\n');
      const [, id, , ...parts] = must(['cat-file', '--batch-command=%(objecttype)|%(objectname)|'], input).split('|');
      if (!id) return undefined;
      return {
        id,
        strings: Object.fromEntries(
          LOCALES.map((locale, at) => [locale, JSON.parse(parts[at * 2 + 1].replace(/blob$/, ''))]),
        ),
      };
    },
    commit(branch, parent, files) {
      const text = (content) => (typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`);
      const body = Object.entries(files).map(([path, content]) => `M 100644 inline ${path}\n${data(text(content))}`);
      return commit(branch, [parent], body.join(''));
    },
    /** The tree that merging the proposal would give; undefined on a conflict. */
    mergedTree() {
      const { status, stdout } = run(['merge-tree', '--write-tree', 'main', PROPOSAL]);
      return status === 0 ? stdout.trim() : undefined;
    },
    land: (tree, parents) => commit('main', parents, `M 040000 ${tree} ""\n`),
    rebase() {
      must(['checkout', '-q', '-f', '--detach', PROPOSAL]);
      const isClean = run(['rebase', '-q', '--force-rebase', 'main']).status === 0;
      if (!isClean) must(['rebase', '--abort']);
      must(isClean ? ['checkout', '-q', '-B', 'main'] : ['checkout', '-q', '-f', 'main']);
      return isClean;
    },
    contains: (ref, ancestor) => run(['merge-base', '--is-ancestor', ancestor, ref]).status === 0,
  };
}
