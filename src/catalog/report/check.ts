import type { Finding } from '../finding.ts';
import { rulesOf } from '../messages/check.ts';
import { coverageOf, gapsOf } from './coverage.ts';
import { type Pair, readLocale, readSources, type Source } from './files.ts';
import {
  collisions,
  missingFindings,
  type Observation,
  sourceFindings,
  staleFindings,
  targetFindings,
} from './findings.ts';
import type { ProjectFiles, Report, StaleUnits } from './types.ts';

export function checkSources(project: ProjectFiles, sources: readonly Source[]): Observation[] {
  const rules = rulesOf(project.config);
  return [...sources.flatMap((source) => sourceFindings(source, rules)), ...collisions(sources, rules)];
}

export function checkLocale(project: ProjectFiles, pairs: readonly Pair[], stale: StaleUnits, listMissing: boolean) {
  const rules = rulesOf(project.config);
  const files = pairs.map(({ source, target }) => ({ source, target, gaps: gapsOf(source, target, stale) }));
  const findings = files.flatMap(({ source, target, gaps }) => [
    ...targetFindings(source, target, rules),
    ...staleFindings(target, gaps, rules),
    ...(listMissing ? missingFindings(source, target, gaps, rules) : []),
  ]);
  const targets = pairs.map(({ target }) => target);
  return {
    findings: [...findings, ...collisions(targets, rules)],
    coverage: coverageOf(files.map(({ gaps }) => gaps)),
  };
}

export function inReportOrder(observations: readonly Observation[]): Finding[] {
  return observations
    .map(({ severity, code, file, line, locale, key, message }) => ({
      severity,
      code,
      file,
      line,
      locale,
      key,
      message,
    }))
    .sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}

/** Every finding in a project, and each target locale's coverage. Missing keys are counted, not listed. */
export function checkProject(project: ProjectFiles, stale: StaleUnits = new Map()): Report {
  const sources = readSources(project);
  const found = [checkSources(project, sources)];
  const locales: Report['locales'] = {};
  for (const locale of project.layout.locales) {
    const { findings, coverage } = checkLocale(project, readLocale(project, sources, locale), stale, false);
    // Keys and values are slices of their file's text, and would keep all of it in memory.
    found.push(structuredClone(findings));
    locales[locale] = coverage;
  }
  return { findings: inReportOrder(found.flat()), locales };
}
