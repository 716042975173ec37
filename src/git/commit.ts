import { randomUUID } from 'node:crypto';
import { treeIdIn } from './objects.ts';
import type { NewCommit } from './repository.ts';
import { type GitDir, git, withSettings } from './run.ts';

export const IDENTITY = 'LocaleOps <localeops@localhost>';

const quoted = (path: string) => `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;

const data = (bytes: Uint8Array) => [`data ${bytes.length}\n`, bytes, '\n'];

/** Writes a commit with one process, and without the index, the work tree or the user's hooks. */
export async function writeCommit(dir: GitDir, { parents, from, files, message }: NewCommit): Promise<string> {
  // A commit starts from its first parent's tree unless told otherwise.
  const tree = from !== parents[0] && (await treeIdIn(dir, from));
  // fast-import can only commit to a ref. This one is dropped before it reaches the disk.
  const ref = `refs/localeops/${randomUUID()}`;
  const stream = [
    `commit ${ref}\nmark :1\ncommitter ${IDENTITY} ${Math.floor(Date.now() / 1000)} +0000\n`,
    ...data(Buffer.from(message)),
    ...parents.map((parent, at) => `${at === 0 ? 'from' : 'merge'} ${parent}\n`),
    tree ? `M 040000 ${tree} ""\n` : '',
    ...[...files].flatMap(([path, file]) => {
      if (!file) return [`D ${quoted(path)}\n`];
      const mode = file.executable ? '100755' : '100644';
      if (typeof file.content === 'string') return [`M ${mode} ${file.content} ${quoted(path)}\n`];
      return [`M ${mode} inline ${quoted(path)}\n`, ...data(file.content)];
    }),
    `\nget-mark :1\nreset ${ref}\n\ndone\n`,
  ];
  const input = Buffer.concat(stream.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  // It would look for each file's delta against the one before it, which is another locale's.
  const quickly = withSettings(dir, { 'pack.compression': '1' });
  return (await git(quickly, ['fast-import', '--quiet', '--done', '--depth=0'], { input })).text.trim();
}
