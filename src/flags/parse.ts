import type * as z from 'zod';
import { KINDS, settingsAt } from '../catalog/config/explain.ts';
import { nearest } from '../catalog/config/nearest.ts';
import { readSettings } from '../catalog/config/yaml.ts';
import { UserError } from '../catalog/errors.ts';
import { printable } from '../catalog/report/printable.ts';
import { contradictions, type Problem } from './contradictions.ts';
import { type Flags, flagsSchema } from './schema.ts';
import type { FlagsFault } from './state.ts';
import { type FindUnit, wordingProblems } from './wording.ts';

export const MAX_FLAGS_BYTES = 1024 * 1024;
const TOO_LARGE = 'The flags file is larger than the limit of 1 MiB. Delete flags that are no longer used.';
const MOST_FAULTS = 100;

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

class YamlFault extends UserError {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super('invalid_input', message);
  }
}

/** The file's values as they are written, with no defaults. Throws where it is no YAML. */
export const readWritten = (text: string) =>
  readSettings(text, (line, message) => new YamlFault(line, message), { keepsNulls: true });

const mapped = (value: unknown, to: (inner: unknown, name: string) => unknown): unknown =>
  isFields(value) ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, to(inner, name)])) : value;

/** A section, an item or a setting with nothing after it is one that was left empty. Only a config's value can be null. */
const withoutBlanks = (written: unknown) =>
  mapped(written, (section) =>
    mapped(section ?? {}, (item) =>
      mapped(item ?? {}, (value, name) => (name === 'value' ? value : (value ?? undefined))),
    ),
  );

function explain(issue: z.core.$ZodIssue): Problem[] {
  const { path } = issue;
  if (issue.code === 'unrecognized_keys') {
    const names = settingsAt(path, flagsSchema);
    const fix = (key: string) =>
      names.length > 0 ? ` Did you mean "${nearest(key, names)}"? Valid here: ${names.join(', ')}.` : '';
    return issue.keys.map((key) => ({ path: [...path, key], message: `There is no such setting.${fix(key)}` }));
  }
  const problem = (message: string) => [{ path, message: `${message}.` }];
  if (issue.code === 'invalid_key') return problem(issue.issues[0]?.message ?? issue.message);
  if (issue.input === undefined) return problem('It is missing. Add it');
  if (issue.code === 'invalid_value') return problem(`Give one of ${issue.values.join(', ')}`);
  if (issue.code !== 'invalid_type') return problem(issue.message);
  return problem(
    `It must be ${issue.expected === 'number' ? 'a number, without quotes or %' : (KINDS[issue.expected] ?? issue.expected)}`,
  );
}

export interface ParsedFlags {
  /** Undefined when the file does not fit the schema. It may be released only if no fault is an error. */
  flags?: Flags;
  faults: FlagsFault[];
}

export const unreadable = (message: string, line = 1): ParsedFlags => ({
  faults: [{ severity: 'error', line, message: printable(message) }],
});

export const errorsIn = (faults: readonly FlagsFault[]) => faults.filter(({ severity }) => severity === 'error');

/** Reads and checks an untrusted flags file. With `findUnit`, the keys of wording experiments are checked too. */
export function parseFlags(text: string, findUnit?: FindUnit): ParsedFlags {
  if (Buffer.byteLength(text) > MAX_FLAGS_BYTES) return unreadable(TOO_LARGE);
  let read: ReturnType<typeof readWritten>;
  try {
    read = readWritten(text);
  } catch (error) {
    if (error instanceof YamlFault) return unreadable(error.message, error.line);
    throw error;
  }
  const { data: flags, error } = flagsSchema.safeParse(withoutBlanks(read.written), { reportInput: true });
  const problems = flags
    ? [...contradictions(flags), ...(findUnit ? wordingProblems(flags, findUnit) : [])]
    : (error?.issues ?? []).flatMap(explain);
  const faults = problems
    .sort((a, b) => Number(a.isWarning ?? false) - Number(b.isWarning ?? false))
    .slice(0, MOST_FAULTS)
    .map(
      ({ path, message, isWarning }): FlagsFault => ({
        severity: isWarning ? 'warning' : 'error',
        line: read.lineOf(path),
        message: printable(`${path.join('.') || 'The file'}: ${message}`),
      }),
    );
  return { flags, faults: faults.sort((a, b) => a.line - b.line) };
}

/** The flags of a text that has no error. Otherwise it throws, with `lead` before the errors. */
export function requireFlags({ flags, faults }: ParsedFlags, lead: string, path?: string): Flags {
  const errors = errorsIn(faults);
  if (flags && errors.length === 0) return flags;
  const lines = errors.slice(0, 5).map(({ line, message }) => (path ? `${path}:${line}: ${message}` : message));
  throw new UserError('invalid_input', [lead, ...lines].join(' '));
}
