import type { StaleUnits } from '../../catalog/report/types.ts';
import { findWindow } from './stale-window.ts';
import type { Workspace } from './workspace.ts';

/**
 * A translation is stale when Git's history since the config was added, or the working tree, shows its source changing
 * after it did.
 */
export async function findStale(workspace: Workspace): Promise<StaleUnits> {
  const window = await findWindow(workspace);
  if (!window) return new Map();
  const [{ readHistory }, { staleIn }] = await Promise.all([import('./stale-history.ts'), import('./stale-units.ts')]);
  return staleIn(workspace, await readHistory(workspace, window), ({ changed }) => changed);
}
