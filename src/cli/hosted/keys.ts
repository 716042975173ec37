import { UserError } from '../../catalog/errors.ts';
import type { MessageFinding } from '../../catalog/finding.ts';
import { printable } from '../../catalog/report/printable.ts';
import { isPathless } from '../../client/http.ts';
import { deleteKeys, upsertKeys } from '../../operations/hosted/bulk.ts';
import type { KeyView } from '../../operations/hosted/keys.ts';
import { createKey, getKey, keyHistory, listKeys, updateKey } from '../../operations/hosted/keys.ts';
import { batches } from '../../operations/transfer.ts';
import type { CommandResult } from '../command.ts';
import { findingLabel, hasError } from '../files/render-findings.ts';
import { counted, paragraphs } from '../text.ts';
import type { HostedCall, ListOptions } from './define.ts';
import { aligned, listPage, oneLine, shortCommit, shortTime, valueCell } from './table.ts';

type KeyFinding = Pick<MessageFinding, 'severity' | 'code' | 'message'>;
type CheckedKey = KeyView & { findings?: KeyFinding[] };

const stateOf = ({ stale, edited, withheld, updatedAt }: KeyView) =>
  [updatedAt === null && 'missing', stale && 'stale', edited && 'edited', withheld !== null && 'withheld']
    .filter(Boolean)
    .join(', ');

export const renderMessageFindings = (findings: readonly KeyFinding[] = []): string =>
  findings.map((finding) => `${findingLabel(finding)}  ${printable(finding.message)}`).join('\n');

function renderKey(key: CheckedKey): string {
  const facts = [
    ['Key', key.key],
    ['Chunk', key.chunk],
    ['Description', key.description ?? ''],
    ['State', stateOf(key)],
    ['Withheld', key.withheld ?? ''],
    ['Updated', `${shortTime(key.updatedAt)} by ${key.updatedBy}`],
  ];
  const value = key.value.split('\n').map(printable).join('\n');
  return paragraphs(value, aligned(facts.filter(([, fact]) => fact)).join('\n'), renderMessageFindings(key.findings));
}

async function find({ client }: HostedCall, profile: string, key: string): Promise<KeyView | undefined> {
  return (await client.call(listKeys, { profile, key })).data[0];
}

async function read(call: HostedCall, profile: string, key: string): Promise<CheckedKey> {
  const found = isPathless(key) ? await find(call, profile, key) : await call.client.call(getKey, { profile, key });
  if (!found) throw new UserError('not_found', `${profile} has no key "${key}".`);
  return found;
}

interface Filters extends ListOptions {
  chunk?: string;
  search?: string;
  missing?: boolean;
  stale?: boolean;
}

export function list(
  { client }: HostedCall,
  profile: string,
  { chunk, search: q, missing, stale, ...options }: Filters,
) {
  const fetch = (paging: object) => client.call(listKeys, { profile, chunk, q, missing, stale, ...paging });
  return listPage(options, fetch, 'No key matches.', {
    key: ({ key }) => key,
    value: ({ value, updatedAt }) => valueCell(updatedAt === null ? null : value),
    state: stateOf,
  });
}

export async function get(call: HostedCall, profile: string, key: string): Promise<CommandResult> {
  const json = await read(call, profile, key);
  return { json, text: () => renderKey(json) };
}

async function write(call: HostedCall, profile: string, edit: { key: string; value: string }): Promise<CheckedKey> {
  const { client } = call;
  if (isPathless(edit.key)) {
    const [error] = (await client.call(upsertKeys, { profile, keys: [edit], upsert: true })).errors;
    if (error) throw new UserError('invalid_input', error.message);
    return read(call, profile, edit.key);
  }
  const input = { profile, ...edit };
  return (await find(call, profile, edit.key)) ? client.call(updateKey, input) : client.call(createKey, input);
}

export async function set(
  call: HostedCall,
  profile: string,
  key: string,
  value: string,
  details: object,
): Promise<CommandResult> {
  const json = await write(call, profile, { key, value, ...details });
  const failed = hasError(json.findings);
  const note = failed ? 'It is saved, but cannot go live until it passes the checks.' : '';
  return { json, text: () => paragraphs(renderKey(json), note), failed };
}

export const confirm = async ({ client }: HostedCall, profile: string, key: string) =>
  oneLine(await client.call(updateKey, { profile, key, stale: false }), `${key} fits today's source in ${profile}.`);

export async function remove({ client }: HostedCall, profile: string, names: string[]): Promise<CommandResult> {
  const keys = [...new Set(names)];
  let deleted = 0;
  for (const batch of batches(keys)) deleted += (await client.call(deleteKeys, { profile, keys: batch })).deleted;
  const absent = keys.length - deleted;
  const rest = absent > 0 ? ` ${counted(absent, 'name')} matched no key.` : '';
  return { ...oneLine({ deleted }, `Deleted ${counted(deleted, 'key')} from ${profile}.${rest}`), failed: absent > 0 };
}

export const history = ({ client }: HostedCall, profile: string, key: string, options: ListOptions) =>
  listPage(options, (paging) => client.call(keyHistory, { profile, key, ...paging }), 'It has no history.', {
    when: ({ createdAt }) => shortTime(createdAt),
    action: ({ action }) => action,
    by: ({ author }) => author,
    commit: ({ commit }) => shortCommit(commit),
    value: ({ value }) => valueCell(value),
  });
