import { UserError } from '../catalog/errors.ts';
import { counted } from '../catalog/wording.ts';
import type { ExportedChange } from '../operations/hosted/history.ts';
import { exportHistory, importedChange, importHistory, MAX_HISTORY_ITEMS } from '../operations/hosted/history.ts';
import type { TransferContext } from '../operations/transfer.ts';
import { unlessOlderServer } from '../operations/transfer.ts';

const MOST_CHARACTERS = 1_000_000;

/** Undefined where the server cannot give it. */
export async function historyOf({ client, signal }: TransferContext, profile: string) {
  const changes: ExportedChange[] = [];
  for (;;) {
    const page = await unlessOlderServer(client.call(exportHistory, { profile, offset: changes.length }, { signal }));
    if (!page) return undefined;
    changes.push(...page.changes);
    if (!page.hasMore) return changes;
  }
}

function* requestsFor(changes: readonly ExportedChange[]) {
  let [batch, size]: [ExportedChange[], number] = [[], 0];
  for (const change of changes) {
    batch.push(change);
    size += change.key.length + (change.value?.length ?? 0);
    if (batch.length < MAX_HISTORY_ITEMS && size < MOST_CHARACTERS) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** Returns how many changes were added, and why any were not. The strings do not depend on it, so a refusal is no error. */
export async function importHistories(
  { client, signal }: TransferContext,
  profiles: readonly { name: string; history?: ExportedChange[] }[],
): Promise<{ history: number; historyLeftOut?: string }> {
  let [history, unfit] = [0, 0];
  try {
    for (const { name: profile, history: saved = [] } of profiles) {
      const fit = saved.filter((change) => importedChange.safeParse(change).success);
      unfit += saved.length - fit.length;
      for (const changes of requestsFor(fit)) {
        const answer = await unlessOlderServer(client.call(importHistory, { profile, changes }, { signal }));
        if (!answer) return { history, historyLeftOut: 'This server cannot take it. Upgrade it, and import again.' };
        history += answer.restored;
        unfit += answer.future;
      }
    }
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'forbidden') throw error;
    return {
      history,
      historyLeftOut: 'It names other authors, so import again with a token that has the scope "admin".',
    };
  }
  if (unfit === 0) return { history };
  return {
    history,
    historyLeftOut: `${counted(unfit, 'change')} had a time in the future, or text that cannot be stored.`,
  };
}
