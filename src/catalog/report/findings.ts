import { distinctFaults, type Finding, type MessageFinding } from '../finding.ts';
import { hidesMarked } from '../formats/table.ts';
import { checkOrphan, checkSourceUnit, checkUnit, type Rules, severityOf } from '../messages/check.ts';
import { isMarked, MARKED_MESSAGE } from '../messages/marked.ts';
import type { Unit } from '../messages/types.ts';
import type { CountedPair } from './coverage.ts';
import type { Contents, Pair, SourceCatalog } from './files.ts';

/** A finding with the text that it is about, which identifies it even after its key is renamed. */
export interface Observation extends Finding {
  value?: string | undefined;
}

/** Applies the config's `checks` to findings that carry their default severity. */
function overridden(findings: readonly Observation[], rules: Rules): Observation[] {
  return findings.flatMap((finding) => {
    const severity = severityOf(finding.code, rules, finding.severity);
    return severity ? { ...finding, severity } : [];
  });
}

function placed({ severity, code, key, message }: MessageFinding, file: Contents, unit?: Unit): Observation {
  // A plural form that is lacking has no line, so the group's stands in.
  const entry = file.entries.get(key) ?? (unit && file.entries.get(unit.id));
  const { line = 1 } = entry ?? unit?.entries.map((form) => file.entries.get(form.key)).find(Boolean) ?? {};
  return { severity, code, file: file.path, line, locale: file.locale, key, message, value: entry?.value };
}

function sourceFindings(source: SourceCatalog, rules: Rules): Observation[] {
  const found = overridden(source.findings, rules);
  for (const unit of source.index.units) {
    for (const finding of checkSourceUnit(unit, source.locale, rules)) found.push(placed(finding, source, unit));
  }
  return found;
}

function orphanFindings({ source, target, siblingSource }: Pair, rules: Rules): Observation[] {
  const severity = severityOf('orphan', rules, 'warning');
  const cause = source.state === 'absent' ? `There is no source file ${source.path}` : `${source.path} has no such key`;
  const message = `${cause}. Remove the translation, or add the key to the source.`;
  const found: Observation[] = [];
  for (const { key, value } of target.extras) {
    if (source.index.unitOf(key) || siblingSource?.(key)) continue;
    if (severity) found.push(placed({ severity, code: 'orphan', key, message }, target));
    for (const finding of checkOrphan(key, value, source.syntax, rules, source.conventions))
      found.push(placed(finding, target));
  }
  return found;
}

/** A browser refuses an extension in which a message uses a `$name$` that the message itself does not declare. */
function undeclaredFindings({ source, target }: Pair, rules: Rules): Observation[] {
  if (source.shape?.layout !== 'chrome') return [];
  const findings = [...target.entries.values()].flatMap(({ key, value, placeholders = [] }) => {
    const own = placeholders.map((name) => name.toLowerCase());
    const isLacking = (name: string) =>
      value.toLowerCase().includes(`$${name.toLowerCase()}$`) && !own.includes(name.toLowerCase());
    const name = source.entries.get(key)?.placeholders?.find(isLacking);
    const message = `$${name}$ is not under this message's own "placeholders", so the browser refuses the extension. Copy them from ${source.path}.`;
    return name ? placed({ severity: 'error', code: 'placeholder', key, message }, target) : [];
  });
  return overridden(findings, rules);
}

function targetFindings(pair: Pair, rules: Rules): Observation[] {
  const { source, target, siblingSource } = pair;
  const found = overridden(target.findings, rules);
  // Against a source that cannot be read, every translation would look like an orphan.
  if (source.state === 'unreadable' || target.entries.size === 0) return found;
  // A key that the source lacks may be a context of one of its units, or belong to another of the locale's files.
  const strays = target.extras.flatMap(({ key }) => (siblingSource?.(key) ?? source).index.unitOf(key) ?? []);
  const skipsMarked = target.hasMarks && hidesMarked(target.path);
  for (const unit of strays.length > 0 ? new Set([...source.index.units, ...strays]) : source.index.units) {
    if (skipsMarked && isMarked(unit, target.entries)) continue;
    for (const finding of checkUnit(unit, target.locale, target.get, rules)) found.push(placed(finding, target, unit));
  }
  return [...found, ...undeclaredFindings(pair, rules), ...orphanFindings(pair, rules)];
}

function staleFindings({ target, gaps }: CountedPair, rules: Rules): Observation[] {
  const outdated = 'The source text changed after this was translated. Update the translation.';
  const messageFor = (unit: Unit) => (isMarked(unit, target.entries) ? MARKED_MESSAGE : outdated);
  const findings = gaps.stale.map((unit) =>
    placed({ severity: 'warning', code: 'stale', key: unit.id, message: messageFor(unit) }, target, unit),
  );
  return overridden(findings, rules);
}

/** A missing key has no line in its own file, which may not even exist, so it is placed in the source. */
export function missingFindings({ source, target, gaps, isInherited }: CountedPair, rules: Rules): Observation[] {
  // What an overlay lacks is reported for its parent.
  if (target.state === 'unreadable' || isInherited) return [];
  const message = `No translation in ${target.path === source.path ? 'this file' : target.path}. Add it, or run localeops translate.`;
  const findings = gaps.missing.map((unit) => ({
    ...placed({ severity: 'warning', code: 'missing', key: unit.id, message }, source, unit),
    locale: target.locale,
  }));
  return overridden(findings, rules);
}

/** Each key that two of one locale's files both give. */
function collisions(files: readonly Contents[], rules: Rules): Observation[] {
  if (files.length < 2) return [];
  const owners = new Map<string, Contents>();
  const found: Observation[] = [];
  for (const file of files) {
    for (const key of file.entries.keys()) {
      const owner = owners.get(key);
      if (!owner) {
        owners.set(key, file);
        continue;
      }
      const [here, there] = [file, owner].map(({ path, entries }) => `${path}:${entries.get(key)?.line}`);
      const message = `Both ${there} and ${here} give this key. Rename one, or give one file set a prefix in localeops.yml.`;
      found.push(placed({ severity: 'error', code: 'duplicate', key, message }, file));
    }
  }
  return overridden(found, rules);
}

export function checkSources(sources: readonly SourceCatalog[], rules: Rules): Observation[] {
  return [...sources.flatMap((source) => sourceFindings(source, rules)), ...collisions(sources, rules)];
}

/** The findings in some files of one locale, and any key that they share with each other or with the `others`. */
export function checkTargets(pairs: readonly CountedPair[], rules: Rules, others: readonly Pair[] = []): Observation[] {
  const own = pairs.flatMap((pair) => [...targetFindings(pair, rules), ...staleFindings(pair, rules)]);
  const files = [...others, ...pairs].map(({ target }) => target);
  return [...own, ...collisions(files, rules)];
}

export function inReportOrder(observations: readonly Observation[]): Finding[] {
  return distinctFaults(observations)
    .map(({ value: _, ...finding }) => finding)
    .sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}
