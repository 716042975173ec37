import * as z from 'zod';
import { FINDING_CODES } from '../finding.ts';
import { LIBRARY_NAMES, libraryNamed } from '../libraries/index.ts';
import { SYNTAX_NAMES } from '../syntaxes/index.ts';
import {
  branchFault,
  flagsFault,
  locale,
  matching,
  patternFault,
  proposalBranchFault,
  SPELLING,
  sourceFault,
  text,
  withoutDotSlash,
} from './fields.ts';
import { pathFault } from './paths.ts';
import { PROVIDER_NAMES } from './providers.ts';
import { runtimeSettings, site } from './runtime.ts';

const delimiter = z.string().min(1).max(20);

const fileSet = z.strictObject({
  path: text(patternFault).describe(
    'Where the files are, with {locale} and optionally {chunk}, which may span folders. A string catalog has no {locale}.',
  ),
  source: text(sourceFault)
    .optional()
    .describe(
      'The source file, where it does not fit path. It may hold {chunk}. Or "keys", where each key is its text.',
    ),
  library: text((name) =>
    libraryNamed(name) ? undefined : `is no known library. Give one of ${LIBRARY_NAMES.join(', ')}, or leave it out`,
  )
    .optional()
    .describe('The library that reads these files, with its major version, as in vue-i18n@8.'),
  syntax: z.enum(SYNTAX_NAMES).optional().describe("The message syntax. Default: the library's, else detected."),
  locales: z.array(locale).optional().describe("This set's own target locales. Default: the project's."),
  delimiters: z
    .array(z.tuple([delimiter, delimiter]))
    .max(20)
    .optional()
    .describe('Further placeholders, each as the text that opens it and the text that closes it.'),
  chunk: matching(
    /^(?:[\p{L}\p{N}_@-]|\{chunk\})(?:[\p{L}\p{N}_@-]|\{chunk\}|[./](?![./]|$))*$/u,
    'is no chunk name. Use letters, digits, - and _, with single dots or slashes between them',
  )
    .optional()
    .describe('The group in which these keys are delivered. May hold {chunk}. Default: {chunk}, else index.'),
  prefix: z
    .string()
    .max(200)
    .optional()
    .describe('Put before each key. May hold {chunk}. Default: "<chunk>." for a {chunk} path other than index.'),
  exclude: z
    .array(text((path) => pathFault(withoutDotSlash(path))))
    .default([])
    .describe('Files or folders to leave alone. * and {locale} stand for any text.'),
});

const glossaryTerm = z
  .object({
    term: z.string().min(1).describe('The term as the source writes it.'),
    policy: z
      .enum(['keep', 'translate_as'])
      .describe('keep: never translated. translate_as: as given for each locale.'),
  })
  .catchall(z.string().min(1));

const localeDrafting = z.strictObject({
  instructions: z.string().optional().describe('What a translator into this locale should also know.'),
  backfill: z.int().min(0).optional().describe('The most drafts for older gaps in this locale that await review.'),
});

export const translateSettings = z.strictObject({
  provider: z
    .enum(PROVIDER_NAMES)
    .optional()
    .describe('Who drafts translations. Default: anthropic when a key is set, else none.'),
  model: matching(/^(?!.*\/\/)[\w.:@/-]+$/, 'is no model name. Give one such as claude-sonnet-5-5')
    .default('claude-sonnet-5-5')
    .describe('The model that drafts.'),
  effort: z
    .enum(['low', 'medium', 'high', 'xhigh', 'max'])
    .optional()
    .describe('How much the model reasons before it answers.'),
  instructions: z.string().optional().describe('What a translator should know about the product and its tone.'),
  limit: z.int().min(0).default(5000).describe('The most strings sent to the model in one pass.'),
  backfill: z
    .int()
    .min(0)
    .default(500)
    .describe('The most drafts for older gaps that await review at once. 0 turns backfill off.'),
  glossary: z.array(glossaryTerm).default([]).describe('Terms to keep, or to translate in one way.'),
  locales: z.record(locale, localeDrafting).optional().describe('Settings for single locales.'),
});

const proposal = z.strictObject({
  branch: text(proposalBranchFault)
    .optional()
    .describe(
      'The name of the proposal\'s branch. {branch} is the branch that it is merged into. Default: "localeops/{branch}".',
    ),
  labels: z.array(z.string().min(1).max(50)).max(100).optional().describe('Labels for the pull request.'),
  reviewers: z
    .record(locale, z.array(matching(/^@?[\w.-]+(?:\/[\w.-]+)?$/, "is no user or team. Give a login or a team's slug")))
    .optional()
    .describe('The users or teams who are asked to review each locale.'),
});

const severity = z.enum(['error', 'warning', 'off']).optional();

/** `localeops.yml` as people write it. `localeops.schema.json` is generated from this. */
export const configSchema = z.strictObject({
  source: locale.describe('The locale that developers write.'),
  locales: z.array(locale).optional().describe('The target locales. Default: every locale that has a file.'),
  files: z.array(fileSet).min(1).max(200).describe('The sets of locale files.'),
  aliases: z
    .record(locale, matching(SPELLING, "is no locale's spelling. Give one file or folder name"))
    .default({})
    .describe("A locale's spelling in paths, where it is not a plain variant such as zh_CN."),
  overlays: z
    .record(locale, locale)
    .optional()
    .describe('Locales that hold only what differs from another, each with that parent.'),
  proposal: proposal.optional().describe('The branch and pull request that carry new translations.'),
  environments: z
    .record(text(branchFault), matching(/^[a-z0-9_-]+$/, 'is no environment name. Use only a-z, 0-9, _ and -'))
    .optional()
    .describe('Branch to environment. Default: the default branch feeds prod.'),
  ignore: z.array(z.string().min(1)).default([]).describe('Keys that are never machine-translated. * crosses dots.'),
  translate: translateSettings.prefault({}).describe('How gaps are drafted.'),
  checks: z
    .strictObject(Object.fromEntries(FINDING_CODES.filter((code) => code !== 'flags').map((code) => [code, severity])))
    .default({})
    .describe('The severity of each finding code.'),
  placeholders: z
    .array(z.string().min(1))
    .default([])
    .describe('Names that the app always supplies, so that a translation may use them where the source does not.'),
  publish: z
    .enum(['allow-hotfix', 'merge-only'])
    .default('allow-hotfix')
    .describe('Whether hosted edits can go live before they are merged.'),
  flags: text(flagsFault).optional().describe('The file of gates, configs and experiments, such as flags.yml.'),
  runtime: runtimeSettings.optional().describe('Text that apps meet at run time.'),
  sites: z.array(site).max(50).optional().describe('The sites where the in-page editor may open.'),
  previews: z.boolean().default(false).describe('Whether each same-repository pull request gets its own profiles.'),
});

export type WrittenConfig = z.output<typeof configSchema>;
