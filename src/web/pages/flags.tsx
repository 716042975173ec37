import { counted, formatCount } from '../../catalog/wording.ts';
import { flagEnvironments } from '../../flags/state.ts';
import { listFlags } from '../../operations/hosted/flags/file.ts';
import { killGate, liftKill } from '../../operations/hosted/flags/switches.ts';
import { eventCounts } from '../../operations/hosted/results.ts';
import type { PageRequest } from '../page-request.ts';
import { Badge, Choices, Empty, Notice, Section, Table } from '../parts/elements.tsx';
import { About, ExperimentRow, GateRow } from '../parts/flag-rows.tsx';
import { configView, gateView, whenText } from '../parts/flags.tsx';
import { showPage } from '../parts/layout.tsx';

const DROPS = {
  event: 'The event is not declared',
  exposure: 'The experiment is not running, or has no such group',
  no_id: 'The user has no id',
  property: 'The property is not declared with this type',
  attribute: 'The attribute is not declared',
};

export async function flagsPage(request: PageRequest) {
  const flags = await request.call(listFlags, { environment: request.field('environment') });
  const { environment, path, pending, gates, configs, experiments } = flags;
  const environments = await flagEnvironments(request.service.store.project(request.membership.project.id));
  const { stored, dropped } = await request.call(eventCounts, {}).catch(() => ({ stored: 0, dropped: [] }));
  const choices = environments.map((each) => ({
    label: each,
    href: request.href('/flags', { environment: each }),
    chosen: each === environment,
  }));
  return showPage(
    request,
    {
      tab: 'Flags',
      subtitle: `${path ? `They change by merging ${path}` : 'They change by publishing'}. A kill or a stop acts at once.`,
    },
    <>
      {choices.some(({ chosen }) => !chosen) && <Choices label="Environment" choices={choices} />}
      {flags.faults.map(({ severity, line, message }) => (
        <Notice tone={severity === 'error' ? 'bad' : 'warn'}>
          <code>{`${path ?? 'line'}:${line}`}</code> {message} {severity === 'error' && 'The last release stays live.'}
        </Notice>
      ))}
      {flags.rolledBack && (
        <Notice tone="warn">Rolled back to release {flags.release}, until the file next changes.</Notice>
      )}
      {pending && (
        <Notice tone="info" action={pending.url && <a href={pending.url}>Review it</a>}>
          A change to the flags awaits{' '}
          {pending.branch ? (
            <>
              a merge of <code>{pending.branch}</code>
            </>
          ) : (
            'publishing'
          )}
          .
        </Notice>
      )}
      {gates.length + configs.length + experiments.length === 0 && (
        <Empty title="No flags yet">
          Gates, configs and experiments live in a file of the repository. Name it with <code>flags: flags.yml</code> in
          localeops.yml.
        </Empty>
      )}
      {gates.length > 0 && (
        <Section title="Gates">
          <Table columns={['Gate', '.Who gets it', 'State', '#Killswitch']}>
            {gates.map((gate) => (
              <GateRow request={request} gate={gateView.parse(gate)} environment={environment} />
            ))}
          </Table>
        </Section>
      )}
      {experiments.length > 0 && (
        <Section title="Experiments">
          <Table columns={['Experiment', 'Status', 'Verdict', '.Reason']}>
            {experiments.map((item) => (
              <ExperimentRow request={request} item={item} environment={environment} />
            ))}
          </Table>
        </Section>
      )}
      {configs.length > 0 && (
        <Section title="Configs">
          <Table columns={['Config', 'Value']}>
            {configs
              .map((item) => configView.parse(item))
              .map((config) => (
                <tr>
                  <td>
                    <b>{config.name}</b> {!config.live && <Badge tone="warn">Proposed</Badge>}
                    <About {...config} />
                  </td>
                  <td>
                    {config.rules.map(({ when, value }) => (
                      <p>
                        <code>{JSON.stringify(value)}</code> where {whenText(when)}
                      </p>
                    ))}
                    <code>{JSON.stringify(config.value)}</code>
                  </td>
                </tr>
              ))}
          </Table>
        </Section>
      )}
      {dropped.length > 0 && (
        <Section title={`Dropped this month, beside ${counted(stored, 'stored event')}`}>
          <Table columns={['Name', 'Why', '#Times']}>
            {dropped.map(({ kind, name, count }) => (
              <tr>
                <td>{name}</td>
                <td>{DROPS[kind]}</td>
                <td class="figure">{formatCount(count)}</td>
              </tr>
            ))}
          </Table>
        </Section>
      )}
    </>,
  );
}

const switching = (operation: typeof killGate) => async (request: PageRequest) => {
  const [name, environment] = [request.field('name'), request.field('environment')];
  await request.call(operation, { name, environment });
  return request.go('/flags', { environment });
};

export const killNow = switching(killGate);
export const liftNow = switching(liftKill);
