import type { z } from 'zod';
import { printable } from '../../catalog/report/printable.ts';
import { coverage } from '../../operations/hosted/coverage.ts';
import { declineDraft, submitDraft, translateDraft, updateDraftKeys } from '../../operations/hosted/draft-actions.ts';
import type { draftView } from '../../operations/hosted/draft-view.ts';
import { createDraft, deleteDraft, getDraft, listDrafts } from '../../operations/hosted/drafts.ts';
import { retranslate as retranslateOperation } from '../../operations/hosted/retranslate.ts';
import type { Outcome } from '../command.ts';
import { counted, excerpt, number, paragraphs } from '../text.ts';
import type { Hosted, ListOptions } from './define.ts';
import { hasError, renderMessageFindings } from './keys.ts';
import { listed, shown, table, told, when } from './table.ts';

type Draft = z.output<typeof draftView>;

const headline = ({ id, source, target, status, pendingCount }: Draft) =>
  `${id} (${source} to ${target}) is ${status}, with ${counted(pendingCount, 'string')} pending.`;

function renderEntries(entries: Draft['entries']): string {
  const findings = entries
    .filter((entry) => entry.findings.length > 0)
    .map((entry) => `${excerpt(entry.key, 120)}\n${renderMessageFindings(entry.findings)}`);
  const rows = table(entries, {
    key: ({ key }) => key,
    source: ({ source }) => shown(source),
    now: ({ current }) => shown(current),
    proposed: ({ value }) => shown(value),
    origin: ({ origin }) => origin,
    status: ({ status }) => status,
  });
  return paragraphs(rows, ...findings);
}

export const list = (
  { client }: Hosted,
  options: ListOptions & Pick<z.input<typeof listDrafts.input>, 'target' | 'status'>,
) =>
  listed(
    options,
    (paging) => client.call(listDrafts, { target: options.target, status: options.status, ...paging }),
    'There is no draft.',
    {
      id: ({ id }) => id,
      target: ({ target }) => target,
      status: ({ status }) => status,
      pending: ({ pendingCount, entryCount }) => `${number(pendingCount)}/${number(entryCount)}`,
      by: ({ automatic, createdBy }) => (automatic ? 'the loop' : createdBy),
      updated: ({ updatedAt }) => when(updatedAt),
    },
  );

export async function create({ client }: Hosted, target: string, options: { source?: string }): Promise<Outcome> {
  const source =
    options.source ?? (await client.call(coverage, {})).source.replace(/:.*/, () => target.replace(/^[^:]*/, ''));
  const draft = await client.call(createDraft, { source, target });
  return told(draft, `Opened ${draft.id} for ${draft.target}. Fill it with: localeops drafts translate ${draft.id}`);
}

export async function get({ client }: Hosted, id: string): Promise<Outcome> {
  const json = await client.call(getDraft, { id });
  return { json, text: () => paragraphs(renderEntries(json.entries), headline(json)) };
}

export async function set({ client }: Hosted, id: string, key: string, value: string): Promise<Outcome> {
  const { entries } = await client.call(updateDraftKeys, { id, keys: [{ key, value }] });
  return { json: entries[0], text: () => renderEntries(entries), failed: hasError(entries[0]?.findings) };
}

type Translate = Pick<z.input<typeof translateDraft.input>, 'provider' | 'limit'> & { key?: string[] };

export async function translate({ client }: Hosted, id: string, { key, ...options }: Translate): Promise<Outcome> {
  const json = await client.call(translateDraft, { id, keys: key, ...options });
  const { translated, failed, remaining, stopped } = json;
  const lines = [
    ...failed.map(({ key, reason }) => `${key} failed: ${reason}`),
    `Drafted ${counted(translated, 'string')}${remaining > 0 ? `, with ${number(remaining)} left to translate` : ''}.`,
    stopped ?? `Read it with localeops drafts get ${id}, then: localeops drafts submit ${id}`,
  ];
  return { json, text: () => lines.map(printable).join('\n'), failed: failed.length > 0 || stopped !== null };
}

export async function submit({ client }: Hosted, id: string): Promise<Outcome> {
  const draft = await client.call(submitDraft, { id });
  return told(draft, headline(draft));
}

export async function decline({ client }: Hosted, id: string, { key }: { key?: string[] }): Promise<Outcome> {
  const draft = await client.call(declineDraft, { id, keys: key });
  return told(draft, headline(draft));
}

export const remove = async ({ client }: Hosted, id: string) =>
  told(await client.call(deleteDraft, { id }), `Deleted ${id}.`);

export async function retranslate({ client }: Hosted, { env, ...options }: { env?: string }): Promise<Outcome> {
  const json = await client.call(retranslateOperation, { environment: env, ...options });
  return told(json, `Freed ${counted(json.asked, 'message')}. The next pass drafts what is missing: localeops sync`);
}
