import { type SQL, sql } from 'drizzle-orm';
import type { EventDatabase, Measure, Question, Tallies, Tally } from './types.ts';

type Fields = Pick<EventDatabase, 'field'>;

const EXPOSED = -1;

export const attributeOf = ({ field }: Fields, name: string): SQL =>
  name === 'id' ? sql`user_id` : name === 'locale' ? sql`locale` : field('attributes', name);

const PER_USER: Record<Measure['aggregation'], SQL> = {
  count_users: sql`1`,
  count_events: sql`count(*)`,
  sum: sql`coalesce(sum(amount), 0)`,
  avg: sql`coalesce(avg(amount), 0)`,
};

/**
 * One query, so that all of its tallies are of one moment. Each row is a measure's index, or `EXPOSED`, and a tally.
 * A user who was seen in two groups has no group.
 */
export function tallyQuery(db: Fields, projectId: string, question: Question): SQL {
  const { environment, exposure, attribute, measures, until } = question;
  const unit = attributeOf(db, attribute);
  const named = (name: string) =>
    sql`events where project_id = ${projectId} and environment = ${environment} and name = ${name}
      ${until === null ? sql`` : sql`and at < ${(until + 1) * 1000}`}`;

  const measured = measures.map(({ event, aggregation, property }, index) => {
    const readsNumber = aggregation === 'sum' || aggregation === 'avg';
    const amount = readsNumber ? sql`cast(${db.field('numbers', property)} as double precision)` : sql`0`;
    // SQLite keeps the order of a cross join: it reads the events once, and looks each one's user up.
    return sql`union all select ${sql.raw(String(index))}, variant, locale, count(*), sum(x), sum(x * x) from (
      select variant, locale, cast(${PER_USER[aggregation]} as double precision) x
      from (select ${unit} unit, at, ${amount} amount from ${named(event)} and at >= (select min(since) from exposed)) done
      cross join exposed where exposed.unit = done.unit and done.at >= since and variant is not null
      group by exposed.unit, variant, locale) users group by variant, locale`;
  });

  // Every `at` has 16 digits, so the least of `at || locale` ends in the first exposure's locale.
  return sql`with exposed as materialized (
      select unit, min(at) since, substr(min(at || locale), 17) locale,
        case when min(variant) = max(variant) then min(variant) end variant
      from (select ${unit} unit, at, locale, variant from ${named(exposure)}) seen where unit is not null group by unit)
    select ${sql.raw(String(EXPOSED))}, variant, locale, count(*), 0, 0 from exposed group by variant, locale
    ${sql.join(measured, sql` `)}`;
}

export function talliesOf(rows: readonly unknown[][], { measures }: Pick<Question, 'measures'>): Tallies {
  const tallies: Tallies = { exposed: [], mixedUsers: 0, measures: measures.map(() => []) };
  for (const row of rows as [number, string | null, string, number, number, number][]) {
    const [index, group, locale, users, sum, sumSquares] = row;
    if (group === null) {
      tallies.mixedUsers += users;
      continue;
    }
    const tally: Tally = { group, locale, users, sum: Number(sum), sumSquares: Number(sumSquares) };
    (index === EXPOSED ? tallies.exposed : tallies.measures[index])?.push(tally);
  }
  return tallies;
}
