import type { Finding } from '../finding.ts';
import { type Rules, rulesOf } from '../messages/check.ts';
import { coverageOf, withGaps } from './coverage.ts';
import { readLocale, readSources, type SourceCatalog } from './files.ts';
import { collisions, type Observation, sourceFindings, staleFindings, targetFindings } from './findings.ts';
import type { ProjectFiles, Report, StaleUnits } from './types.ts';

export function checkSources(sources: readonly SourceCatalog[], rules: Rules): Observation[] {
  return [...sources.flatMap((source) => sourceFindings(source, rules)), ...collisions(sources, rules)];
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
  const rules = rulesOf(project.config);
  const sources = readSources(project);
  const found = [checkSources(sources, rules)];
  const locales: Report['locales'] = {};
  for (const locale of project.layout.locales) {
    const pairs = withGaps(readLocale(project, sources, locale), stale);
    const findings = pairs.flatMap(({ source, target, gaps }) => [
      ...targetFindings(source, target, rules),
      ...staleFindings(target, gaps, rules),
    ]);
    // Keys and values are slices of their file's text, and would keep all of it in memory.
    found.push(
      structuredClone([
        ...findings,
        ...collisions(
          pairs.map(({ target }) => target),
          rules,
        ),
      ]),
    );
    locales[locale] = coverageOf(pairs);
  }
  return { findings: inReportOrder(found.flat()), locales };
}
