import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { tempDir } from './repo.js';

const MEBIBYTES = 48;

/** A small tmpfs. Undefined where mounting is refused. */
export function smallDisk() {
  const dir = tempDir();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${MEBIBYTES}m`, 'tmpfs', dir]).status !== 0) return undefined;
  onTestFinished(() => void execFileSync('umount', ['--lazy', dir]));
  const ballast = join(dir, 'ballast');
  return {
    dir,
    fill() {
      try {
        writeFileSync(ballast, Buffer.alloc(MEBIBYTES * 2 ** 20));
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      }
    },
    free: () => rmSync(ballast),
  };
}

/** The same for anyone: a cap on the size of the files that one process writes. Node ignores the signal for that. */
export function cappedDisk() {
  const cap = (pid, bytes) => execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);
  return { dir: tempDir(), fill: (pid) => cap(pid, 1), free: (pid) => cap(pid, 'unlimited') };
}
