import * as z from 'zod';
import { PROVIDER_NAMES } from '../../catalog/config/providers.ts';
import { UserError } from '../../catalog/errors.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { readSources, type SourceCatalog } from '../../catalog/report/files.ts';
import { inMemory, openWorkspace } from '../../git/worktree/workspace.ts';
import { unitMatcher } from '../../sync/planner/needs.ts';
import { withLocales } from '../../sync/worktree/locales.ts';
import { translateFiles, type Watch } from '../../sync/worktree/run.ts';
import { readSourcePast } from '../../sync/worktree/translations.ts';
import { parentLocale } from '../../translate/parent.ts';
import { createTranslator, providerName } from '../../translate/provider.ts';
import type { Definition } from '../define.ts';
import { type FilesContext, findingsSchema } from './shared.ts';

const provider = z.enum(PROVIDER_NAMES);

const input = z.strictObject({
  locales: z.array(z.string()).optional().describe('Only these locales. A new one gets its files.'),
  keys: z.array(z.string()).optional().describe('Only keys that match one of these globs, in which * crosses dots.'),
  provider: provider.optional().describe('In place of translate.provider.'),
  limit: z.int().min(0).optional().describe('The most strings to send to the provider, in place of translate.limit.'),
  dryRun: z.boolean().default(false).describe('Say what would be done; write nothing and call no model.'),
});

const tokens = z.object({ input: z.number(), output: z.number() });
const count = z.int();
const notes = z.array(z.object({ file: z.string(), locale: z.string(), key: z.string(), message: z.string() }));

const output = z.object({
  provider,
  dryRun: z.boolean(),
  locales: z.record(
    z.string(),
    z.object({
      rename: count,
      memory: count,
      model: count,
      pseudo: count,
      unchanged: count.describe('Stale translations whose new translation is the same text.'),
      failed: count,
      remaining: count,
    }),
  ),
  strings: count.describe('How many strings were meant for the provider. A plural group is one.'),
  limit: count,
  overLimit: count.describe('How many strings the limit held back.'),
  estimate: tokens.optional().describe('The tokens that a dry run expects.'),
  usage: tokens,
  files: z.array(z.string()).describe('The files that were written.'),
  unlisted: z.array(z.string()).describe("Locales that the config's list of locales lacks."),
  failures: notes,
  warnings: notes.describe('Drafts that were written, but may not follow the glossary.'),
  findings: findingsSchema.describe('The files that could not be read or written.'),
  stopped: z.object({ reason: z.string(), message: z.string() }).optional().describe('Why the run ended early.'),
});

export type TranslateResult = z.output<typeof output>;

async function open({ dir, env }: FilesContext, request: z.output<typeof input>) {
  const whole = await openWorkspace(dir, env);
  const named = request.locales?.length ? await withLocales(whole, request.locales) : whole;
  const { locales } = named.layout;
  const parents = locales.flatMap((locale) => parentLocale(locale, whole.layout.locales) ?? []);
  const workspace = parents.every((parent) => locales.includes(parent))
    ? named
    : await withLocales(whole, [...locales, ...parents]);
  const translate = { ...whole.config.translate, provider: request.provider ?? whole.config.translate.provider };
  const config = { ...whole.config, translate };
  return { workspace: { ...(request.dryRun ? inMemory(workspace) : workspace), config }, chosen: locales };
}

function unitFilter(sources: readonly SourceCatalog[], globs: readonly string[] = []): (unit: Unit) => boolean {
  if (globs.length === 0) return () => true;
  const wants = unitMatcher(globs);
  if (sources.some(({ state, index }) => state === 'unreadable' || index.units.some(wants))) return wants;
  const example = sources.find(({ index }) => index.units.length > 0)?.index.units[0]?.id;
  const fix = example ? ` Give a whole key such as ${example}, or use * for a part of one.` : '';
  throw new UserError('invalid_input', `No source key matches ${globs.join(' or ')}.${fix}`);
}

export const translate: Definition<FilesContext & Watch, typeof input, typeof output> = {
  name: 'translate',
  summary: 'Fill missing and stale keys in the working tree.',
  input,
  output,
  async run(context, request) {
    const { workspace, chosen } = await open(context, request);
    const { config } = workspace;
    const sources = readSources(workspace);
    const wants = unitFilter(sources, request.keys);
    const translator = createTranslator(config, context.env);
    const limit = request.limit ?? config.translate.limit;
    const past = await readSourcePast(workspace, sources);
    const run = { ...context, translator, locales: chosen, limit, wants, dryRun: request.dryRun };
    const { tally, tasks, outcome, overLimit } = await translateFiles(workspace, past, run);

    const { locales, usage, failures, warnings, findings } = tally;
    return {
      provider: providerName(config, context.env),
      dryRun: request.dryRun,
      locales,
      strings: tasks.reduce((sum, { gaps }) => sum + gaps.length, 0),
      limit,
      overLimit,
      estimate: request.dryRun ? translator?.estimate(tasks) : undefined,
      usage,
      files: request.dryRun ? [] : [...tally.files].sort(),
      unlisted: chosen.filter((locale) => config.locales && !config.locales.includes(locale)),
      failures,
      warnings,
      findings,
      stopped: outcome?.kind === 'stopped' ? { reason: outcome.reason, message: outcome.message } : undefined,
    };
  },
};
