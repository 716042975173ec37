import { rulesOf } from '../messages/check.ts';
import { coverageOf, withGaps } from './coverage.ts';
import { readLocale, readSources } from './files.ts';
import { checkSources, checkTargets, inReportOrder } from './findings.ts';
import type { ProjectFiles, Report, StaleUnits } from './types.ts';

/** Every finding in a project, and each target locale's coverage. Missing keys are counted, not listed. */
export function checkProject(project: ProjectFiles, stale: StaleUnits = new Map()): Report {
  const rules = rulesOf(project.config);
  const sources = readSources(project);
  const found = [checkSources(sources, rules)];
  const locales: Report['locales'] = {};
  for (const locale of project.layout.locales) {
    const pairs = withGaps(readLocale(project, sources, locale), stale);
    // Keys and values are slices of their file's text. Without a copy, they would keep all of it in memory.
    found.push(structuredClone(checkTargets(pairs, rules)));
    locales[locale] = coverageOf(pairs);
  }
  return { findings: inReportOrder(found.flat()), locales };
}
