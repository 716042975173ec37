import type { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { coverage as coverageOperation } from '../../operations/hosted/overview.ts';
import {
  createChunk,
  createProfile,
  deleteProfile,
  getProfile,
  listChunks,
  listProfiles,
} from '../../operations/hosted/profiles.ts';
import type { CommandResult } from '../command.ts';
import { renderCoverage } from '../files/render-coverage.ts';
import { printError } from '../print-error.ts';
import { counted, formatCount, paragraphs, shortList } from '../text.ts';
import type { HostedCall, ListOptions } from './define.ts';
import { type Columns, listPage, oneLine, shortTime, table } from './table.ts';

const COLUMNS: Columns<z.output<typeof getProfile.output>> = {
  profile: ({ name }) => name,
  keys: ({ keyCount }) => formatCount(keyCount),
  released: ({ publishedAt }) => shortTime(publishedAt) || 'never',
};

export const list = ({ client }: HostedCall, options: ListOptions) =>
  listPage(
    options,
    (paging) => client.call(listProfiles, paging),
    'There is no profile yet. Run localeops push, or: localeops profiles create en:prod',
    COLUMNS,
  );

export async function get({ client }: HostedCall, profile: string): Promise<CommandResult> {
  const json = await client.call(getProfile, { profile });
  return { json, text: () => table([json], COLUMNS) };
}

export async function create({ client }: HostedCall, name: string): Promise<CommandResult> {
  const profile = await client.call(createProfile, { name });
  return oneLine(profile, `Created ${profile.name}.`);
}

export async function remove(
  { client }: HostedCall,
  profile: string,
  { force }: { force?: boolean },
): Promise<CommandResult> {
  const { name, keyCount } = await client.call(getProfile, { profile });
  if (keyCount > 0 && !force) {
    const loss = `${name} has ${counted(keyCount, 'key')}, and their history and releases would go too.`;
    throw new UserError('conflict', `${loss} To go ahead, add --force.`);
  }
  return oneLine(await client.call(deleteProfile, { profile }), `Deleted ${name}.`);
}

export const chunks = ({ client }: HostedCall, profile: string, options: ListOptions) =>
  listPage(options, (paging) => client.call(listChunks, { profile, ...paging }), 'It has no chunk yet.', {
    chunk: ({ name }) => name,
    keys: ({ keyCount }) => formatCount(keyCount),
  });

export const addChunk = async ({ client }: HostedCall, profile: string, name: string) =>
  oneLine(await client.call(createChunk, { profile, name }), `Created the chunk ${name} in ${profile}.`);

export async function coverage(
  { client }: HostedCall,
  { source, min }: { source?: string; min?: number },
): Promise<CommandResult> {
  const json = await client.call(coverageOperation, { source });
  const total = json.sourceKeyCount;
  const profiles = Object.entries(json.profiles);
  const below = profiles.filter(([, { count }]) => count * 100 < (min ?? 0) * total).map(([name]) => name);
  if (below.length > 0) printError(`coverage is below ${min}% in ${shortList(below, 12)}.`);
  const bars = profiles.map(([name, { count, ...gaps }]) => [name, { ...gaps, total, translated: count }] as const);
  const summary = `${json.source} has ${counted(total, 'message')}${bars.length ? '' : ', and no other profile beside it'}.`;
  return { json, text: () => paragraphs(renderCoverage(Object.fromEntries(bars)), summary), failed: below.length > 0 };
}
