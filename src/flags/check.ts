import { UserError } from '../catalog/errors.ts';
import type { Finding } from '../catalog/finding.ts';
import { decodeText } from '../catalog/formats/encoding.ts';
import { readSources } from '../catalog/report/files.ts';
import { inReportOrder } from '../catalog/report/findings.ts';
import type { ProjectFiles, ReadFile, Report } from '../catalog/report/types.ts';
import { describeChanges } from './changes.ts';
import { type ParsedFlags, parseFlags, unreadable } from './parse.ts';
import { NO_FLAGS } from './schema.ts';
import type { FlagChange, FlagsFault } from './state.ts';
import { type FindUnit, unitFinder } from './wording.ts';

/** The file at `path`, checked. Its text is there whenever it could be decoded. */
export function readFlagsFile(readFile: ReadFile, path: string, findUnit?: FindUnit): ParsedFlags & { text?: string } {
  try {
    const bytes = readFile(path);
    if (!bytes)
      return unreadable('localeops.yml names this flags file, but there is none. Create it, or remove that setting.');
    const decoded = decodeText(bytes);
    return decoded.ok
      ? { ...parseFlags(decoded.text, findUnit), text: decoded.text }
      : unreadable(decoded.message, decoded.line);
  } catch (error) {
    if (error instanceof UserError) return unreadable(error.message);
    throw error;
  }
}

export const unitsIn = (project: ProjectFiles): FindUnit =>
  unitFinder(() => readSources(project).flatMap(({ index }) => index.units));

function flagsIn(project: ProjectFiles | undefined): ParsedFlags {
  const path = project?.config.flags;
  return project && path ? readFlagsFile(project.readFile, path, unitsIn(project)) : { flags: NO_FLAGS, faults: [] };
}

/** The source keys that wording experiments show in the place of others, with their plural forms. */
export function variantKeysIn(project: ProjectFiles): string[] {
  const groups = Object.values(flagsIn(project).flags?.experiments ?? {}).flatMap((experiment) => experiment.groups);
  const findUnit = unitsIn(project);
  return groups
    .flatMap(({ strings }) => Object.values(strings))
    .flatMap((key) => findUnit(key)?.entries.map((entry) => entry.key) ?? []);
}

export const asFindings = (faults: readonly FlagsFault[], file: string, locale: string): Finding[] =>
  faults.map((fault) => ({ ...fault, code: 'flags', file, locale, key: null }));

/** Adds the flags file's findings to a report. With `before`, only those that a change brings in, and what it does. */
export function withFlags(
  report: Report,
  after: ProjectFiles,
  before?: ProjectFiles,
): Report & { flags?: FlagChange[] } {
  if (!after.config.flags && !before?.config.flags) return report;
  const [was, is] = [flagsIn(before), flagsIn(after)];
  const old = new Set(was.faults.map(({ severity, message }) => severity + message));
  const faults = is.faults.filter(({ severity, message }) => !old.has(severity + message));
  const findings = asFindings(faults, after.config.flags ?? '', after.config.source);
  const flags = before && is.flags && describeChanges(was.flags ?? NO_FLAGS, is.flags);
  return { ...report, findings: inReportOrder([...report.findings, ...findings]), ...(flags && { flags }) };
}
