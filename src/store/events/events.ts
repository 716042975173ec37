import { type SQL, sql } from 'drizzle-orm';
import { gathering } from '../gather.ts';
import { monthOf } from '../month.ts';
import { turns } from '../turns.ts';
import { attributeOf, talliesOf, tallyQuery } from './aggregate.ts';
import type { Batch, Dropped, EventDatabase, Events } from './types.ts';

/** Anyone can send a name, so a project's month lists only this many, and counts the rest together. */
const MOST_DROPPED_NAMES = 100;
const OTHER_NAMES = '(others)';
const STORED = 'stored';

type Arrival = Batch & { dropped: readonly Dropped[] };
type Count = [projectId: string, kind: string, name: string];

function counting(arrivals: readonly Arrival[], month: string): SQL[] {
  const counts = new Map<string, number>();
  for (const { projectId, rows, dropped } of arrivals) {
    for (const { kind, name, count } of [{ kind: STORED, name: '', count: rows.length }, ...dropped]) {
      const key = JSON.stringify([projectId, kind, name]);
      if (count > 0) counts.set(key, (counts.get(key) ?? 0) + count);
    }
  }
  // In one order, so that replicas do not deadlock.
  return [...counts.keys()].sort().map((key) => {
    const [projectId, kind, name] = JSON.parse(key) as Count;
    const ours = sql`from event_counts where project_id = ${projectId} and month = ${month}`;
    const listed = sql`case when (select count(*) ${ours}) <= ${MOST_DROPPED_NAMES}
      or exists (select 1 ${ours} and kind = ${kind} and name = ${name}) then ${name} else ${OTHER_NAMES} end`;
    return sql`insert into event_counts (project_id, month, kind, name, count)
      values (${projectId}, ${month}, ${kind}, ${kind === STORED ? name : listed}, ${counts.get(key)})
      on conflict (project_id, month, kind, name) do update set count = event_counts.count + excluded.count`;
  });
}

/** Events, on either database. Batches that arrive during a write share the next, and one scan runs at a time. */
export function eventsOn(db: EventDatabase): Events {
  const store = gathering((arrivals: Arrival[]) => db.append(arrivals, counting(arrivals, monthOf(Date.now()))));
  const inTurn = turns();
  const orNone = async (read: () => Promise<unknown[][]>) => ((await db.exists()) ? read() : []);

  return {
    of: (projectId) => ({
      append: (environment, rows, dropped = []) => store({ projectId, environment, rows, dropped }),
      aggregate: async (question) =>
        talliesOf(await orNone(() => inTurn('scan', () => db.scan(tallyQuery(db, projectId, question)))), question),
      async counts(month) {
        const query = sql`select kind, name, count from event_counts
          where project_id = ${projectId} and month = ${month} order by count desc, kind, name`;
        const rows = (await orNone(() => db.lookUp(query))) as [Dropped['kind'] | typeof STORED, string, number][];
        return {
          stored: rows.find(([kind]) => kind === STORED)?.[2] ?? 0,
          dropped: rows.flatMap(([kind, name, count]) => (kind === STORED ? [] : { kind, name, count })),
        };
      },
      async forget(attribute, value) {
        if (!(await db.exists())) return 0;
        const names = attribute === 'id' || attribute === 'user_id' ? ['id', 'user_id'] : [attribute];
        const matches = sql.join(
          names.map((name) => sql`${attributeOf(db, name)} = ${value}`),
          sql` or `,
        );
        return inTurn('scan', () => db.erase(sql`delete from events where project_id = ${projectId} and (${matches})`));
      },
    }),
    async prune(before) {
      if (await db.exists()) await inTurn('scan', () => db.dropBefore(before * 1000));
    },
    close: db.close,
  };
}
