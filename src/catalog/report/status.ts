import type { Finding } from '../finding.ts';
import type { Unit } from '../messages/types.ts';
import { coverageOf, withGaps } from './coverage.ts';
import { readLocale, readSources, type SourceCatalog } from './files.ts';
import type { Coverage, ProjectFiles, StaleUnits } from './types.ts';

/** A missing or stale key, with its place and text in the source. */
export interface KeyStatus {
  key: string;
  file: string;
  line: number;
  source: string;
}

export interface Status {
  locales: Record<string, Coverage>;
  /** The files that could not be read, and so are not counted. */
  findings: Finding[];
  missing?: KeyStatus[];
  stale?: KeyStatus[];
}

function keyStatus(source: SourceCatalog, unit: Unit): KeyStatus {
  return {
    key: unit.id,
    file: source.path,
    line: unit.entries[0]?.line ?? 1,
    source: source.get(unit.id) ?? unit.text,
  };
}

/** Coverage of every target locale; or of `only` one, with its missing and stale keys. */
export function statusOf(project: ProjectFiles, stale: StaleUnits, only?: string): Status {
  const sources = readSources(project);
  const findings = sources.flatMap((source) => (source.state === 'unreadable' ? source.findings : []));
  const status: Status = { locales: {}, findings };
  for (const locale of only ? [only] : project.layout.locales) {
    const pairs = withGaps(readLocale(project, sources, locale), stale);
    findings.push(...pairs.flatMap(({ target }) => (target.state === 'unreadable' ? target.findings : [])));
    status.locales[locale] = coverageOf(pairs);
    if (!only) continue;
    for (const kind of ['missing', 'stale'] as const) {
      status[kind] = pairs.flatMap(({ source, gaps }) => gaps[kind].map((unit) => keyStatus(source, unit)));
    }
  }
  return status;
}
