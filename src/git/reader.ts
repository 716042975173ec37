import { spawn } from 'node:child_process';
import { UserError } from '../catalog/errors.ts';
import { gitEnvironment } from './environment.ts';

export interface GitObject {
  id: string;
  type: string;
  size: number;
  /** Empty when only `info` was asked for. */
  bytes: Buffer;
}

type Command = 'info' | 'contents';

export interface ObjectReader {
  /** Gives each named object in turn, or undefined where the repository lacks it. */
  ask(command: Command, names: readonly string[]): Promise<(GitObject | undefined)[]>;
  close(): Promise<void>;
}

function startCatFile(dir: string, more: Record<string, string>) {
  const env = { ...gitEnvironment(dir).env, ...more, GIT_DIR: '.' };
  const child = spawn('git', ['cat-file', '--batch-command', '--buffer'], { cwd: dir, env });
  let complaint = '';
  child.stderr.on('data', (text) => {
    complaint = (complaint + text).slice(-2000);
  });
  child.on('error', ({ message }) => {
    complaint = message;
  });
  // A Git that has ended is noticed by its missing answer.
  child.stdin.on('error', () => {});
  const ended = new Promise((resolve) => child.once('close', resolve));
  const output: AsyncIterator<Buffer> = child.stdout[Symbol.asyncIterator]();
  let unread: Buffer = Buffer.alloc(0);

  async function readUpTo(length: number): Promise<void> {
    const chunks = [unread];
    for (let have = unread.length; have < length; ) {
      const { done, value } = await output.next();
      if (done) {
        await ended;
        throw new UserError('failed', `git cat-file failed in ${dir}: ${complaint.trim()}`);
      }
      chunks.push(value);
      have += value.length;
    }
    unread = Buffer.concat(chunks);
  }

  function take(length: number): Buffer {
    const taken = unread.subarray(0, length);
    unread = unread.subarray(length + 1);
    return taken;
  }

  async function ask(command: Command, names: readonly string[]) {
    child.stdin.write(`${names.map((name) => `${command} ${name}\n`).join('')}flush\n`);
    const objects: (GitObject | undefined)[] = [];
    while (objects.length < names.length) {
      while (!unread.includes('\n')) await readUpTo(unread.length + 1);
      const [, id, type = '', digits] = /^(\w+) (\w+) (\d+)$/.exec(take(unread.indexOf('\n')).toString()) ?? [];
      const [size, hasBytes] = [Number(digits), id && command === 'contents'];
      if (hasBytes && unread.length <= size) await readUpTo(size + 1);
      objects.push(id ? { id, type, size, bytes: hasBytes ? take(size) : Buffer.alloc(0) } : undefined);
    }
    return objects;
  }

  async function end(): Promise<void> {
    child.stdin.destroy();
    child.stdout.destroy();
    await ended;
  }

  return { ask, end };
}

/**
 * Reads a bare repository's objects through one Git process, which starts at the first question and fetches nothing.
 * Objects that the repository lacks are looked for in the `neighbour` repository, until that causes a failure.
 */
export function openReader(dir: string, neighbour?: string): ObjectReader {
  let lender = neighbour;
  let running: ReturnType<typeof startCatFile> | undefined;
  let last: Promise<unknown> = Promise.resolve();

  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  }

  async function end(): Promise<void> {
    await running?.end();
    running = undefined;
  }

  async function ask(command: Command, names: readonly string[]): Promise<(GitObject | undefined)[]> {
    if (names.length === 0) return [];
    running ??= startCatFile(dir, lender ? { GIT_ALTERNATE_OBJECT_DIRECTORIES: `${lender}/objects` } : {});
    try {
      return await running.ask(command, names);
    } catch (error) {
      await end();
      if (!lender) throw error;
      lender = undefined;
      return ask(command, names);
    }
  }

  return { ask: (command, names) => inTurn(() => ask(command, names)), close: () => inTurn(end) };
}
