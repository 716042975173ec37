import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { fold } from '../../hosted/search.ts';
import { listConflicts } from '../../operations/hosted/conflicts.ts';
import { getDraft, listDrafts } from '../../operations/hosted/drafts.ts';
import { listFlags } from '../../operations/hosted/flags/file.ts';
import { SECTION_OPERATIONS } from '../../operations/hosted/flags/index.ts';
import { listAttributes } from '../../operations/hosted/flags/items.ts';
import { getKey, listKeys } from '../../operations/hosted/keys.ts';
import { getProfile, listChunks, listProfiles } from '../../operations/hosted/profiles.ts';
import { listReleases } from '../../operations/hosted/releases.ts';
import { MAX_PER_PAGE } from '../../operations/hosted/shared.ts';
import { whoami } from '../../operations/hosted/whoami.ts';
import { allPages } from '../../operations/pages.ts';
import { paging, type Tool, type ToolContext, tool } from '../tool.ts';

const FLAG_KINDS = ['gates', 'configs', 'experiments', 'events', 'metrics', 'universes', 'attributes'] as const;
const KINDS = ['profiles', 'chunks', 'keys', 'drafts', 'releases', 'conflicts', 'sdk_keys', ...FLAG_KINDS] as const;
const NAMING_FIELDS = ['id', 'name', 'key', 'target', 'profile', 'status', 'commit'];

type Kind = (typeof KINDS)[number];
type Call = ToolContext['call'];
type Item = Record<string, unknown>;

const item = z.record(z.string(), z.unknown());

const profileArgument = z
  .string()
  .optional()
  .describe('Such as fr:prod. For chunks, keys and releases, the default is the source profile');

async function orSource(call: Call, profile: string | undefined): Promise<string> {
  const name = profile ?? (await call(whoami, {})).source;
  if (name) return name;
  throw new UserError('invalid_input', 'profile: name one, such as fr:prod. i18n_list_profiles lists them.');
}

const isFlagKind = (kind: string): kind is (typeof FLAG_KINDS)[number] => FLAG_KINDS.some((each) => each === kind);

/** Keys are too many to be fetched whole, so they are not here. */
const LISTERS: Record<
  Exclude<Kind, 'keys' | (typeof FLAG_KINDS)[number]>,
  (call: Call, profile?: string) => Promise<Item[]>
> = {
  profiles: (call) => allPages((page) => call(listProfiles, page)),
  async chunks(call, given) {
    const profile = await orSource(call, given);
    return (await allPages((page) => call(listChunks, { profile, ...page }))).map((chunk) => ({ ...chunk, profile }));
  },
  drafts: (call, target) => allPages((page) => call(listDrafts, { target, ...page })),
  conflicts: (call, profile) => allPages((page) => call(listConflicts, { profile, ...page })),
  async releases(call, given) {
    const profile = await orSource(call, given);
    return (await allPages((page) => call(listReleases, { profile, ...page }))).map(({ chunks, ...rest }) => rest);
  },
  sdk_keys: async (call) => (await call(whoami, {})).publicKeys.map((key) => ({ key })),
};

async function everything(call: Call, given: string | undefined): Promise<Item[]> {
  const hasProfile = Boolean(given ?? (await call(whoami, {})).source);
  const items: Item[] = [];
  for (const [kind, list] of Object.entries(LISTERS)) {
    if (!hasProfile && (kind === 'chunks' || kind === 'releases')) continue;
    items.push(...(await list(call, given)).map((each) => ({ kind, ...each })));
  }
  // A server from before there were flags has no such route, and the attributes that are always there are no news.
  const flags = await call(listFlags, {}).catch(() => undefined);
  for (const kind of flags?.release || flags?.pending ? FLAG_KINDS : [])
    items.push(...(flags?.[kind] ?? []).map((each) => ({ kind, ...each })));
  return items;
}

const itemsOf = async (call: Call, kind: Exclude<Kind, 'keys'>, profile: string | undefined): Promise<Item[]> =>
  isFlagKind(kind) ? (await call(listFlags, {}))[kind] : LISTERS[kind](call, profile);

