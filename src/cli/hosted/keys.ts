import colors from 'picocolors';
import { UserError } from '../../catalog/errors.ts';
import type { MessageFinding } from '../../catalog/finding.ts';
import { printable } from '../../catalog/report/printable.ts';
import { deleteKeys, upsertKeys } from '../../operations/hosted/bulk.ts';
import { listKeys } from '../../operations/hosted/key-list.ts';
import type { KeyView } from '../../operations/hosted/key-view.ts';
import { createKey, getKey, keyHistory, updateKey } from '../../operations/hosted/keys.ts';
import { batches } from '../../operations/transfer/send.ts';
import type { Outcome } from '../command.ts';
import { counted, paragraphs } from '../text.ts';
import type { Hosted, ListOptions } from './define.ts';
import { aligned, listed, shortCommit, shown, told, when } from './table.ts';

type Finding = Pick<MessageFinding, 'severity' | 'code' | 'message'>;
type Checked = KeyView & { findings?: Finding[] };

/** Names that a route's path cannot carry. */
const isPathless = (key: string) => /^(?:\.\.?|bulk)$/.test(key);

const stateOf = ({ stale, edited, withheld, updatedAt }: KeyView) =>
  [updatedAt === null && 'missing', stale && 'stale', edited && 'edited', withheld !== null && 'withheld']
    .filter(Boolean)
    .join(', ');

export const hasError = (findings: readonly Finding[] = []): boolean =>
  findings.some(({ severity }) => severity === 'error');

export const renderMessageFindings = (findings: readonly Finding[] = []): string =>
  findings
    .map(({ severity, code, message }) => {
      const paint = severity === 'error' ? colors.red : colors.yellow;
      return `${paint(severity)} ${colors.dim(code)}  ${printable(message)}`;
    })
    .join('\n');

function renderKey(key: Checked): string {
  const facts = [
    ['Key', key.key],
    ['Chunk', key.chunk],
    ['Description', key.description ?? ''],
    ['State', stateOf(key)],
    ['Withheld', key.withheld ?? ''],
    ['Updated', `${when(key.updatedAt)} by ${key.updatedBy}`],
  ];
  const value = key.value.split('\n').map(printable).join('\n');
  return paragraphs(value, aligned(facts.filter(([, fact]) => fact)).join('\n'), renderMessageFindings(key.findings));
}

async function find({ client }: Hosted, profile: string, key: string): Promise<KeyView | undefined> {
  return (await client.call(listKeys, { profile, key })).data[0];
}

async function read(call: Hosted, profile: string, key: string): Promise<Checked> {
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

export function list({ client }: Hosted, profile: string, { chunk, search: q, missing, stale, ...options }: Filters) {
  const fetch = (paging: object) => client.call(listKeys, { profile, chunk, q, missing, stale, ...paging });
  return listed(options, fetch, 'No key matches.', {
    key: ({ key }) => key,
    value: ({ value, updatedAt }) => shown(updatedAt === null ? null : value),
    state: stateOf,
  });
}

export async function get(call: Hosted, profile: string, key: string): Promise<Outcome> {
  const json = await read(call, profile, key);
  return { json, text: () => renderKey(json) };
}

async function write(call: Hosted, profile: string, edit: { key: string; value: string }): Promise<Checked> {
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
  call: Hosted,
  profile: string,
  key: string,
  value: string,
  details: object,
): Promise<Outcome> {
  const json = await write(call, profile, { key, value, ...details });
  const failed = hasError(json.findings);
  const note = failed ? 'It is saved, but cannot go live until it passes the checks.' : '';
  return { json, text: () => paragraphs(renderKey(json), note), failed };
}

export const confirm = async ({ client }: Hosted, profile: string, key: string) =>
  told(await client.call(updateKey, { profile, key, stale: false }), `${key} fits today's source in ${profile}.`);

export async function remove({ client }: Hosted, profile: string, names: string[]): Promise<Outcome> {
  const keys = [...new Set(names)];
  let deleted = 0;
  for (const batch of batches(keys)) deleted += (await client.call(deleteKeys, { profile, keys: batch })).deleted;
  const absent = keys.length - deleted;
  const rest = absent > 0 ? ` ${counted(absent, 'name')} matched no key.` : '';
  return { ...told({ deleted }, `Deleted ${counted(deleted, 'key')} from ${profile}.${rest}`), failed: absent > 0 };
}

export const history = ({ client }: Hosted, profile: string, key: string, options: ListOptions) =>
  listed(options, (paging) => client.call(keyHistory, { profile, key, ...paging }), 'It has no history.', {
    when: ({ createdAt }) => when(createdAt),
    action: ({ action }) => action,
    by: ({ author }) => author,
    commit: ({ commit }) => shortCommit(commit),
    value: ({ value }) => shown(value),
  });
