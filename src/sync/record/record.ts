import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { unicodeEscape } from '../../catalog/escapes.ts';
import { MAX_BODY_BYTES } from '../../github/markdown.ts';
import { objectId } from '../upload/protocol.ts';
import { pack, shortHash, unpack } from './marks.ts';

/** Strings in a body are always inside a table's row, so none of them can start a line. */
const COMMENT = /^<!-- localeops:record (\{.*\}) -->\r?$/m;
/** Leaves room in the body for the strings that reviewers should see. */
const MAX_BYTES = 45_000;
const MOST_FAILURES = 200;

const marks = z.record(z.string().regex(/^[\w,-]+$/), z.string().regex(/^[\w-]*$/)).transform(unpack);

const schema = z.object({
  version: z.literal(1),
  folder: z.string(),
  /** The head as last written or read, and its base. Its machine values were made for that source, or `madeFor`'s. */
  last: z
    .object({
      commit: objectId,
      base: objectId,
      madeFor: objectId.optional(),
      shared: z.boolean(),
      personal: z.array(z.string()),
    })
    .nullable(),
  /** Keys whose value a person wrote. Null stands for all of them. */
  human: marks.nullable(),
  memory: marks,
  /** The origin of the other values. */
  provider: z.enum(['model', 'pseudo']),
  /** Units that are not drafted again until their source changes. */
  declined: marks,
  /** Units that merged proposals brought. One that has a gap again was reverted. */
  brought: marks.optional(),
  /** The same for keys that they removed. */
  removed: marks.optional(),
  /** People's values that the base overtook: a hash of each, and its start. */
  conflicts: z
    .array(
      z.object({
        locale: z.string(),
        key: z.string(),
        path: z.string(),
        hash: z.string(),
        quote: z.string().nullable(),
      }),
    )
    .optional(),
  failed: z.array(z.tuple([z.string().regex(/^[\w -]+$/), z.int(), z.number().nullable()])),
  paused: z.boolean(),
});

/** All that the proposal rules need to remember where there is no store. It lives in the pull request's body. */
export type ProposalRecord = z.output<typeof schema>;

function parseJson(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A record that is absent or damaged is an empty one, so whatever the branch holds counts as a person's. */
export function readRecord(pull: { body: string; url: string; state: string } | undefined, folder: string) {
  const found = parseJson(COMMENT.exec(pull?.body ?? '')?.[1]);
  if (z.object({ version: z.number().gt(1) }).safeParse(found).success) {
    throw new UserError('failed', `${pull?.url} was written by a newer LocaleOps. Update the Action in this workflow.`);
  }
  const record = schema.safeParse(found).data;
  // Reopening a pull request takes back the pause that closing it began.
  if (record && pull?.state === 'open' && !record.last) record.paused = false;
  if (record?.folder === shortHash(folder)) return record;
  if (record && pull?.state === 'open') {
    const message = `${pull.url} belongs to a localeops.yml in another folder, and a branch has one proposal. List all file sets in one config, or close that pull request.`;
    throw new UserError('invalid_config', message);
  }
  const empty = { last: null, human: {}, memory: {}, provider: 'model', declined: {}, failed: [], paused: false };
  return schema.parse({ version: 1, folder: shortHash(folder), ...empty });
}

const json = ({ human, memory, declined, brought, removed, failed, ...rest }: ProposalRecord) =>
  JSON.stringify({
    ...rest,
    human: human && pack(human),
    memory: pack(memory),
    declined: pack(declined),
    brought: brought?.size ? pack(brought) : undefined,
    removed: removed?.size ? pack(removed) : undefined,
    failed: failed.slice(0, MOST_FAILURES),
    // People's text must not end the comment or its line.
  }).replace(/[<>\u2028\u2029]/g, unicodeEscape);

/** Gives up what matters least first: labels, then which values are a machine's, and at last some declines. */
function shrink(record: ProposalRecord): ProposalRecord {
  if (record.brought || record.removed) return { ...record, brought: undefined, removed: undefined };
  if (record.memory.size > 0) return { ...record, memory: new Set() };
  if (record.human && record.human.size > record.declined.size) return { ...record, human: null };
  return { ...record, declined: new Set([...record.declined].slice(0, Math.floor(record.declined.size * 0.9))) };
}

export function recordComment(record: ProposalRecord): string {
  const text = json(record);
  const canShrink = [record.brought, record.removed, record.memory, record.human, record.declined].some(
    (set) => set?.size,
  );
  return text.length > MAX_BYTES && canShrink ? recordComment(shrink(record)) : `<!-- localeops:record ${text} -->`;
}

/** The body with this record in place of its own. Where both do not fit, the body loses its last lines. */
export function withRecord(body: string, record: ProposalRecord): string {
  const comment = recordComment(record);
  const text = Buffer.from(`${body.replace(COMMENT, '').trimEnd()}\n`);
  const end = text.lastIndexOf('\n', MAX_BODY_BYTES - comment.length - 2);
  return `${text.toString('utf8', 0, Math.max(0, end))}\n\n${comment}`;
}
