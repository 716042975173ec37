import colors from 'picocolors';
import type { Finding } from '../../catalog/finding.ts';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import { excerpt, shortList } from '../text.ts';

/** A key that a hundred locales lack is one thing to read, not a hundred. */
export function foldMissing(findings: readonly Finding[]): Finding[] {
  const missing = groupBy(
    findings.filter(({ code }) => code === 'missing'),
    ({ file, key }) => `${file}\0${key}`,
  );
  return findings.flatMap((finding) => {
    const same = finding.code === 'missing' ? missing.get(`${finding.file}\0${finding.key}`) : undefined;
    if (!same || same.length === 1) return finding;
    const locales = same.map(({ locale }) => locale);
    const message = `No translation in ${shortList(locales, 8)}. Run localeops translate.`;
    return same[0] === finding ? { ...finding, message } : [];
  });
}

/** Findings about application code have other codes, and no locale. */
type ListedFinding = Pick<Finding, 'file' | 'line' | 'key' | 'message'> & { severity: string; code: string };

export const findingLabel = ({ severity, code }: Pick<ListedFinding, 'severity' | 'code'>): string =>
  `${(severity === 'error' ? colors.red : colors.yellow)(severity)} ${colors.dim(code)}`;

function renderFinding({ file, line, key, message, ...finding }: ListedFinding): string {
  const subject = key === null ? '' : `  ${colors.bold(excerpt(key, 120))}`;
  return `${printable(file)}:${line}  ${findingLabel(finding)}${subject}\n    ${excerpt(message, 600)}`;
}

/** One paragraph a file. Each finding starts with its whole `path:line`, which terminals and editors can open. */
export function renderFindings(findings: readonly ListedFinding[]): string {
  return [...groupBy(findings, ({ file }) => file).values()]
    .map((file) => file.map(renderFinding).join('\n'))
    .join('\n\n');
}

export const hasError = (findings: readonly { severity: string }[] = []): boolean =>
  findings.some(({ severity }) => severity === 'error');
