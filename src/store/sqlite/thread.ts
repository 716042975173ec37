import { createRequire } from 'node:module';
import { type MessagePort, Worker } from 'node:worker_threads';
import type Sqlite from 'better-sqlite3';

/** A statement, which runs once for each list of values. */
export interface Statement {
  text: string;
  values: readonly (readonly unknown[])[];
  /** Values that go before each list. */
  shared?: readonly unknown[];
}

/** A statement for a transaction that is open. It runs once for each list of values, with the same `named` ones. */
export interface Batch {
  text: string;
  runs: unknown[][];
  named: Record<string, unknown>;
}

interface Request {
  statements: readonly Statement[];
  isTransaction: boolean;
}

/** Of the last statement. */
interface Outcome {
  rows: unknown[][];
  changes: number;
}

type Reply = Outcome | { error: { message: string; code: unknown } };

/** The thread runs this function's source, so it may use nothing from outside itself. */
function serve(port: MessagePort, client: Sqlite.Database, setUp: string): void {
  client.exec(setUp);
  const prepared = new Map<string, Sqlite.Statement>();
  const prepare = (text: string) => {
    const statement = prepared.get(text) ?? client.prepare(text);
    if (prepared.size < 100) prepared.set(text, statement);
    return statement;
  };
  const write = ({ text, runs, named }: Batch): Outcome => {
    // Some failures roll back by themselves. The batches that were sent meanwhile must not be written on their own.
    if (!client.inTransaction) throw new Error('The transaction has ended.');
    const statement = prepare(text);
    let changes = 0;
    for (const values of runs) changes += statement.run(values, named).changes;
    return { rows: [], changes };
  };
  const run = (statements: readonly Statement[]): Outcome => {
    let outcome: Outcome = { rows: [], changes: 0 };
    for (const { text, values, shared = [] } of statements) {
      const statement = prepare(text);
      outcome = { rows: [], changes: 0 };
      for (const each of values) {
        if (statement.reader) outcome.rows = statement.raw().all(...shared, ...each) as unknown[][];
        else outcome.changes += statement.run(...shared, ...each).changes;
      }
    }
    return outcome;
  };
  const transaction = client.transaction(run);
  port.on('message', (message: string | Batch) => {
    if (message === 'close') {
      client.close();
      return port.close();
    }
    try {
      if (typeof message !== 'string') return port.postMessage(write(message));
      const request: Request = JSON.parse(message);
      port.postMessage(request.isTransaction ? transaction.immediate(request.statements) : run(request.statements));
    } catch (error) {
      const { message, code } = error as Error & { code?: string };
      port.postMessage({ error: { message, code } });
    }
  });
}

const SOURCE = `
  import('node:worker_threads').then(async ({ parentPort, workerData: { driver, path, timeout, setUp } }) => {
    const Database = (await import('node:module')).createRequire(driver)(driver);
    (${serve})(parentPort, new Database(path, { timeout }), setUp);
  })`;

/** A SQLite connection on a thread of its own, which starts at the first request and holds the process only while busy. */
export function sqliteThread(options: { path: string; timeout: number; setUp: string }) {
  const waiting: { resolve(outcome: Outcome): void; reject(error: unknown): void }[] = [];
  let running: { worker: Worker; exited: Promise<void> } | undefined;
  let isClosed = false;

  function start() {
    const driver = createRequire(import.meta.url).resolve('better-sqlite3');
    // Nothing here lives long, and by default the young generation alone grows to 48 MiB.
    const resourceLimits = { maxYoungGenerationSizeMb: 6 };
    const worker = new Worker(SOURCE, { eval: true, execArgv: [], resourceLimits, workerData: { ...options, driver } });
    let failure: unknown = new Error('The database thread ended.');
    worker.on('error', (error) => {
      failure = error;
    });
    worker.on('message', (reply: Reply) => {
      const caller = waiting.shift();
      if (waiting.length === 0 && !isClosed) worker.unref();
      if ('error' in reply) caller?.reject(Object.assign(new Error(reply.error.message), { code: reply.error.code }));
      else caller?.resolve(reply);
    });
    const exited = new Promise<void>((resolve) =>
      worker.once('exit', () => {
        running = undefined;
        for (const caller of waiting.splice(0)) caller.reject(failure);
        resolve();
      }),
    );
    return { worker, exited };
  }

  const ask = (message: string | Batch) =>
    new Promise<Outcome>((resolve, reject) => {
      if (isClosed) throw new Error('The store is closed.');
      running ??= start();
      running.worker.ref();
      running.worker.postMessage(message);
      waiting.push({ resolve, reject });
    });

  return {
    // Text crosses to a thread faster than many small arrays do.
    run: (statements: readonly Statement[], isTransaction = false) =>
      ask(JSON.stringify({ statements, isTransaction } satisfies Request)),
    write: (batch: Batch) => ask(batch),
    /** Waits for the requests that were made before. */
    async close(): Promise<void> {
      isClosed = true;
      running?.worker.ref();
      running?.worker.postMessage('close');
      await running?.exited;
    },
  };
}
