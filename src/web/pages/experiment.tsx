import type { Child } from 'hono/jsx';
import { counted, formatCount, shortList } from '../../catalog/wording.ts';
import { TOTAL_WEIGHT } from '../../flags/schema.ts';
import { type Effect, pValue, signedPercent } from '../../flags/stats/results.ts';
import { listFlags } from '../../operations/hosted/flags/file.ts';
import { stopExperiment } from '../../operations/hosted/flags/switches.ts';
import { experimentResults } from '../../operations/hosted/results.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, Notice, Section, Table, Tile, When } from '../parts/elements.tsx';
import { experimentView, Labelled, Status, VERDICTS } from '../parts/flags.tsx';
import { languageOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';
import { IntervalBar, intervalText, LiftChart, OUTCOMES, reachOf } from '../parts/lift.tsx';

const rounded = (mean: number | null) => (mean === null ? '–' : Number(mean.toPrecision(3)));

function Effects<Row extends Effect>({ title, rows, name }: { title: string; rows: Row[]; name(row: Row): Child }) {
  const judged = rows.filter(({ outcome }) => outcome !== 'too_few');
  const reach = reachOf(judged.length > 0 ? judged : rows);
  return (
    <Table columns={[title, '.Variant', '.Mean for a user', '#Lift', '.Interval', 'Outcome']}>
      {rows.map((row) => (
        <tr>
          <td>
            {name(row)}
            <p class="narrow">{row.group}</p>
          </td>
          <td class="roomy">{row.group}</td>
          <td class="roomy">
            {rounded(row.controlMean)} → {rounded(row.mean)}
          </td>
          <td class="figure">
            <b>{row.lift === null ? '–' : signedPercent(row.lift)}</b>
            <p class="muted">{intervalText(row)}</p>
          </td>
          <td class="roomy">
            <IntervalBar effect={row} reach={reach} />
          </td>
          <td>
            <Labelled as={OUTCOMES[row.outcome]} />
            {row.adjustedP !== null && <p class="muted">{pValue(row.adjustedP)}</p>}
          </td>
        </tr>
      ))}
    </Table>
  );
}

export async function experimentPage(request: PageRequest) {
  const results = await request.call(experimentResults, {
    name: request.c.req.param('name'),
    environment: request.field('environment'),
  });
  const { name, environment, verdict, winner, groups, metrics, locales, startedAt } = results;
  const { experiments } = await request.call(listFlags, { environment });
  const experiment = experimentView.parse(experiments.find((each) => each.name === name));
  const to = (action: string) => request.href(`/experiments/${name}/${action}`);
  const goals = metrics.filter(({ role }) => role === 'goal');
  const mayStop = results.status === 'running' && request.can('publish');
  const actions = (
    <>
      {request.can('write') && (
        <Action to={to('analyse')} fields={{ environment }}>
          Analyse now
        </Action>
      )}
      {mayStop && (
        <Action
          to={to('stop')}
          fields={{ environment }}
          look="danger"
          confirm={`Stop ${name}, and give everyone the control?`}
        >
          Stop
        </Action>
      )}
    </>
  );
  const ship = mayStop && winner !== null && (
    <Action
      to={to('stop')}
      fields={{ environment, winner }}
      look="primary"
      confirm={`Stop ${name}, and give ${winner} to all but the holdout?`}
    >
      Ship {winner}
    </Action>
  );
  return showPage(
    request,
    { tab: 'Flags', title: name, subtitle: experiment.description, actions },
    <>
      <Notice tone={VERDICTS[verdict][0]} action={ship}>
        <b>{VERDICTS[verdict][1]}:</b> {results.reason}
      </Notice>
      <p class="muted">
        <Status experiment={experiment} /> In {environment}.{' '}
        {startedAt && (
          <>
            Phase {results.phase} began <When time={startedAt} />.{' '}
          </>
        )}
        Analysed <When time={results.analysedAt} />.
        {experiment.locales && ` Locales that take part: ${shortList(experiment.locales, 12) || 'none yet'}.`}
        {results.mixedUsers > 0 && ` Set aside: ${counted(results.mixedUsers, 'user')} seen in two groups.`}
      </p>
      <div class="tiles">
        {experiment.groups.map(({ name, weight, params, strings }, index) => (
          <Tile title={`${name}, ${(weight * 100) / TOTAL_WEIGHT}%`} big={counted(groups[index]?.users ?? 0, 'user')}>
            <p class="muted">
              {[
                `${formatCount(groups[index]?.conversions ?? 0)} converted`,
                ...Object.entries(params).map(([param, value]) => `${param}: ${JSON.stringify(value)}`),
                ...Object.entries(strings).map(([key, shown]) => `${shown} for ${key}`),
              ].join(' · ')}
            </p>
          </Tile>
        ))}
      </div>
      {goals[0] && startedAt && (
        <Section title={`Lift in ${goals[0].name} over time`}>
          {goals.map((effect) => (
            <LiftChart history={results.history} effect={effect} />
          ))}
        </Section>
      )}
      {metrics.length > 0 && (
        <Section title="Metrics">
          <Effects
            title="Metric"
            rows={metrics}
            name={(row) => (
              <>
                {row.name}
                <p class="muted">{row.role}</p>
              </>
            )}
          />
        </Section>
      )}
      {locales.length > 0 && (
        <Section title={`${goals[0]?.name} by locale`}>
          <Effects
            title="Locale"
            rows={locales}
            name={({ locale, users }) => (
              <>
                {languageOf(locale).name} <span class="code">{locale}</span>
                <p class="muted">{counted(users, 'user')}</p>
              </>
            )}
          />
        </Section>
      )}
    </>,
  );
}

function experimentAction(
  act: (request: PageRequest, named: { name?: string; environment?: string }) => Promise<{ name: string }>,
) {
  return async (request: PageRequest) => {
    const environment = request.field('environment');
    const { name } = await act(request, { name: request.c.req.param('name'), environment });
    return request.go(`/experiments/${name}`, { environment });
  };
}

export const analyseNow = experimentAction((request, { name, environment }) =>
  request.call(experimentResults, { name, environment, refresh: true }),
);

export const stopNow = experimentAction((request, { name, environment }) =>
  request.call(stopExperiment, { name, environment, winner: request.field('winner') }),
);
