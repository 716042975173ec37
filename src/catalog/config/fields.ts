import * as z from 'zod';
import { formatExtensions, formatNames, hasFormat, holdsAllLocales } from '../formats/table.ts';
import { canonicalLocale } from '../locale.ts';
import { pathFault } from './paths.ts';

/** The `source` of a file set whose keys are its source texts. */
export const KEYS = 'keys';

/** A string that is valid when `fault` has nothing to say about it. */
export const text = (fault: (value: string) => string | undefined) =>
  z.string().superRefine((value, context) => {
    const message = fault(value);
    if (message) context.addIssue({ code: 'custom', message: `${JSON.stringify(value)} ${message}.` });
  });

export const withoutDotSlash = (path: string): string => path.replace(/^\.\//, '');

function templateFault(pattern: string): string | undefined {
  const unsafe = pathFault(withoutDotSlash(pattern));
  if (unsafe) return unsafe;
  if (/[{}]/.test(pattern.replace(/\{(?:locale|chunk)\}/g, ''))) {
    return 'has an unknown placeholder. Only {locale} and {chunk} exist';
  }
  if (pattern.includes('*')) return 'has a *. Use {chunk} for the part that varies';
  if (pattern.includes('}{')) return 'has two placeholders in a row. Put a separator between them';
  if (!hasFormat(pattern)) return `is no ${formatNames()} file. End it with ${formatExtensions()}`;
  return undefined;
}

export function patternFault(pattern: string): string | undefined {
  if (holdsAllLocales(pattern)) {
    return pattern.includes('{locale}') ? 'holds all locales in one file. Take {locale} out' : templateFault(pattern);
  }
  const isPlain = !pathFault(withoutDotSlash(pattern)) && !/[{}]/.test(pattern.replaceAll('{chunk}', ''));
  return isPlain ? 'lacks {locale}. Put it where the path names the locale' : templateFault(pattern);
}

export const sourceFault = (source: string): string | undefined =>
  source === KEYS ? undefined : templateFault(source);

export const flagsFault = (path: string): string | undefined =>
  pathFault(withoutDotSlash(path))?.replace('your locale files', 'your flags file') ??
  (/\.ya?ml$/.test(path) ? undefined : 'is no YAML file. Give a path such as flags.yml');

const NO_BRANCH = /^$|^[-/.]|[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/[/.]|[/.]$|\.lock(?:\/|$)/u;

export function proposalBranchFault(template: string): string | undefined {
  const name = template.replaceAll('{branch}', 'main');
  if (/[{}]/.test(name)) return 'has an unknown placeholder. Only {branch} exists';
  if (template === '{branch}') return 'is the branch itself. Put something before it, as in "i18n/{branch}"';
  return NO_BRANCH.test(name) ? 'is no branch name. Give one such as "i18n/{branch}"' : undefined;
}

export function branchFault(branch: string): string | undefined {
  if (/^localeops(?:\/|$)/.test(branch)) return 'is kept for proposals. Name the branch that they are merged into';
  return NO_BRANCH.test(branch) ? "is no branch name. Give one branch's exact name" : undefined;
}

/** What an alias may call a locale in a path. */
export const SPELLING = /^[\p{L}\p{N}_][\p{L}\p{N}_.@+-]{0,39}$/u;

export const matching = (pattern: RegExp, fault: string) => text((value) => (pattern.test(value) ? undefined : fault));

export const locale = text((value) =>
  canonicalLocale(value) ? undefined : 'is no locale. Give a code such as fr, pt-BR or zh-Hant',
);
