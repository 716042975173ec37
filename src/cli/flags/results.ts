import { type Effect, signedPercent } from '../../flags/stats/results.ts';
import { eventCounts, experimentResults, forgetUser } from '../../operations/hosted/results.ts';
import type { CommandResult } from '../command.ts';
import type { HostedCall } from '../hosted/define.ts';
import { type Columns, oneLine, shortTime, table } from '../hosted/table.ts';
import { counted, formatCount, paragraphs } from '../text.ts';
import { lines } from './render.ts';

const EFFECT: Columns<Effect> = {
  group: ({ group }) => group,
  lift: ({ lift }) => (lift === null ? '' : signedPercent(lift)),
  '95% interval': ({ interval }) => interval?.map(signedPercent).join(' to ') ?? '',
  outcome: ({ outcome }) => outcome.replace('_', ' '),
};

export async function results(
  { client }: HostedCall,
  name: string,
  { env, refresh }: { env?: string; refresh?: boolean },
): Promise<CommandResult> {
  const json = await client.call(experimentResults, { name, environment: env, refresh });
  const { verdict, reason, groups, metrics, locales, analysedAt } = json;
  return {
    json,
    text: () =>
      paragraphs(
        lines(`${verdict}: ${reason}`),
        table(groups, {
          group: (group) => group.name,
          users: ({ users }) => formatCount(users),
          conversions: ({ conversions }) => formatCount(conversions),
        }),
        table(metrics, { metric: (metric) => metric.name, role: ({ role }) => role, ...EFFECT }),
        table(locales, { locale: ({ locale }) => locale, users: ({ users }) => formatCount(users), ...EFFECT }),
        refresh ? '' : `As of ${shortTime(analysedAt)}. Analyse again with --refresh.`,
      ),
  };
}

export async function tracking({ client }: HostedCall, { month }: { month?: string }): Promise<CommandResult> {
  const json = await client.call(eventCounts, { month });
  const dropped = table(json.dropped, {
    dropped: ({ kind }) => kind,
    name: ({ name }) => name,
    count: ({ count }) => formatCount(count),
  });
  return { json, text: () => paragraphs(`Stored ${counted(json.stored, 'event')} in ${json.month}.`, dropped) };
}

export async function forget(
  { client }: HostedCall,
  id: string,
  { attribute }: { attribute?: string },
): Promise<CommandResult> {
  const json = await client.call(forgetUser, { id, attribute });
  return oneLine(json, `Deleted ${counted(json.deleted, 'event')}.`);
}
