import type { z } from 'zod';
import { printable } from '../../catalog/report/printable.ts';
import {
  createDraft,
  declineDraft,
  deleteDraft,
  type draftView,
  getDraft,
  listDrafts,
  submitDraft,
  translateDraft,
  updateDraftKeys,
} from '../../operations/hosted/drafts.ts';
import { coverage } from '../../operations/hosted/overview.ts';
import { retranslate as retranslateOperation } from '../../operations/hosted/sync.ts';
import type { CommandResult } from '../command.ts';
import { hasError } from '../files/render-findings.ts';
import { counted, excerpt, formatCount, paragraphs } from '../text.ts';
import type { HostedCall, ListOptions } from './define.ts';
import { renderMessageFindings } from './keys.ts';
import { listPage, oneLine, shortTime, table, valueCell } from './table.ts';

type DraftView = z.output<typeof draftView>;

const headline = ({ id, source, target, status, pendingCount }: DraftView) =>
  `${id} (${source} to ${target}) is ${status}, with ${counted(pendingCount, 'string')} pending.`;

function renderEntries(entries: DraftView['entries']): string {
  const findings = entries
    .filter((entry) => entry.findings.length > 0)
    .map((entry) => `${excerpt(entry.key, 120)}\n${renderMessageFindings(entry.findings)}`);
  const rows = table(entries, {
    key: ({ key }) => key,
    source: ({ source }) => valueCell(source),
    now: ({ current }) => valueCell(current),
    proposed: ({ value }) => valueCell(value),
    origin: ({ origin }) => origin,
    status: ({ status }) => status,
  });
  return paragraphs(rows, ...findings);
}

export const list = (
  { client }: HostedCall,
  options: ListOptions & Pick<z.input<typeof listDrafts.input>, 'target' | 'status'>,
) =>
  listPage(
    options,
    (paging) => client.call(listDrafts, { target: options.target, status: options.status, ...paging }),
    'There is no draft.',
    {
      id: ({ id }) => id,
      target: ({ target }) => target,
      status: ({ status }) => status,
      pending: ({ pendingCount, entryCount }) => `${formatCount(pendingCount)}/${formatCount(entryCount)}`,
      by: ({ automatic, createdBy }) => (automatic ? 'the loop' : createdBy),
      updated: ({ updatedAt }) => shortTime(updatedAt),
    },
  );

export async function create(
  { client }: HostedCall,
  target: string,
  options: { source?: string },
): Promise<CommandResult> {
  const source =
    options.source ?? (await client.call(coverage, {})).source.replace(/:.*/, () => target.replace(/^[^:]*/, ''));
  const draft = await client.call(createDraft, { source, target });
  return oneLine(draft, `Opened ${draft.id} for ${draft.target}. Fill it with: localeops drafts translate ${draft.id}`);
}

export async function get({ client }: HostedCall, id: string): Promise<CommandResult> {
  const json = await client.call(getDraft, { id });
  return { json, text: () => paragraphs(renderEntries(json.entries), headline(json)) };
}

export async function set({ client }: HostedCall, id: string, key: string, value: string): Promise<CommandResult> {
  const { entries } = await client.call(updateDraftKeys, { id, keys: [{ key, value }] });
  return { json: entries[0], text: () => renderEntries(entries), failed: hasError(entries[0]?.findings) };
}

type Translate = Pick<z.input<typeof translateDraft.input>, 'provider' | 'limit'> & { key?: string[] };

export async function translate(
  { client }: HostedCall,
  id: string,
  { key, ...options }: Translate,
): Promise<CommandResult> {
  const json = await client.call(translateDraft, { id, keys: key, ...options });
  const { translated, failed, remaining, stopped } = json;
  const lines = [
    ...failed.map(({ key, reason }) => `${key} failed: ${reason}`),
    `Drafted ${counted(translated, 'string')}${remaining > 0 ? `, with ${formatCount(remaining)} left to translate` : ''}.`,
    stopped ?? `Read it with localeops drafts get ${id}, then: localeops drafts submit ${id}`,
  ];
  return { json, text: () => lines.map(printable).join('\n'), failed: failed.length > 0 || stopped !== null };
}

export async function submit({ client }: HostedCall, id: string): Promise<CommandResult> {
  const draft = await client.call(submitDraft, { id });
  return oneLine(draft, headline(draft));
}

export async function decline({ client }: HostedCall, id: string, { key }: { key?: string[] }): Promise<CommandResult> {
  const draft = await client.call(declineDraft, { id, keys: key });
  return oneLine(draft, headline(draft));
}

export const remove = async ({ client }: HostedCall, id: string) =>
  oneLine(await client.call(deleteDraft, { id }), `Deleted ${id}.`);

export async function retranslate(
  { client }: HostedCall,
  { env, ...options }: { env?: string },
): Promise<CommandResult> {
  const json = await client.call(retranslateOperation, { environment: env, ...options });
  return oneLine(json, `Freed ${counted(json.asked, 'message')}. The next pass drafts what is missing: localeops sync`);
}
