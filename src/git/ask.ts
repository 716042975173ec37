import { fetchNamed } from './partial.ts';
import { type GitDir, git } from './run.ts';

/** Git's answer in one line or more. Empty where it has none, which it says by exiting with 1. */
export const ask = async (dir: GitDir, ...args: string[]): Promise<string> =>
  (await git(dir, args, { allow: [1] })).text.replace(/\n$/, '');

export const isShallow = async (dir: GitDir) => (await ask(dir, 'rev-parse', '--is-shallow-repository')) === 'true';

/** The id and size of each named object, such as `HEAD:fr.json`, that the repository has. */
export async function findObjects(dir: GitDir, names: readonly string[]) {
  await fetchNamed(dir, names);
  const answer =
    names.length > 0 && (await git(dir, ['cat-file', '--batch-check'], { input: `${names.join('\n')}\n` }));
  return (answer ? answer.text.split('\n') : []).flatMap((line, at) => {
    const [, id, type, size] = /^(\w+) (\w+) (\d+)$/.exec(line) ?? [];
    return id ? { name: names[at] ?? '', id, type, size: Number(size) } : [];
  });
}
