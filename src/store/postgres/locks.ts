import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { UserError } from '../../catalog/errors.ts';
import type { Row } from '../sql/database.ts';
import { type Lock, turns } from '../turns.ts';
import { connect, lockKey, query, rethrow } from './connection.ts';

const LONGEST_RETRY_MS = 50;
const ANSWER_MS = 60_000;

/** One connection, which holds all of a store's locks and never waits for one. */
interface Session {
  ask(text: string, values?: unknown[]): Promise<Row[]>;
  end(): Promise<void>;
}

interface Hold {
  name: string;
  session: Session;
  isOver: boolean;
}

export interface Locks {
  lock: Lock;
  /** Ends a transaction's work. Throws unless the caller's locks are still its own, and keeps them so until the commit. */
  fence(transaction: pg.ClientBase): Promise<void>;
  close(): Promise<void>;
}

/** A committing transaction shares its lock's gate, and a lock is only taken through a free gate. */
const gateKey = (name: string) => lockKey(`${name} gate`);
const TAKE = 'select case when pg_try_advisory_xact_lock($1) then pg_try_advisory_lock($2) else false end';

/** After any failure it is not known which locks it holds, so it ends, which frees them all. */
async function openSession(url: string, onEnd: () => void): Promise<Session> {
  const client = await connect(url, { query_timeout: ANSWER_MS }).catch(rethrow);
  const inTurn = turns();
  let ended: Promise<void> | undefined;
  function end(): Promise<void> {
    if (!ended) onEnd();
    ended ??= client.end();
    return ended;
  }
  client.on('error', end);
  return {
    end,
    ask: (text, values) =>
      inTurn('', () => query(client, text, values)).catch((error) => {
        end();
        throw error;
      }),
  };
}

/** Advisory locks. Neither holding one nor waiting for one takes a connection from the pool. */
export function advisoryLocks(url: string): Locks {
  const holds = new AsyncLocalStorage<readonly Hold[]>();
  const inTurn = turns();
  let current: Promise<Session> | undefined;
  let isClosed = false;

  function session(): Promise<Session> {
    if (isClosed) throw new Error('The store is closed.');
    const forget = () => {
      current = undefined;
    };
    current ??= openSession(url, forget).catch((error) => {
      forget();
      throw error;
    });
    return current;
  }

  async function take(name: string): Promise<Hold> {
    for (let wait = 2; ; wait = Math.min(LONGEST_RETRY_MS, wait * 1.5)) {
      const own = await session();
      const [answer] = await own.ask(TAKE, [gateKey(name), lockKey(name)]);
      if (answer?.[0]) return { name, session: own, isOver: false };
      await sleep(wait * (0.5 + Math.random()));
    }
  }

  return {
    lock: (name, work) =>
      inTurn(name, async () => {
        const hold = await take(name);
        try {
          return await holds.run([...(holds.getStore() ?? []), hold], work);
        } finally {
          hold.isOver = true;
          await hold.session.ask('select pg_advisory_unlock($1)', [lockKey(name)]).catch(() => undefined);
        }
      }),

    async fence(transaction) {
      const held = (holds.getStore() ?? []).filter(({ isOver }) => !isOver);
      for (const { name } of held) await query(transaction, 'select pg_advisory_xact_lock_shared($1)', [gateKey(name)]);
      for (const own of new Set(held.map((hold) => hold.session))) {
        await own.ask('select').catch(() => {
          throw new UserError(
            'failed',
            'The connection to the database broke, so the change was not saved. Try again.',
          );
        });
      }
    },

    async close() {
      isClosed = true;
      await (await current?.catch(() => undefined))?.end();
    },
  };
}
