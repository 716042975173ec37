import { type Column, type SQL, sql } from 'drizzle-orm';
import type pg from 'pg';
import type { Row, Step } from '../sql/database.ts';
import { bare, columnsOf, fieldsOf, identityOf, listOf, selectorsOf, type Table, upsert } from '../sql/tables.ts';
import { query } from './connection.ts';
import { compile, dialect, typeOf } from './dialect.ts';

const BATCH_ROWS = 5000;
const BATCH_BYTES = 4 * 1024 * 1024;

const sizeOf = (row: Row) =>
  row.reduce<number>(
    (sum, value) => sum + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 8),
    0,
  );

/** One statement cannot write a row twice, so of rows with the same values at `identity` the last one counts. */
function* batches(rows: Iterable<Row>, identity: readonly number[]): Iterable<Row[]> {
  const batch = new Map<string | number, Row>();
  let bytes = 0;
  for (const row of rows) {
    batch.set(identity.length > 0 ? JSON.stringify(identity.map((index) => row[index])) : batch.size, row);
    bytes += sizeOf(row);
    if (batch.size < BATCH_ROWS && bytes < BATCH_BYTES) continue;
    yield [...batch.values()];
    batch.clear();
    bytes = 0;
  }
  if (batch.size > 0) yield [...batch.values()];
}

/** A batch goes in as one array for each column. */
function given(columns: readonly Column[]): SQL {
  const arrays = columns.map((column, index) => sql.raw(`$${index + 1}::${typeOf(column)}[]`));
  return sql`unnest(${listOf(arrays)}) given (${listOf(columns.map(bare))})`;
}

function putting(table: Table) {
  const columns = columnsOf(fieldsOf(table));
  const identity = identityOf(table).map((column) => columns.indexOf(column));
  return { columns, identity, statement: upsert(dialect, table, sql`select * from ${given(columns)}`) };
}

function removing(table: Table) {
  const columns = columnsOf(selectorsOf(table));
  const keys = listOf(columns.map((column) => dialect.indexed(column, bare(column))));
  const statement = sql`delete from ${table} where (${keys}) in (select ${keys} from ${given(columns)})`;
  return { columns, identity: [], statement };
}

export async function runStep(transaction: pg.ClientBase, step: Step): Promise<void> {
  if ('run' in step) {
    const { sql: text, params } = compile(step.run);
    await query(transaction, text, params);
    return;
  }
  const { columns, identity, statement } = 'put' in step ? putting(step.put) : removing(step.remove);
  const text = compile(statement).sql;
  for (const batch of batches(step.rows, identity)) {
    const arrays = columns.map((_, index) => batch.map((row) => row[index]));
    await query(transaction, text, arrays);
  }
}
