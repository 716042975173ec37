import * as z from 'zod';
import { nearest } from './nearest.ts';
import { configSchema } from './schema.ts';

/** What is wrong with the setting at `path`, and how to put it right. */
export interface Fault {
  path: readonly PropertyKey[];
  message: string;
}

const EXAMPLES: Record<string, string> = {
  '': 'source: en',
  source: 'source: en',
  locales: 'locales: [fr, de]',
  files: 'files: [{ path: "locales/{locale}.json" }]',
  path: 'path: "locales/{locale}.json"',
  exclude: 'exclude: [locales/test.json]',
  aliases: 'aliases: { zh-CN: cn }',
  overlays: 'overlays: { de-CH: de }',
  library: 'library: vue-i18n@9',
  delimiters: 'delimiters: [["<%=", "%>"]]',
  proposal: 'proposal: { labels: [i18n] }',
  labels: 'labels: [i18n]',
  reviewers: 'reviewers: { fr: [some-team] }',
  environments: 'environments: { main: prod }',
  ignore: 'ignore: ["date.formats.*"]',
  translate: 'translate: { provider: anthropic }',
  glossary: 'glossary: [{ term: Acme, policy: keep }]',
  checks: 'checks: { missing: warning }',
  flags: 'flags: flags.yml',
  placeholders: 'placeholders: [appName]',
};

export const KINDS: Record<string, string> = {
  string: 'text',
  array: 'a list',
  tuple: 'a pair',
  object: 'a map of settings',
  record: 'a map',
  boolean: 'true or false, without quotes',
  number: 'a whole number, in plain digits without quotes',
  int: 'a whole number',
};

/** The settings that the map at `path` may hold. */
export function settingsAt(path: readonly PropertyKey[], schema: z.core.$ZodType = configSchema): string[] {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) return settingsAt(path, schema.unwrap());
  if (schema instanceof z.ZodOptional) return settingsAt(path, schema.unwrap());
  if (schema instanceof z.ZodRecord) return settingsAt(path.slice(1), schema.valueType);
  if (schema instanceof z.ZodArray) return settingsAt(path.slice(1), schema.element);
  if (!(schema instanceof z.ZodObject)) return [];
  const [name, ...rest] = path;
  return name === undefined ? Object.keys(schema.shape) : settingsAt(rest, schema.shape[String(name)]);
}

function unknownSetting(parent: readonly PropertyKey[], name: string): Fault {
  const names = settingsAt(parent);
  const home = [[], ['translate'], ['files', 0], ['proposal']].find((path) => settingsAt(path).includes(name));
  const fix = home
    ? `It belongs ${home[0] ? `under ${home[0]}` : 'at the top level'}: check its indent.`
    : `Did you mean "${nearest(name, names)}"? Valid here: ${names.join(', ')}.`;
  return { path: [...parent, name], message: `Unknown setting ${JSON.stringify(name)}. ${fix}` };
}

function cause(issue: z.core.$ZodIssue): string {
  const names = issue.path.filter((step) => typeof step === 'string');
  const setting = names.join('.') || 'The config';
  const subject = typeof issue.path.at(-1) === 'number' ? `Each item of ${setting}` : setting;
  const example = EXAMPLES[names.at(-1) ?? ''];
  const asIn = typeof example === 'string' ? `, as in: ${example}` : '.';
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return `${setting} is missing. Add it${asIn}`;
      return `${subject} must be ${KINDS[issue.expected] ?? issue.expected}${asIn}`;
    case 'invalid_value': {
      const values = issue.values.map(String);
      const guess = typeof issue.input === 'string' ? ` Did you mean "${nearest(issue.input, values)}"?` : '';
      return `${setting} must be one of ${values.join(', ')}.${guess}`;
    }
    case 'invalid_key':
      return `${issue.path.slice(0, -1).join('.')}: ${issue.issues[0]?.message}`;
    case 'too_small':
      return issue.origin === 'number' ? `${setting} must be 0 or more.` : `${subject} is empty. Fill it in${asIn}`;
    case 'too_big':
      return `${setting} is too large: the limit is ${issue.maximum}.`;
    default:
      return `${setting}: ${issue.message}`;
  }
}

export function explain(issues: readonly z.core.$ZodIssue[]): Fault[] {
  const unknown = issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 20).map((name) => unknownSetting(issue.path, name)) : [],
  );
  const others = issues.filter((issue) => issue.code !== 'unrecognized_keys');
  return [...unknown, ...others.map((issue) => ({ path: issue.path, message: cause(issue) }))];
}
