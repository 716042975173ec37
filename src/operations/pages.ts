import type { z } from 'zod';
import type { Client } from './client.ts';
import { listProfiles } from './hosted/profiles.ts';
import { MAX_PER_PAGE } from './hosted/shared.ts';

export interface Page<Item> {
  data: Item[];
  meta: { total: number; page: number; perPage: number; hasMore: boolean };
}

export async function allPages<Item>(
  fetch: (paging: { page: number; perPage: number }) => Promise<Page<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (let page = 1; ; page++) {
    const { data, meta } = await fetch({ page, perPage: MAX_PER_PAGE });
    items.push(...data);
    if (!meta.hasMore) return items;
  }
}

export const allProfiles = (
  client: Client,
  signal?: AbortSignal,
): Promise<z.output<typeof listProfiles.output>['data']> =>
  allPages((paging) => client.call(listProfiles, paging, { signal }));
