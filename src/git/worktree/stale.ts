import { findWindow } from './stale-window.ts';
import type { Workspace } from './workspace.ts';

/**
 * By target path and then unit id, the `Unit.text` that each stale translation was made for. A translation is stale
 * when Git's history since the config was added, or the working tree, shows its source changing after it did.
 */
export async function findStale(workspace: Workspace): Promise<Map<string, Map<string, string>>> {
  const window = await findWindow(workspace);
  if (!window) return new Map();
  const [{ readHistory }, { staleIn }] = await Promise.all([import('./stale-history.ts'), import('./stale-units.ts')]);
  return staleIn(workspace, await readHistory(workspace, window), ({ changed }) => changed);
}
