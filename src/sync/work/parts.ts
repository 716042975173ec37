import { PassThrough } from 'node:stream';
import type { Changes, ProjectStore } from '../../store/store.ts';

/** Opens one transaction that is given its changes a part at a time. It must be committed or abandoned. */
export function openParts(project: ProjectStore) {
  const parts = new PassThrough({ objectMode: true, highWaterMark: 1 });
  const applied = project.applyParts(parts);
  const ended = applied.catch(() => undefined);
  return {
    /** Waits while the store is behind. */
    async add(part: Changes): Promise<void> {
      const isTaken = await Promise.race([
        new Promise((resolve) => parts.write(part, (error) => resolve(!error))),
        ended,
      ]);
      if (!isTaken) await applied;
    },
    commit(last: Changes = {}): Promise<void> {
      parts.end(last);
      return applied;
    },
    async abandon(): Promise<void> {
      parts.destroy();
      await ended;
    },
  };
}
