import type { z } from 'zod';
import { inline, pairLines } from '../../flags/splice/render.ts';
import * as flagsFile from '../../operations/hosted/flags/file.ts';
import { operationsOf } from '../../operations/hosted/flags/index.ts';
import type { itemView } from '../../operations/hosted/flags/items.ts';
import { killGate, liftKill, startExperiment, stopExperiment } from '../../operations/hosted/flags/switches.ts';
import type { CommandResult } from '../command.ts';
import type { HostedCall, ListOptions } from '../hosted/define.ts';
import { listPage, shortCommit, shortTime, table } from '../hosted/table.ts';
import { counted, excerpt, paragraphs, shortList } from '../text.ts';
import { changeLines, lines, outcomeText } from './render.ts';

type Options = { env?: string };
type Item = z.output<typeof itemView>;
type Result = Promise<CommandResult>;

const withRules = (text: string, { rules }: Item) =>
  Array.isArray(rules) && rules.length > 0 ? `${text}, ${counted(rules.length, 'rule')}` : text;

const STATES = {
  gate: (item: Item) => (item.killed ? 'killed' : withRules(`${item.rollout}%`, item)),
  config: (item: Item) => withRules(excerpt(inline(item.value), 50), item),
  experiment: ({ status, winner, locales }: Item) =>
    `${status}${winner && status === 'stopped' ? `, ${winner} won` : ''}${Array.isArray(locales) ? ` in ${shortList(locales, 6) || 'no locale'}` : ''}`,
  universe: ({ holdout }: Item) => `${holdout}% held out`,
  metric: ({ aggregation, event }: Item) => `${aggregation} of ${event}`,
  event: () => 'declared',
};

export async function list({ client }: HostedCall, { env }: Options): Result {
  const json = await client.call(flagsFile.listFlags, { environment: env });
  const { environment, release, rolledBack, pending, faults, path } = json;
  const rows = (['gate', 'config', 'experiment', 'universe', 'metric', 'event'] as const).flatMap((kind) =>
    json[`${kind}s`].map((item) => ({ kind, item })),
  );
  const listed = table(rows, {
    kind: ({ kind }) => kind,
    name: ({ item }) => item.name,
    live: ({ kind, item }) => (item.live ? STATES[kind](item) : 'not yet'),
    waiting: ({ item }) => excerpt(item.pending ?? '', 60),
  });
  const remarks = lines(
    ...faults.map(({ severity, line, message }) => `${severity} ${path}:${line}: ${message}`),
    release > 0 && `Release ${release} is live in ${environment}${rolledBack ? ', after a rollback' : ''}.`,
    pending &&
      (pending.branch
        ? `Merge ${pending.url ?? pending.branch} for what is waiting.`
        : 'Publish what is waiting with: localeops flags publish'),
  );
  return {
    json,
    text: () => paragraphs(listed || 'There are no flags. Start with: localeops flags create gate NAME', remarks),
  };
}

export async function show({ client }: HostedCall, kind: string, name: string, { env }: Options): Result {
  const json = await client.call(operationsOf(kind).get, { name, environment: env });
  const { history, name: own, ...fields } = json;
  const past = table(history, {
    when: ({ at }) => shortTime(at),
    by: ({ by }) => by,
    release: ({ release }) => String(release ?? ''),
    change: ({ message }) => message,
  });
  return { json, text: () => paragraphs(lines(...pairLines(own, fields, 1, '  ')), past) };
}

const toMatch = ({ branch, url, notes }: { branch: string | null; url: string | null; notes: string[] }) =>
  lines(branch && `The flags file follows once ${url ?? branch} is merged.`, ...notes);

export async function kill({ client }: HostedCall, name: string, { env }: Options): Result {
  const json = await client.call(killGate, { name, environment: env });
  return { json, text: () => lines(`${json.name} is off for everyone in ${json.environment}.`, toMatch(json)) };
}

export async function lift({ client }: HostedCall, name: string, { env }: Options): Result {
  const json = await client.call(liftKill, { name, environment: env });
  const text = json.killed
    ? lines(...json.notes)
    : lines(`${json.name} follows its rules again in ${json.environment}.`, ...json.notes);
  return { json, text: () => text };
}

export async function start({ client }: HostedCall, name: string, { env }: Options): Result {
  const json = await client.call(startExperiment, { name, environment: env });
  return { json, text: () => outcomeText(json) };
}

export async function stop(
  { client }: HostedCall,
  name: string,
  { env, winner }: Options & { winner?: string },
): Result {
  const json = await client.call(stopExperiment, { name, winner, environment: env });
  const served = json.winner ? `All but the holdout get ${json.winner}.` : 'Everyone gets the control.';
  return { json, text: () => lines(`${json.name} is stopped in ${json.environment}. ${served}`, toMatch(json)) };
}

export const releases = ({ client }: HostedCall, options: Options & ListOptions): Result =>
  listPage(
    options,
    (paging) => client.call(flagsFile.listFlagReleases, { environment: options.env, ...paging }),
    'There is no release yet.',
    {
      release: ({ number, live }) => `${number}${live ? ' (live)' : ''}`,
      when: ({ createdAt }) => shortTime(createdAt),
      by: ({ createdBy }) => createdBy,
      commit: ({ commit }) => shortCommit(commit),
      changed: ({ changes }) =>
        shortList(
          changes.map(({ name }) => name),
          5,
        ),
    },
  );

const released = (json: z.output<typeof flagsFile.publishFlags.output>): CommandResult => ({
  json,
  text: () => lines(changeLines(json.changes), `Release ${json.release} is live in ${json.environment}.`),
});

export const rollback = async ({ client }: HostedCall, release: number | undefined, { env }: Options): Result =>
  released(await client.call(flagsFile.rollbackFlags, { release, environment: env }));

export const publish = async ({ client }: HostedCall, { env }: Options): Result =>
  released(await client.call(flagsFile.publishFlags, { environment: env }));

export async function file({ client }: HostedCall, { env }: Options): Result {
  const json = await client.call(flagsFile.getFlagsFile, { environment: env });
  return { json, text: () => json.text.replace(/\n$/, '') };
}
