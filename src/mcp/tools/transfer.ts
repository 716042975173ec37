import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { parseInput } from '../../operations/define.ts';
import { MAX_BULK_KEYS, upsertKeys } from '../../operations/hosted/bulk.ts';
import { listKeys } from '../../operations/hosted/keys.ts';
import { exportProfile } from '../../operations/hosted/profiles.ts';
import { listOf, MAX_PER_PAGE, profileRef } from '../../operations/hosted/shared.ts';
import { pull, push } from '../../operations/transfer.ts';
import { fileTool, hostedTool, paging, type Tool, tool } from '../tool.ts';

const inlineKey = z.object({
  key: z.string(),
  value: z.string(),
  description: z.string().nullish(),
  chunk: z.string().optional(),
});

const pushInline: Tool = {
  ...hostedTool(upsertKeys, { name: 'i18n_push_keys', proposes: true }),
  input: upsertKeys.input.extend({ keys: z.array(inlineKey).max(MAX_BULK_KEYS) }),
};

const pullInline = tool({
  name: 'i18n_pull_keys',
  description: "Get a page of a profile's keys and values, in the form that i18n_push_keys takes.",
  scope: 'read',
  covers: [exportProfile],
  input: z.strictObject({
    profile: profileRef,
    chunk: z.string().optional(),
    ...paging,
    per_page: paging.per_page.unwrap().default(50).describe(`Capped at ${MAX_PER_PAGE}`),
  }),
  output: z.object({ keys: z.array(inlineKey), meta: listOf(inlineKey).shape.meta }),
  async run({ call }, { per_page: perPage, ...input }) {
    const { data, meta } = await call(listKeys, { ...input, perPage });
    return { keys: data.map((key) => ({ ...key, description: key.description ?? undefined })), meta };
  },
});

function withoutDefault(schema: z.ZodType): z.ZodType {
  const inner = schema instanceof z.ZodDefault ? z.optional(schema.unwrap()) : schema.optional();
  return schema.description ? inner.describe(schema.description) : inner;
}

/** One tool that works on inline keys when it is given a profile, and else on the working tree. */
function inlineOrOnFiles(inline: Tool, files: Tool, output: z.ZodRawShape = {}): Tool {
  const fields = Object.entries<z.ZodType>({ ...inline.input.shape, ...files.input.shape });
  return {
    ...files,
    name: inline.name,
    description: `With \`profile\`: ${inline.description} Without it: ${files.description}`,
    proposes: inline.proposes,
    input: z.strictObject(Object.fromEntries(fields.map(([name, schema]) => [name, withoutDefault(schema)]))),
    output: z.object({ ...inline.output.partial().shape, ...files.output.partial().shape, ...output }),
    run(context, given) {
      const [chosen, how] = given.profile === undefined ? [files, 'needs'] : [inline, 'does not go with'];
      const stray = Object.keys(given).find((name) => !(name in chosen.input.shape));
      if (stray) throw new UserError('invalid_input', `${stray} ${how} profile. Leave profile out only to use files.`);
      return chosen.run(context, parseInput(chosen.input, given));
    },
  };
}

const ON_FILES = { scope: 'write', idempotent: true, rename: { keys: 'key_globs' } } as const;
const errors = z.array(z.object({ key: z.string().optional(), file: z.string().optional(), message: z.string() }));

export const TRANSFER_TOOLS: Tool[] = [
  inlineOrOnFiles(pushInline, fileTool(push, ON_FILES), { errors }),
  pushInline,
  inlineOrOnFiles(pullInline, fileTool(pull, ON_FILES)),
  pullInline,
];