/** A cursor keeps its page size, so that a changed `limit` can neither skip nor repeat items. */
function placeOf(cursor: string | undefined, limit: number): { page: number; perPage: number } {
  if (cursor === undefined) return { page: 1, perPage: Math.min(limit, MAX_PER_PAGE) };
  const [, page, perPage] = /^p([1-9]\d{0,8})n([1-9]\d{0,2})$/.exec(cursor) ?? [];
  if (!page) throw new UserError('invalid_input', 'cursor: give the next_cursor of the last answer, or leave it out.');
  return { page: Number(page), perPage: Number(perPage) };
}

const listResources = tool({
  name: 'list_resources',
  description:
    "List the project's profiles, chunks, keys, drafts, releases, open conflicts, sdk_keys (the public keys that apps use), or a section of its flags file. `all` is every kind but keys. To find a text, use i18n_search_keys.",
  scope: 'read',
  covers: [
    listChunks,
    listDrafts,
    listReleases,
    listConflicts,
    listAttributes,
    ...Object.values(SECTION_OPERATIONS).map(({ list }) => list),
  ],
  input: z.strictObject({
    kind: z.enum([...KINDS, 'all']).default('all'),
    profile: profileArgument,
    search: z.string().optional().describe('Plain text in a name, id or status, or in the value of a key'),
    limit: paging.per_page,
    cursor: z.string().optional().describe('The next_cursor of the last answer'),
  }),
  output: z.object({ kind: z.string(), items: z.array(item), total: z.int(), next_cursor: z.string().nullable() }),
  async run({ call }, { kind, profile, search, limit, cursor }) {
    const { page, perPage } = placeOf(cursor, limit);
    const answer = (items: Item[], total: number) => {
      return { kind, items, total, next_cursor: page * perPage < total ? `p${page + 1}n${perPage}` : null };
    };
    if (kind === 'keys') {
      const { data, meta } = await call(listKeys, { profile: await orSource(call, profile), q: search, page, perPage });
      return answer(data, meta.total);
    }
    const found = (await (kind === 'all' ? everything(call, profile) : itemsOf(call, kind, profile))).filter(
      (each) => !search || NAMING_FIELDS.some((field) => fold(String(each[field] ?? '')).includes(fold(search))),
    );
    return answer(found.slice((page - 1) * perPage, page * perPage), found.length);
  },
});

/** A key's id is a digest, so only the list leads from it to the name. */
async function findKey(call: Call, profile: string, nameOrId: string) {
  const listed = /^key_[\w-]{20}$/.test(nameOrId) ? await allPages((page) => call(listKeys, { profile, ...page })) : [];
  return call(getKey, { profile, key: listed.find(({ id }) => id === nameOrId)?.key ?? nameOrId });
}

const getResource = tool({
  name: 'get_resource',
  description:
    "Get one profile, chunk, key (with the checks' findings), draft (with a page of its entries beside their source), release, open conflict, public key, or item of the flags file (with its history).",
  scope: 'read',
  covers: [getProfile, getKey, getDraft, ...Object.values(SECTION_OPERATIONS).map(({ get }) => get)],
  input: z.strictObject({
    // One thing is as naturally asked for in the singular.
    kind: z.preprocess((kind) => KINDS.find((each) => each === `${kind}s`) ?? kind, z.enum(KINDS)),
    name_or_id: z.string().min(1),
    profile: profileArgument,
    ...paging,
  }),
  output: z.object({ kind: z.string(), item }),
  async run({ call }, { kind, name_or_id: name, profile, page, per_page: perPage }) {
    if (kind === 'keys') return { kind, item: await findKey(call, await orSource(call, profile), name) };
    if (kind === 'profiles' && name.includes(':')) return { kind, item: await call(getProfile, { profile: name }) };
    if (kind === 'drafts') {
      const draft = await call(getDraft, { id: name, page, perPage });
      const hasMore = page * Math.min(perPage, MAX_PER_PAGE) < draft.entryCount;
      return { kind, item: draft, next: hasMore ? `For more entries, call again with page: ${page + 1}.` : undefined };
    }
    if (isFlagKind(kind) && kind !== 'attributes')
      return { kind, item: await call(SECTION_OPERATIONS[kind].get, { name }) };
    const found = (await itemsOf(call, kind, profile)).find((each) => [each.id, each.name ?? each.key].includes(name));
    if (found) return { kind, item: found };
    const fix = kind === 'chunks' || kind === 'releases' ? ' Give the profile that it is in.' : '';
    throw new UserError('not_found', `None of the ${kind} is "${name}".${fix}`);
  },
});

export const BROWSE_TOOLS: Tool[] = [listResources, getResource];
