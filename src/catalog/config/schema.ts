import * as z from 'zod';
import { FINDING_CODES } from '../finding.ts';
import { formatExtensions, formatNames, hasFormat } from '../formats/table.ts';
import { canonicalLocale } from '../locale.ts';
import { SYNTAX_NAMES } from '../syntaxes/index.ts';
import { pathFault } from './paths.ts';

/** A string that is valid when `fault` has nothing to say about it. */
const text = (fault: (value: string) => string | undefined) =>
  z.string().superRefine((value, context) => {
    const message = fault(value);
    if (message) context.addIssue({ code: 'custom', message: `${JSON.stringify(value)} ${message}.` });
  });

export const withoutDotSlash = (path: string): string => path.replace(/^\.\//, '');

function patternFault(pattern: string): string | undefined {
  const unsafe = pathFault(withoutDotSlash(pattern));
  if (unsafe) return unsafe;
  if (/[{}]/.test(pattern.replace(/\{(?:locale|chunk)\}/g, ''))) {
    return 'has an unknown placeholder. Only {locale} and {chunk} exist';
  }
  if (!pattern.includes('{locale}')) return 'lacks {locale}. Put it where the path names the locale';
  if (pattern.includes('*')) return 'has a *. Use {chunk} for the part that varies';
  if (pattern.includes('}{')) return 'has two placeholders in a row. Put a separator between them';
  if (!hasFormat(pattern)) return `is no ${formatNames()} file. End it with ${formatExtensions()}`;
  return undefined;
}

function branchFault(branch: string): string | undefined {
  if (/^localeops(?:\/|$)/.test(branch)) return 'is kept for proposals. Name the branch that they are merged into';
  if (/^$|^[-/.]|[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/[/.]|[/.]$|\.lock(?:\/|$)/u.test(branch)) {
    return "is no branch name. Give one branch's exact name";
  }
  return undefined;
}

const matching = (pattern: RegExp, fault: string) => text((value) => (pattern.test(value) ? undefined : fault));

const locale = text((value) =>
  canonicalLocale(value) ? undefined : 'is no locale. Give a code such as fr, pt-BR or zh-Hant',
);

const fileSet = z.strictObject({
  path: text(patternFault).describe(
    'Where the files are, with {locale} and optionally {chunk}, which may span folders.',
  ),
  syntax: z.enum(SYNTAX_NAMES).optional().describe('The message syntax. Default: detected.'),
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

const translate = z.strictObject({
  provider: z
    .enum(['anthropic', 'pseudo', 'none'])
    .optional()
    .describe('Who drafts translations. Default: anthropic when a key is set, else none.'),
  model: matching(/^(?!.*\/\/)[\w.:@/-]+$/, 'is no model name. Give one such as claude-sonnet-5-5')
    .default('claude-sonnet-5-5')
    .describe('The model that drafts.'),
  instructions: z.string().optional().describe('What a translator should know about the product and its tone.'),
  limit: z.int().min(0).default(5000).describe('The most strings sent to the model in one pass.'),
  backfill: z
    .int()
    .min(0)
    .default(500)
    .describe('The most drafts for older gaps that await review at once. 0 turns backfill off.'),
  glossary: z.array(glossaryTerm).default([]).describe('Terms to keep, or to translate in one way.'),
});

const severity = z.enum(['error', 'warning', 'off']).optional();

/** `localeops.yml` as people write it. `localeops.schema.json` is generated from this. */
export const configSchema = z.strictObject({
  source: locale.describe('The locale that developers write.'),
  locales: z.array(locale).optional().describe('The target locales. Default: every locale that has a file.'),
  files: z.array(fileSet).min(1).max(200).describe('The sets of locale files.'),
  aliases: z
    .record(
      locale,
      matching(/^[\p{L}\p{N}_][\p{L}\p{N}_.@+-]{0,39}$/u, "is no locale's spelling. Give one file or folder name"),
    )
    .default({})
    .describe("A locale's spelling in paths, where it is not a plain variant such as zh_CN."),
  environments: z
    .record(text(branchFault), matching(/^[a-z0-9_-]+$/, 'is no environment name. Use only a-z, 0-9, _ and -'))
    .optional()
    .describe('Branch to environment. Default: the default branch feeds prod.'),
  ignore: z.array(z.string().min(1)).default([]).describe('Keys that are never machine-translated. * crosses dots.'),
  translate: translate.prefault({}).describe('How gaps are drafted.'),
  checks: z
    .strictObject(Object.fromEntries(FINDING_CODES.map((code) => [code, severity])))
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
  previews: z.boolean().default(false).describe('Whether each same-repository pull request gets its own profiles.'),
});

export type WrittenConfig = z.output<typeof configSchema>;
