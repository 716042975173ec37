import { usage } from '../../operations/hosted/usage.ts';
import { monthOf } from '../../store/month.ts';
import type { PageRequest } from '../page-request.ts';
import { Empty, Table } from '../parts/elements.tsx';
import { figure } from '../parts/format.ts';
import { show } from '../parts/layout.tsx';

export async function usagePage(visit: PageRequest) {
  const { delivery, model, monthlyTokenLimit: limit } = await visit.call(usage, {});
  const now = monthOf(Date.now());
  const sum = <Row extends { month: string }>(rows: Row[], count: (row: Row) => number) =>
    figure(rows.reduce((total, row) => total + (row.month === now ? count(row) : 0), 0));
  return show(
    visit,
    { tab: 'Usage', lead: 'By calendar month, in UTC.' },
    <>
      <div class="tiles">
        <section class="card tile">
          <h2>Delivery requests this month</h2>
          <p class="big">{sum(delivery, ({ requests }) => requests)}</p>
          <p class="muted">Those that a cache answers are not counted.</p>
        </section>
        <section class="card tile">
          <h2>Model tokens this month</h2>
          <p class="big">{sum(model, ({ inputTokens, outputTokens }) => inputTokens + outputTokens)}</p>
          <p class="muted">{limit === null ? 'There is no monthly limit.' : `The limit is ${figure(limit)}.`}</p>
        </section>
      </div>
      <section class="stack tight">
        <h2>Delivery</h2>
        {delivery.length === 0 ? (
          <Empty title="No requests yet">They are counted when an app fetches strings with a public key.</Empty>
        ) : (
          <Table columns={['Month', 'Chunk', '#Requests']}>
            {delivery.map(({ month, chunk, requests }) => (
              <tr>
                <td>{month}</td>
                <td>{chunk}</td>
                <td class="figure">{figure(requests)}</td>
              </tr>
            ))}
          </Table>
        )}
      </section>
      <section class="stack tight">
        <h2>Model</h2>
        {model.length === 0 ? (
          <Empty title="No tokens used">They are counted when the model drafts translations.</Empty>
        ) : (
          <Table columns={['Month', 'Model', '#Input', '#Output']}>
            {model.map((row) => (
              <tr>
                <td>{row.month}</td>
                <td>{row.model}</td>
                <td class="figure">{figure(row.inputTokens)}</td>
                <td class="figure">{figure(row.outputTokens)}</td>
              </tr>
            ))}
          </Table>
        )}
      </section>
    </>,
  );
}
