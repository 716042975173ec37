import { setTimeout } from 'node:timers/promises';
import type { z } from 'zod';
import { experimentResults } from '../../operations/hosted/results.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, When } from './elements.tsx';
import { experimentView, type gateView, Labelled, Status, VERDICTS, whenText } from './flags.tsx';

const PATIENCE_MS = 300;

export const About = ({ description, pending }: { description?: string; pending: string | null }) => (
  <>
    {description && <p class="muted">{description}</p>}
    {pending && <p class="muted">Proposed for the file: {pending}</p>}
  </>
);

export function GateRow({
  request,
  gate,
  environment,
}: {
  request: PageRequest;
  gate: z.output<typeof gateView>;
  environment: string;
}) {
  const { name, rules, rollout, killed, override, live } = gate;
  const isOff = rollout === 0 && rules.every((rule) => rule.rollout === 0);
  const fields = { name, environment };
  return (
    <tr>
      <td>
        <b>{name}</b>
        <About {...gate} />
      </td>
      <td class="roomy">
        {rules.map((rule) => (
          <p>
            {rule.rollout}% where {whenText(rule.when)}
          </p>
        ))}
        {rollout}% of everyone{rules.length > 0 && ' else'}
      </td>
      <td>
        <Labelled
          as={!live ? ['warn', 'Proposed'] : killed ? ['bad', 'Killed'] : isOff ? ['plain', 'Off'] : ['good', 'On']}
        />
        {override && (
          <p class="muted">
            by {override.by}, <When time={override.at} />
          </p>
        )}
      </td>
      <td class="figure">
        {live &&
          request.can('publish') &&
          (killed ? (
            <Action
              to={request.href('/gates/lift')}
              fields={fields}
              confirm={`Lift the kill of ${name} in ${environment}?`}
            >
              Lift the kill
            </Action>
          ) : (
            <Action
              to={request.href('/gates/kill')}
              fields={fields}
              look="danger"
              confirm={`Turn ${name} off for everyone in ${environment}, at once?`}
            >
              Kill
            </Action>
          ))}
      </td>
    </tr>
  );
}

export async function ExperimentRow({
  request,
  item,
  environment,
}: {
  request: PageRequest;
  item: unknown;
  environment: string;
}) {
  const experiment = experimentView.parse(item);
  const { name, live, status } = experiment;
  // The kill buttons are on this page, so it waits for no analysis and outlives a failed one.
  const results =
    live && status !== 'draft'
      ? await Promise.race([
          request.call(experimentResults, { name, environment }).catch(() => undefined),
          setTimeout(PATIENCE_MS, undefined, { ref: false }),
        ])
      : undefined;
  return (
    <tr>
      <td>
        {live ? <a href={request.href(`/experiments/${name}`, { environment })}>{name}</a> : <b>{name}</b>}
        <About {...experiment} />
      </td>
      <td>
        <Status experiment={experiment} />
      </td>
      <td>{results && <Labelled as={VERDICTS[results.verdict]} />}</td>
      <td class="roomy muted">{results?.reason}</td>
    </tr>
  );
}
