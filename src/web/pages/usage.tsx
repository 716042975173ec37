import { formatCount } from '../../catalog/wording.ts';
import { usage } from '../../operations/hosted/overview.ts';
import { getPlan } from '../../operations/hosted/plan.ts';
import { monthOf } from '../../store/month.ts';
import { PLAN_LIMITS } from '../../store/plan.ts';
import type { PageRequest } from '../page-request.ts';
import { Empty, Section, Table, Tile } from '../parts/elements.tsx';
import { showPage } from '../parts/layout.tsx';

const LIMIT_NAMES = {
  profiles: 'Profiles',
  keys: 'Keys',
  flags: 'Flags',
  modelTokens: 'Model tokens this month',
  events: 'Events this month',
};

const orUnlimited = (count: number | null) => (count === null ? 'No limit' : formatCount(count));

export async function usagePage(request: PageRequest) {
  const plan = await request.call(getPlan, {});
  const { delivery, model, monthlyTokenLimit: limit } = await request.call(usage, {});
  const now = monthOf(Date.now());
  const sum = <Row extends { month: string }>(rows: Row[], count: (row: Row) => number) =>
    formatCount(rows.reduce((total, row) => total + (row.month === now ? count(row) : 0), 0));
  return showPage(
    request,
    { tab: 'Usage', subtitle: 'By calendar month, in UTC.' },
    <>
      <div class="tiles">
        <Tile title="Delivery requests this month" big={sum(delivery, ({ requests }) => requests)}>
          <p class="muted">Those that a cache answers are not counted.</p>
        </Tile>
        <Tile
          title="Model tokens this month"
          big={sum(model, ({ inputTokens, outputTokens }) => inputTokens + outputTokens)}
        >
          <p class="muted">{limit === null ? 'There is no monthly limit.' : `The limit is ${formatCount(limit)}.`}</p>
        </Tile>
      </div>
      <Section title={`Plan: ${plan.name}`}>
        <Table columns={['Limit', '#Used', '#Allowed', '#Left']}>
          {PLAN_LIMITS.map((name) => (
            <tr>
              <td>{LIMIT_NAMES[name]}</td>
              <td class="figure">{formatCount(plan.used[name])}</td>
              <td class="figure">{orUnlimited(plan.limits[name])}</td>
              <td class="figure">{orUnlimited(plan.remaining[name])}</td>
            </tr>
          ))}
        </Table>
      </Section>
      <Section title="Delivery">
        {delivery.length === 0 ? (
          <Empty title="No requests yet">They are counted when an app fetches strings with a public key.</Empty>
        ) : (
          <Table columns={['Month', 'Chunk', '#Requests']}>
            {delivery.map(({ month, chunk, requests }) => (
              <tr>
                <td>{month}</td>
                <td>{chunk}</td>
                <td class="figure">{formatCount(requests)}</td>
              </tr>
            ))}
          </Table>
        )}
      </Section>
      <Section title="Model">
        {model.length === 0 ? (
          <Empty title="No tokens used">They are counted when the model drafts translations.</Empty>
        ) : (
          <Table columns={['Month', 'Model', '#Input', '#Output']}>
            {model.map((row) => (
              <tr>
                <td>{row.month}</td>
                <td>{row.model}</td>
                <td class="figure">{formatCount(row.inputTokens)}</td>
                <td class="figure">{formatCount(row.outputTokens)}</td>
              </tr>
            ))}
          </Table>
        )}
      </Section>
    </>,
  );
}
