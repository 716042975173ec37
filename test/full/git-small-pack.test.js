import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { storeSmallPack } from '../../src/git/small-pack.ts';
import { createRepo, GIT_ENV, initGitDir, tempDir } from '../support/repo.js';

const gitIn = (cwd, input, ...args) => execFileSync('git', args, { cwd, input, env: GIT_ENV });
const packOf = (files, ...options) =>
  gitIn(createRepo(files).dir, 'HEAD\n', 'pack-objects', '--revs', '--stdout', '--quiet', ...options);

function emptyClone() {
  const dir = tempDir();
  initGitDir(dir, { bare: true });
  const folder = join(dir, 'objects/pack');
  const packs = () => Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  return { dir, packs };
}

const lines = (count) => Array.from({ length: count }, (_, at) => `Line ${at}\n`).join('');

test('a small pack is stored byte for byte as Git stores it', async () => {
  // An object's header grows at 16 bytes, and again at 2,048.
  const sized = [0, 1, 15, 16, 2047, 2048, 256 * 1024].map((size) => [`s/${size}`, 'x'.repeat(size)]);
  const pack = packOf({ ...Object.fromEntries(sized), 'é.bin': Buffer.from([0, 255]) }, '--window=0');
  const [ours, gits] = [emptyClone(), emptyClone()];
  expect(await storeSmallPack(ours.dir, pack)).toBe(true);
  expect(await storeSmallPack(ours.dir, pack)).toBe(true);
  gitIn(gits.dir, pack, 'index-pack', '--stdin', '--promisor', '--no-rev-index');
  expect(ours.packs()).toEqual(gits.packs());
});

test('a pack with a delta, a large object, many objects or any damage is left to Git', async () => {
  const sound = packOf({ a: 'One' });
  const others = [
    packOf({ a: lines(200), b: lines(201) }),
    packOf({ a: lines(200), b: lines(201) }, '--delta-base-offset'),
    packOf({ a: 'x'.repeat(256 * 1024 + 1) }),
    packOf(Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`f${at}`, `${at}`]))),
    Buffer.concat([sound, Buffer.from([0])]),
    ...[...sound.keys()].map((at) => sound.subarray(0, at)),
    ...[...sound.keys()].map((at) => sound.map((byte, place) => (place === at ? byte ^ 1 : byte))),
  ];
  const { dir, packs } = emptyClone();
  for (const pack of others) expect(await storeSmallPack(dir, pack)).toBe(false);
  expect(packs()).toEqual({});
});
