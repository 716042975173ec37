import { z } from 'zod';
import { locale } from '../catalog/config/fields.ts';
import { normalize } from '../catalog/config/normalize.ts';
import { configSchema } from '../catalog/config/schema.ts';
import type { Config } from '../catalog/config/types.ts';
import { canonicalLocale } from '../catalog/locale.ts';
import { SYNTAX_NAMES } from '../catalog/syntaxes/index.ts';
import { digest } from '../store/ids.ts';
import type { ProjectStore } from '../store/store.ts';
import type { UnitOfWork } from './work/unit-of-work.ts';

const word = z.string().min(1).max(1000);
const words = z.array(word).max(10_000);

export const glossaryTerm = z.discriminatedUnion('policy', [
  z.object({ term: z.string().min(1), policy: z.literal('keep') }),
  z.object({
    term: z.string().min(1),
    policy: z.literal('translate_as'),
    translations: z.record(z.string(), z.string()),
  }),
]);

const settings = z.object({
  source: locale.overwrite((name) => canonicalLocale(name) ?? name),
  checks: z.record(word, z.enum(['error', 'warning', 'off']).optional()),
  placeholders: words,
  ignore: words,
  glossary: z.array(glossaryTerm).max(10_000),
});

const keyFacts = z.object({
  key: z.string(),
  place: z
    .string()
    .regex(/^[-\d,]+$/)
    .optional()
    .describe("The lengths of its path's parts, negative for a list's position"),
  placeholders: z.array(z.string()).readonly().optional(),
  format: word.optional(),
  countsWholeNumbers: z.literal(true).optional(),
});

const chunkWriting = z.object({
  chunk: z.string(),
  syntax: z.enum(SYNTAX_NAMES),
  conventions: z.object({
    library: word.optional(),
    isGuess: z.boolean().optional(),
    delimiters: z
      .array(z.tuple([word, word]).readonly())
      .max(20)
      .readonly()
      .optional(),
    learned: z.array(z.string()).readonly().optional(),
  }),
  keys: z
    .array(keyFacts)
    .describe("What the source file says of keys beside their text. Unlisted ones go with the chunk's first item"),
});

/** What the checks need of a config and its source files, for an environment that no branch feeds. */
export const pushedRules = settings.extend({ writing: z.array(chunkWriting) });

export type PushedRules = z.output<typeof pushedRules>;
export type ChunkWriting = PushedRules['writing'][number];

/** Most requests need only the settings, so the writing, which may be large, is a note of its own. */
const settingsNote = (environment: string) => `rules:${environment}`;
const writingNote = (environment: string) => `writing:${environment}`;

const storedSettings = settings.extend({ writingVersion: z.string() }).optional();

/** An environment that Git feeds goes by Git's config, whatever was pushed to it before. */
export async function pushedSettings(project: ProjectStore, environment: string) {
  const stored = storedSettings.parse((await project.note(settingsNote(environment))) ?? undefined);
  return stored && !(await project.envState(environment)) ? stored : undefined;
}

export async function readPushedRules(project: ProjectStore, environment: string): Promise<PushedRules | undefined> {
  const stored = await pushedSettings(project, environment);
  return stored && pushedRules.parse({ ...stored, writing: await project.note(writingNote(environment)) });
}

export function savePushedRules(work: UnitOfWork, environment: string, { writing, ...rest }: PushedRules): void {
  const value = { version: 1, ...rest, writingVersion: digest(JSON.stringify(writing)) };
  work.put('notes', { name: settingsNote(environment), value, expiresAt: null });
  work.put('notes', { name: writingNote(environment), value: writing, expiresAt: null });
}

let defaults: Config | undefined;

export function defaultConfig(): Config {
  defaults ??= normalize(configSchema.parse({ source: 'en', files: [{ path: '{locale}.json' }] }));
  return defaults;
}

/** The config of strings that Git does not feed: what `push` sent, and every other setting at its default. */
export async function plainConfig(project: ProjectStore, environment: string): Promise<Config> {
  const [config, pushed] = [defaultConfig(), await pushedSettings(project, environment)];
  if (!pushed) return config;
  const { source, checks, placeholders, ignore, glossary } = pushed;
  return { ...config, source, checks, placeholders, ignore, translate: { ...config.translate, glossary } };
}
