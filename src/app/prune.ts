import type { Store } from '../store/store.ts';

export async function pruneAll(store: Store): Promise<void> {
  for (const { id } of await store.projects()) await store.project(id).prune(Date.now());
}
