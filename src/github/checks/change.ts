import type { Config } from '../../catalog/config/types.ts';
import { errorsFirst, type Finding } from '../../catalog/finding.ts';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import type { Report } from '../../catalog/report/types.ts';
import { counted } from '../../catalog/wording.ts';
import { code, codeOrDash, fitted, MAX_BODY_BYTES, moreRows, percent, prose, type Section } from '../markdown.ts';
import type { Annotation, Check } from './check-run.ts';

export interface KeyChange {
  kind: 'added' | 'changed' | 'removed';
  key: string;
  before?: string;
  after?: string;
}

export type Judgement =
  | { kind: 'checked'; report: Report & { flags?: FlagRow[] }; keys: KeyChange[]; config: Config }
  /** `isOld`: the change did not cause it. */
  | { kind: 'misconfigured'; message: string; path: string; isOld: boolean }
  /** Neither side uses LocaleOps. */
  | { kind: 'unconfigured' };

/** Each 50 cost a request, and nobody reads more. */
const MOST_ANNOTATIONS = 250;
const MOST_LOCALES_NAMED = 10;
const SHARE = MAX_BODY_BYTES / 3;

const cut = (text: string, most: number) => [...printable(text)].slice(0, most).join('');

/** A finding's severity, place, key and message. */
export const findingRow = ({ severity, file, line, key, message }: Finding): string[] => [
  severity,
  code(`${file}:${line}`),
  key === null ? '' : code(key),
  prose(message),
];

type FlagRow = Record<'section' | 'name' | 'message', string>;

export const flagsSection = (changes: readonly FlagRow[]): Section => ({
  heading: 'Flags that change when this is merged',
  columns: ['Kind', 'Name', 'Change'],
  rows: changes.map(({ section, name, message }) => [section.slice(0, -1), code(name), prose(message, 1000)]),
});

export function coverageSection(locales: Report['locales']): Section {
  const rows = Object.entries(locales).map(([locale, { total, translated, missing }]) => [
    prose(locale),
    percent(translated, total),
    String(translated),
    String(missing),
  ]);
  const columns = ['Locale', 'Coverage', 'Translated', 'Missing'];
  return { heading: 'Coverage', columns, rows, folded: rows.length > MOST_LOCALES_NAMED };
}

/** Errors first. A new key is missing in every locale, which is said once. */
function condensed(findings: readonly Finding[]): Finding[] {
  const isMissing = (finding: Finding) => finding.code === 'missing';
  const missing = [...groupBy(findings.filter(isMissing), ({ file, key }) => `${file}\0${key}`).values()].flatMap(
    (same) => {
      const locales =
        same.length > MOST_LOCALES_NAMED ? counted(same.length, 'locale') : same.map(({ locale }) => locale).join(', ');
      return same.slice(0, 1).map((first) => ({ ...first, message: `No translation yet in ${locales}.` }));
    },
  );
  return errorsFirst([...findings.filter((finding) => !isMissing(finding)), ...missing]);
}

const annotationOf = (finding: Pick<Finding, 'file' | 'line' | 'severity' | 'message'>, title: string): Annotation => ({
  path: finding.file,
  start_line: finding.line,
  end_line: finding.line,
  annotation_level: finding.severity === 'error' ? 'failure' : 'warning',
  title: cut(title, 120),
  message: cut(finding.message, 4000),
});

function misconfigured({ message, path, isOld }: Judgement & { kind: 'misconfigured' }): Check {
  const summary = prose(message, 4000);
  if (isOld) return { conclusion: 'neutral', title: 'Not checked: the config was broken before this change', summary };
  const line = Number(/^[^:]+:(\d+):/.exec(message)?.[1] ?? 1);
  const annotations = [annotationOf({ file: path, line, severity: 'error', message }, 'config')];
  return { conclusion: 'failure', title: 'This change breaks the config', summary, annotations };
}

/** `remark` is a closing line of Markdown. */
export function changeCheck(judgement: Exclude<Judgement, { kind: 'unconfigured' }>, remark = ''): Check {
  if (judgement.kind === 'misconfigured') return misconfigured(judgement);
  const { report, keys } = judgement;
  const findings = condensed(report.findings);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const count = (kind: string) => keys.filter((key) => key.kind === kind).length;
  const sum = (field: 'total' | 'translated' | 'stale') =>
    Object.values(report.locales).reduce((total, coverage) => total + coverage[field], 0);
  const opening = [
    `- Source keys: ${count('added')} added, ${count('changed')} changed, ${count('removed')} removed`,
    `- Translations made stale: ${sum('stale')}`,
    `- Coverage after this change: ${percent(sum('translated'), sum('total'))}`,
  ].join('\n');
  const sections: Section[] = [
    {
      heading: 'Findings that this change brings in',
      columns: ['Severity', 'Place', 'Key', 'Finding'],
      rows: findings.map(findingRow),
      most: SHARE,
    },
    { ...flagsSection(report.flags ?? []), most: SHARE / 2 },
    {
      heading: 'Source keys',
      columns: ['Change', 'Key', 'Old', 'New'],
      rows: keys.map(({ kind, key, before, after }) => [kind, code(key), codeOrDash(before), codeOrDash(after)]),
      most: SHARE,
    },
    coverageSection(report.locales),
  ];
  const counts = `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
  return {
    conclusion: errors > 0 ? 'failure' : 'success',
    title: findings.length > 0 ? counts : 'No new findings',
    summary: fitted(
      opening,
      sections,
      (rows) => `${moreRows(rows)} \`localeops check --base\` lists every finding.`,
      remark,
    ),
    annotations: findings
      .slice(0, MOST_ANNOTATIONS)
      .map((finding) => annotationOf(finding, finding.key === null ? finding.code : `${finding.code}: ${finding.key}`)),
  };
}
