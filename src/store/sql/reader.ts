import { and, type Column, type SQL, sql } from 'drizzle-orm';
import type { Range, Slice } from '../store.ts';
import type { Database, Row, Values } from './database.ts';
import { columnsOf, type Field, fieldsOf, isPlain, listOf, type Table } from './tables.ts';

export const given = sql.placeholder;

export function decoder<Item>(fields: readonly Field[]): (row: Row) => Item {
  const names = fields.map(([name]) => name);
  const converted = fields.filter(([, column]) => !isPlain(column));
  return (row) => {
    const record: Record<string, unknown> = {};
    let index = 0;
    for (const name of names) record[name] = row[index++];
    for (const [name, column] of converted)
      if (record[name] !== null) record[name] = column.mapFromDriverValue(record[name]);
    return record as Item;
  };
}

type Conditions = readonly (SQL | undefined)[];

/** Builds queries that run on either database. Building and compiling one costs more than running it: do it once. */
export function readerOn(db: Database) {
  const from = (table: Table, conditions: Conditions) => sql`from ${table} where ${and(...conditions) ?? sql`true`}`;

  /** `rest` follows the conditions. */
  function some<Of extends Table, Name extends keyof Of['$inferSelect']>(
    table: Of,
    names: readonly Name[] | 'all',
    conditions: Conditions,
    rest?: SQL,
  ): (values: Values) => Promise<Pick<Of['$inferSelect'], Name>[]> {
    const fields = fieldsOf(table).filter(([name]) => names === 'all' || names.some((each) => each === name));
    const query = db.prepare(sql`select ${listOf(columnsOf(fields))} ${from(table, conditions)} ${rest}`);
    const decode = decoder<Of['$inferSelect']>(fields);
    return async (values) => (await query(values)).map(decode);
  }

  const all = <Of extends Table>(table: Of, conditions: Conditions, order: SQL) =>
    some<Of, keyof Of['$inferSelect']>(table, 'all', conditions, sql`order by ${order}`);

  function one<Of extends Table>(table: Of, ...conditions: Conditions) {
    const query = some<Of, keyof Of['$inferSelect']>(table, 'all', conditions);
    return async (values: Values) => (await query(values))[0];
  }

  function paged<Of extends Table>(table: Of, conditions: Conditions, order: SQL) {
    const page = all(table, conditions, sql`${order} limit ${given('limit')} offset ${given('offset')}`);
    const count = db.prepare(sql`select count(*) ${from(table, conditions)}`);
    return async (values: Range & Values) => {
      const [items, [counted]] = await Promise.all([page(values), count(values)]);
      return { items, total: Number(counted?.[0]) } satisfies Slice<unknown>;
    };
  }

  const is = (column: Column, name: string) => sql`${db.indexed(column)} = ${db.indexed(column, given(name))}`;
  const isIfGiven = (column: Column, name: string) => sql`${column} = coalesce(${given(name)}, ${column})`;
  const isAmong = (column: Column) => db.isAmong(column, given('list'));

  return { some, all, one, paged, is, isIfGiven, isAmong };
}
