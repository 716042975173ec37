import { z } from 'zod';
import type { Caller } from '../../access/caller.ts';
import { UserError } from '../../catalog/errors.ts';
import { FINDING_CODES } from '../../catalog/finding.ts';
import { MAX_KEY_LENGTH, MAX_VALUE_BYTES } from '../../catalog/limits.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
import type { Profile, Time } from '../../store/records.ts';
import type { ProjectStore, Range, Slice } from '../../store/store.ts';
import { transact, type UnitOfWork } from '../../sync/work/unit-of-work.ts';

const MAX_PER_PAGE = 200;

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

export const chunkName = text
  .max(200)
  .refine(
    (name) => name.split('/').every((part) => /^[^\p{Cc}\\]+$/u.test(part) && !/^\.\.?$/.test(part)),
    'must be a name such as index or views/settings',
  )
  .describe('A group of keys that is delivered together');

export const profileRef = z.string().describe('A profile, such as fr:prod');

export const time = z.iso.datetime();
export const iso = (at: Time): string => new Date(at).toISOString();

export const deleted = z.object({ deleted: z.literal(true) });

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

export function sliceOf<Item>(items: readonly Item[], paging: Paging): Slice<Item> {
  const { offset, limit } = rangeOf(paging);
  return { items: items.slice(offset, offset + limit), total: items.length };
}

export function list<Item, View>({ items, total }: Slice<Item>, paging: Paging, view: (item: Item) => View) {
  const { offset, limit } = rangeOf(paging);
  return { data: items.map(view), meta: { total, page: paging.page, perPage: limit, hasMore: offset + limit < total } };
}

export async function findProfile(project: ProjectStore, text: string): Promise<Profile> {
  const name = parseProfileName(text)?.name;
  const profile = name && (await project.profile(name));
  if (!profile) throw new UserError('not_found', `This project has no profile "${text}".`);
  return profile;
}

export async function profileNames(project: ProjectStore): Promise<(id: string) => string> {
  const names = new Map((await project.profiles()).map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? id;
}

/** Makes a change in the caller's name. */
export const change = <Result>(
  { project, actor }: Caller,
  plan: (work: UnitOfWork) => Promise<Result>,
): Promise<Result> => transact(project, { author: actor }, plan);
