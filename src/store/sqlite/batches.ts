import type { Row, Step } from '../sql/database.ts';
import type { Table } from '../sql/tables.ts';
import { puttingMany, statementOf } from './statements.ts';
import type { Batch } from './thread.ts';

const BATCH_ROWS = 2000;
const ROWS_PER_STATEMENT = 200;

/**
 * Puts many rows with each run of a statement. Most columns are the same in all of them, and those cross to the thread
 * once, and are bound once a run.
 */
function* putting(table: Table, rows: readonly Row[]): Iterable<Batch> {
  const [first = []] = rows;
  const varying = [...first.keys()].filter((column) => rows.some((row) => row[column] !== first[column]));
  const tuple = `(${first.map((_, column) => (varying.includes(column) ? '?' : `@c${column}`))})`;
  const named = Object.fromEntries(first.flatMap((value, at) => (varying.includes(at) ? [] : [[`c${at}`, value]])));
  const batchOf = (some: readonly Row[], perRun: number): Batch => {
    const runs = Array.from({ length: some.length / perRun }, (_, run) => {
      const values = [];
      for (const row of some.slice(run * perRun, (run + 1) * perRun)) for (const at of varying) values.push(row[at]);
      return values;
    });
    return { text: puttingMany(table, Array(perRun).fill(tuple).join()), runs, named };
  };
  const whole = rows.length - (rows.length % ROWS_PER_STATEMENT);
  if (whole > 0) yield batchOf(rows.slice(0, whole), ROWS_PER_STATEMENT);
  if (whole < rows.length) yield batchOf(rows.slice(whole), 1);
}

/** A step, in pieces that each take a few milliseconds to send. */
export function* batchesOf(step: Step): Iterable<Batch> {
  const { text, rows } = statementOf(step);
  const from = (runs: Row[]) => ('put' in step ? putting(step.put, runs) : [{ text, runs, named: {} }]);
  const waiting: Row[] = [];
  for (const row of rows) if (waiting.push(row) === BATCH_ROWS) yield* from(waiting.splice(0));
  if (waiting.length > 0) yield* from(waiting);
}
