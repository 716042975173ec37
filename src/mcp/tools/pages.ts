import { z } from 'zod';
import { groupBy } from '../../catalog/group.ts';
import { listOf, pageOf as restPageOf } from '../../operations/hosted/shared.ts';

type Paging = { page: number; per_page: number };
type Coded = { code: string; severity: string };

export const { meta } = listOf(z.string()).shape;
export const codes = z.record(z.string(), z.int()).describe('How many findings each code has');

export const pageOf = <Item>(items: readonly Item[], { page, per_page: perPage }: Paging) =>
  restPageOf(items, { page, perPage });

/** A page of the findings, errors first, with a count for each code. */
export function findingsPage<Finding extends Coded>(all: readonly Finding[], input: Paging & { code?: string }) {
  const wanted = all.filter(({ code }) => (input.code ?? code) === code);
  const errorsFirst = wanted.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const { data: findings, meta } = pageOf(errorsFirst, input);
  const counts = [...groupBy(all, ({ code }) => code)].map(([code, same]) => [code, same.length] as const);
  return { codes: Object.fromEntries(counts), findings, meta };
}
