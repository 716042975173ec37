// Stores the commonest pack, a few whole objects, as `git index-pack --promisor` would. Starting Git costs ten times as
// much. https://git-scm.com/docs/gitformat-pack
import { createHash, randomUUID } from 'node:crypto';
import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { crc32, inflateSync, type Zlib } from 'node:zlib';
import { unlessItThrows } from './worktree/root.ts';

const MOST_OBJECTS = 50;
const MOST_OBJECT_BYTES = 256 * 1024;
const [HEADER_BYTES, HASH_BYTES] = [12, 20];
const PACK_V2 = Buffer.from('PACK\0\0\0\x02', 'latin1');
const INDEX_V2 = Buffer.from('\xfftOc\0\0\0\x02', 'latin1');
/** By the number in an object's header. The others are tags and deltas. */
const TYPES = [undefined, 'commit', 'tree', 'blob'];

const sha1 = (...parts: (string | Uint8Array)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest();

function objectAt(pack: Buffer, start: number) {
  let at = start;
  let byte = pack.readUInt8(at++);
  const type = TYPES[(byte >> 4) & 7];
  let size = byte & 15;
  for (let unit = 16; byte & 128; unit *= 128) {
    byte = pack.readUInt8(at++);
    size += (byte & 127) * unit;
  }
  if (!type || size > MOST_OBJECT_BYTES) return undefined;
  const options = { info: true, maxOutputLength: size + 1 };
  const { buffer, engine } = inflateSync(pack.subarray(at), options) as unknown as { buffer: Buffer; engine: Zlib };
  if (buffer.length !== size) return undefined;
  const end = at + engine.bytesWritten;
  return { id: sha1(`${type} ${size}\0`, buffer), start, end, crc: crc32(pack.subarray(start, end)) };
}

function words(numbers: readonly number[]): Buffer {
  const bytes = Buffer.alloc(numbers.length * 4);
  for (const [at, number] of numbers.entries()) bytes.writeUInt32BE(number, at * 4);
  return bytes;
}

/** Undefined for a pack that is large, has a delta or is damaged. It may also throw for a damaged one. */
function indexOf(pack: Buffer): Buffer | undefined {
  const [body, checksum] = [pack.subarray(0, -HASH_BYTES), pack.subarray(-HASH_BYTES)];
  const count = pack.readUInt32BE(PACK_V2.length);
  if (!PACK_V2.equals(pack.subarray(0, PACK_V2.length)) || count > MOST_OBJECTS) return undefined;
  const objects = [];
  let at = HEADER_BYTES;
  while (objects.length < count) {
    const object = objectAt(body, at);
    if (!object) return undefined;
    objects.push(object);
    at = object.end;
  }
  if (at !== body.length || !sha1(body).equals(checksum)) return undefined;

  const ids = objects.sort((a, b) => a.id.compare(b.id)).map(({ id }) => id);
  const fanOut = Array.from({ length: 256 }, (_, byte) => ids.filter((id) => id.readUInt8(0) <= byte).length);
  const [crcs, starts] = [objects.map(({ crc }) => crc), objects.map(({ start }) => start)];
  const index = Buffer.concat([INDEX_V2, words(fanOut), ...ids, words(crcs), words(starts), checksum]);
  return Buffer.concat([index, sha1(index)]);
}

/** Adds a pack to the bare partial clone in `dir`. False, with nothing written, for one that is left to Git. */
export async function storeSmallPack(dir: string, pack: Buffer): Promise<boolean> {
  const index = unlessItThrows(() => indexOf(pack));
  if (!index) return false;
  const folder = join(dir, 'objects/pack');
  const name = join(folder, `pack-${pack.subarray(-HASH_BYTES).toString('hex')}`);
  async function put(extension: string, bytes: Buffer): Promise<void> {
    // `git gc` removes what a crash leaves under this name.
    const temporary = join(folder, `tmp_pack_${randomUUID()}`);
    await writeFile(temporary, bytes, { flush: true });
    await rename(temporary, name + extension);
  }
  await writeFile(`${name}.promisor`, '');
  await put('.pack', pack);
  // Git sees a pack once it has its index.
  await put('.idx', index);
  return true;
}
