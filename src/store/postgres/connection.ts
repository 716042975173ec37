import { createHash } from 'node:crypto';
import pg from 'pg';
import { messageOf, UserError } from '../../catalog/errors.ts';
import type { Row } from '../sql/database.ts';
import { decodeText, encode } from './values.ts';

export type Connection = pg.Pool | pg.ClientBase;

const POOL_SIZE = 5;
const CONNECT_MS = 30_000;

/** An advisory lock's number. */
export const lockKey = (name: string): bigint =>
  createHash('sha256').update(`localeops ${name}`).digest().readBigInt64BE();

/** Every connection shares this lock, and a restore needs it alone. */
export const IN_USE = lockKey('in use');

/** The timeouts free the locks of a replica whose machine has vanished. */
const SET_UP = `
  set search_path = localeops;
  set default_transaction_isolation = 'read committed';
  set jit = off;
  set tcp_keepalives_idle = 15;
  set tcp_keepalives_interval = 5;
  set tcp_keepalives_count = 3;
  set tcp_user_timeout = '60s';
  set idle_in_transaction_session_timeout = '2min';
  select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off';
  select set_config(name, '0', false) from pg_settings where name = 'idle_session_timeout';
  select pg_advisory_lock_shared(${IN_USE})`;

/** A password with a bare `/`, `?` or `#` would be read as part of the host or the database, which errors name. */
function parse(url: string): URL {
  const withHost = url.replace('@/', '@localhost/');
  const parsed = /^postgres(?:ql)?:\/\//.test(url) && URL.canParse(withHost) ? new URL(withHost) : undefined;
  if (parsed && !`${parsed.pathname}${parsed.search}${parsed.hash}`.includes('@')) return parsed;
  throw new UserError(
    'invalid_config',
    'DATABASE_URL must be a URL such as postgres://user:password@host:5432/database, with signs in the password percent-encoded. Unset it to use SQLite.',
  );
}

function configOf(url: string): pg.ClientConfig {
  parse(url);
  const { INT8, TEXT } = pg.types.builtins;
  const types = new pg.TypeOverrides();
  types.setTypeParser(INT8, Number);
  types.setTypeParser(TEXT, decodeText);
  return {
    connectionString: url,
    fallback_application_name: 'localeops',
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 15_000,
    types,
  };
}

/** A connection that breaks fails its next query, which is where that is dealt with. */
const ignore = () => undefined;

export async function connect(url: string, more?: pg.ClientConfig): Promise<pg.Client> {
  const client = new pg.Client({ ...configOf(url), ...more }).on('error', ignore);
  try {
    await client.connect();
    await client.query(SET_UP);
    return client;
  } catch (error) {
    client.end().catch(ignore);
    throw error;
  }
}

export async function withConnection<Result>(url: string, work: (client: pg.Client) => Promise<Result>) {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

export function openPool(url: string): pg.Pool {
  const onConnect = (client: pg.ClientBase) => client.on('error', ignore).query(SET_UP);
  return new pg.Pool({ ...configOf(url), min: 1, max: POOL_SIZE, allowExitOnIdle: true, onConnect }).on(
    'error',
    ignore,
  );
}

/** SQLSTATE classes: connection, authorization, resources, and shutting down or starting up. */
const OUTAGE = /^(?:08|28|53|57P)/;

/** Turns an outage into an error that the API's callers may see, and so one that names no host. */
export function rethrow(error: unknown): never {
  const isFault = error instanceof pg.DatabaseError && !OUTAGE.test(error.code ?? '');
  if (isFault || error instanceof UserError) throw error;
  const code = error instanceof Error && 'code' in error ? String(error.code) : 'no connection';
  const outage = new UserError('failed', `The database is not available (${code}). Try again shortly.`);
  throw Object.assign(outage, { cause: error });
}

export async function query(connection: Connection, text: string, values: readonly unknown[] = []): Promise<Row[]> {
  return (await connection.query({ text, values: values.map(encode), rowMode: 'array' }).catch(rethrow)).rows;
}

export async function inTransaction<Result>(pool: pg.Pool, work: (client: pg.PoolClient) => Promise<Result>) {
  const client = await pool.connect().catch(rethrow);
  try {
    await query(client, 'begin');
    const result = await work(client);
    await query(client, 'commit');
    client.release();
    return result;
  } catch (error) {
    // Closing the connection rolls back, whatever state it is in.
    client.release(true);
    throw error;
  }
}

function causeOf(error: unknown): string {
  if (error instanceof AggregateError) return causeOf(error.errors[0]);
  return error instanceof Error && error.cause ? causeOf(error.cause) : messageOf(error);
}

/** For the operator: says in full why `work` failed, but never with the password. */
export async function explaining<Result>(action: string, url: string, work: () => Promise<Result>): Promise<Result> {
  const { password, searchParams } = parse(url);
  const secrets = [password, new URLSearchParams(`p=${password}`).get('p'), searchParams.get('password')];
  try {
    return await work();
  } catch (error) {
    if (error instanceof UserError && !error.cause) throw error;
    const cause = secrets.reduce<string>(
      (text, secret) => (secret ? text.replaceAll(secret, '***') : text),
      causeOf(error),
    );
    throw new UserError('failed', `Cannot ${action} the PostgreSQL database that DATABASE_URL names: ${cause}.`);
  }
}
