import { UserError } from '../catalog/errors.ts';
import type { Backend } from './backend.ts';
import { versionOf } from './resources.ts';

const POLL_MS = 2000;
const MOST_SUBSCRIPTIONS = 200;
const GONE = 'gone';

/** Tells of changes to resources. It looks for them, since another process or another machine may make them. */
export function watchResources(backend: Backend, notify: (uri: string) => void) {
  const versions = new Map<string, string>();
  let isLooking = false;

  async function look(): Promise<void> {
    if (isLooking) return;
    isLooking = true;
    for (const [uri, known] of versions) {
      const now = await versionOf(backend, uri).catch((error) =>
        error instanceof UserError && error.code === 'not_found' ? GONE : known,
      );
      if (now === known || !versions.has(uri)) continue;
      versions.set(uri, now);
      notify(uri);
    }
    isLooking = false;
  }

  const timer = setInterval(look, POLL_MS).unref();
  return {
    async subscribe(uri: string): Promise<void> {
      if (versions.has(uri)) return;
      if (versions.size >= MOST_SUBSCRIPTIONS) {
        throw new UserError('too_large', `A session may have ${MOST_SUBSCRIPTIONS} subscriptions. End one first.`);
      }
      versions.set(uri, await versionOf(backend, uri));
    },
    unsubscribe: (uri: string) => void versions.delete(uri),
    stop(): void {
      clearInterval(timer);
      versions.clear();
    },
  };
}
