import { z } from 'zod';
import type { Caller } from '../../access/caller.ts';
import { FINDING_CODES } from '../../catalog/finding.ts';
import { MAX_KEY_LENGTH, MAX_VALUE_BYTES } from '../../catalog/limits.ts';
import type { Range, Slice } from '../../store/store.ts';
import { slice } from '../../store/store.ts';
import type { UnitOfWork } from '../../sync/work/unit-of-work.ts';
import { transactWithinPlan } from '../../sync/work/within-plan.ts';

export const MAX_PER_PAGE = 200;

/** Text that every database and file format can hold. */
export const text = z.string().refine((value) => !/[\0\p{Cs}]/u.test(value), 'holds a NUL or half of a surrogate pair');

export const keyName = text
  .min(1, 'must not be empty')
  .max(MAX_KEY_LENGTH, `is longer than the limit of ${MAX_KEY_LENGTH} characters`)
  .describe("A string's name, such as cart.title");

export const keyValue = text.refine(
  (value) => Buffer.byteLength(value) <= MAX_VALUE_BYTES,
  'is larger than the limit of 64 KiB',
);

export const expectedValue = keyValue
  .nullish()
  .describe(
    'The value that you saw, or null for none. If it is another by now, nothing is written and the answer is 409',
  );

export const chunkName = text
  .max(200)
  .refine(
    (name) => name.split('/').every((part) => /^[^\p{Cc}\\]+$/u.test(part) && !/^\.\.?$/.test(part)),
    'must be a name such as index or views/settings',
  )
  .describe('A group of keys that is delivered together');

export const profileRef = z.string().describe('A profile, such as fr:prod');

export const time = z.iso.datetime();

export const deleted = z.object({ deleted: z.literal(true) });
export const asDeleted = () => ({ deleted: true as const });

export const messageFinding = z.object({
  severity: z.enum(['error', 'warning']),
  code: z.enum(FINDING_CODES),
  key: z.string(),
  message: z.string(),
});

export const paging = {
  page: z.int().min(1).max(1e9).default(1),
  perPage: z.int().min(1).default(50).describe(`Capped at ${MAX_PER_PAGE}`),
};

type Paging = { page: number; perPage: number };

export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({
    data: z.array(item),
    meta: z.object({ total: z.int(), page: z.int(), perPage: z.int(), hasMore: z.boolean() }),
  });

export function rangeOf({ page, perPage }: Paging): Range {
  const limit = Math.min(perPage, MAX_PER_PAGE);
  return { offset: (page - 1) * limit, limit };
}

export const sliceOf = <Item>(items: readonly Item[], paging: Paging) => slice(items, rangeOf(paging));

export function list<Item, View>({ items, total }: Slice<Item>, paging: Paging, view: (item: Item) => View) {
  const { offset, limit } = rangeOf(paging);
  return { data: items.map(view), meta: { total, page: paging.page, perPage: limit, hasMore: offset + limit < total } };
}

/** A slice whose items need no view. */
export const listAsIs = <Item>(items: Slice<Item>, paging: Paging) => list(items, paging, (item) => item);

/** One page of a list that is in memory. */
export const pageOf = <Item>(items: readonly Item[], paging: Paging) => listAsIs(sliceOf(items, paging), paging);

/** Makes a change in the caller's name. */
export const change = <Result>(
  { project, actor }: Caller,
  plan: (work: UnitOfWork) => Promise<Result>,
): Promise<Result> => transactWithinPlan(project, actor, plan);
