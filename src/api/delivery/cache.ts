import { LRUCache } from 'lru-cache';
import { oncePer } from '../../catalog/once.ts';
import { type FoundDocument, locate, projectOfKey, type Wanted } from '../../delivery/locate.ts';
import { countRequest } from '../../delivery/requests.ts';
import { revisionReader } from '../../delivery/revisions.ts';
import type { ProjectStore, Store } from '../../store/store.ts';
import { type CdnReply, type Conditions, type Payload, payloadOf, replyWith } from './payload.ts';

const MAX_PAYLOAD_BYTES = 128 * 1024 * 1024;
const MAX_ADDRESS_BYTES = 16 * 1024 * 1024;
/** About what an entry takes beside its text. */
const ENTRY_BYTES = 1024;

/** A cache must ask each time, so a release shows at once. It may answer by itself only while the service is down. */
export const LIVE = 'public, max-age=0, stale-if-error=86400';
const IMMUTABLE = 'public, max-age=31536000, immutable';

/** What an address led to at one revision of its project. */
interface CachedAddress extends Pick<FoundDocument, 'id' | 'immutable'> {
  project: ProjectStore;
  revision: number;
  chunk: string | undefined;
}

/**
 * Remembers where each address leads until its project next changes, and each document for as long as there is room.
 * So a write that releases nothing costs a few small queries, and no bundle is built again.
 */
export function deliveryCache(store: Store, maxBytes = MAX_PAYLOAD_BYTES) {
  const revisionOf = revisionReader();
  const addresses = new LRUCache<string, CachedAddress>({
    maxSize: MAX_ADDRESS_BYTES,
    sizeCalculation: (_, address) => address.length + ENTRY_BYTES,
  });
  const payloads = new LRUCache<string, Payload, FoundDocument>({
    maxSize: maxBytes,
    sizeCalculation: ({ bodies }) => Object.values(bodies).reduce((sum, { length }) => sum + length, ENTRY_BYTES),
    ignoreFetchAbort: true,
    fetchMethod: async (_id, _old, { context }) => payloadOf(await context.build(), 'application/json; charset=utf-8'),
  });

  function reply({ project, chunk, immutable }: CachedAddress, payload: Payload, conditions: Conditions): CdnReply {
    if (chunk !== undefined) countRequest(project, chunk);
    return replyWith(payload, immutable ? IMMUTABLE : LIVE, conditions);
  }

  return {
    /** Undefined unless the address was answered before and its project has not changed since. */
    async cachedReply(address: string, conditions: Conditions): Promise<CdnReply | undefined> {
      const found = addresses.get(address);
      if (!found) return undefined;
      // While the database does not answer, what was live still is.
      const revision = await revisionOf(found.project).catch(() => found.revision);
      const payload = revision === found.revision ? payloads.get(found.id) : undefined;
      return payload && reply(found, payload, conditions);
    },

    async answer(address: string, publicKey: string, wanted: Wanted, conditions: Conditions): Promise<CdnReply> {
      addresses.delete(address);
      const revision = await revisionOf(await projectOfKey(store, publicKey));
      // All that is remembered must be read after the revision, the key's validity too.
      const project = await projectOfKey(store, publicKey);
      const located = await locate(project, wanted);
      const payload = await payloads.forceFetch(located.id, { context: located });
      const found = { project, revision, chunk: wanted.chunk, id: located.id, immutable: located.immutable };
      addresses.set(address, found);
      return reply(found, payload, conditions);
    },
  };
}

/** The one cache that a store's routes and their shortcut share. */
export const cacheOf = oncePer(deliveryCache);
