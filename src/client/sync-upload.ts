import type { SnapshotSource } from '../git/snapshot.ts';
import type { Client } from '../operations/client.ts';
import { uploadFiles } from '../operations/hosted/uploads.ts';
import { isReadable, type SnapshotFile } from '../sync/upload/protocol.ts';

const BATCH = { bytes: 8 * 1024 * 1024, files: 1000 };

/** Sends the contents that the server lacks, each once. */
export async function uploadMissing(
  client: Client,
  source: SnapshotSource,
  files: readonly SnapshotFile[],
  server: { blobs: readonly string[]; fileBytes: number },
): Promise<void> {
  const sizes = new Map(
    files.filter((file) => isReadable(file, server.fileBytes)).map(({ blob, size }) => [blob, size]),
  );
  for (const blob of server.blobs) sizes.delete(blob);

  const batches: { blobs: string[]; bytes: number }[] = [];
  for (const [blob, size] of sizes) {
    const last = batches.at(-1);
    if (last && last.blobs.length < BATCH.files && last.bytes + size <= BATCH.bytes) {
      last.blobs.push(blob);
      last.bytes += size;
    } else batches.push({ blobs: [blob], bytes: size });
  }
  for (const { blobs } of batches) {
    const contents = [...(await source.read(blobs))];
    await client.call(uploadFiles, {
      files: contents.map(([blob, bytes]) => ({ blob, content: Buffer.from(bytes).toString('base64') })),
    });
  }
}
