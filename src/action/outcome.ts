import { realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { error, notice, setOutput, summary, warning } from '@actions/core';
import { errorsFirst, type Finding } from '../catalog/finding.ts';
import { printable } from '../catalog/report/printable.ts';
import { counted } from '../catalog/wording.ts';
import type { FlagChange } from '../flags/state.ts';
import { findConfig } from '../git/worktree/root.ts';
import { findingRow, flagsSection } from '../github/checks/change.ts';
import { fitted, percent, prose } from '../github/markdown.ts';
import type { Skip } from '../store/records.ts';
import { ratio } from '../sync/coverage.ts';
import type { Inputs } from './inputs.ts';
import { log, mask, scrub } from './log.ts';
import { setResult } from './result.ts';

export interface LocaleCoverage {
  name: string;
  total: number;
  translated: number;
}

/** How a command ended. */
export interface Outcome {
  result: unknown;
  /** One sentence, for the log and the top of the job's summary. */
  headline: string;
  findings?: readonly Finding[];
  /** What was left out, and why. */
  notes?: readonly Skip[];
  /** Failures that have no place in a file. */
  problems?: readonly string[];
  coverage?: readonly LocaleCoverage[];
  /** What a change does to the flags file. */
  flags?: readonly FlagChange[];
  changed?: boolean;
  pullRequestUrl?: string;
  release?: string;
}

/** GitHub shows no more annotations than this of each level for a step. */
const MOST_ANNOTATIONS = 10;
const MOST_LOGGED = 1000;

export const annotation = (text: string): string => scrub(text).split('\n').map(printable).join('\n');

/** Annotations need paths from the top of the checkout. */
function placed({ dir, env }: Inputs, findings: readonly Finding[]): Finding[] {
  const root = findConfig(dir)?.root ?? dir;
  const top = realpathSync.native(env.GITHUB_WORKSPACE ?? '.');
  return errorsFirst(findings).map((found) => ({
    ...found,
    file: relative(top, join(root, found.file)).replaceAll(sep, '/'),
  }));
}

function shortfall({ minCoverage }: Inputs, coverage: readonly LocaleCoverage[]): string[] {
  // The margin keeps 57 of 100 from falling short of 0.57 by rounding.
  const short = coverage.filter(({ total, translated }) => translated < total * (minCoverage ?? 0) - 1e-9);
  const listed = short.map(({ name, total, translated }) => `${name} (${percent(translated, total)})`).join(', ');
  const needed = `${Number(((minCoverage ?? 0) * 100).toFixed(2))}%`;
  return short.length > 0 ? [`Below the min-coverage of ${needed}: ${listed}. Translate more, or lower it.`] : [];
}

function annotate(findings: readonly Finding[], problems: readonly string[], notes: readonly Skip[]): void {
  for (const problem of problems) error(annotation(problem));
  const room = { error: MOST_ANNOTATIONS - problems.length, warning: MOST_ANNOTATIONS };
  for (const { severity, code, file, line, locale, key, message } of findings.slice(0, MOST_LOGGED)) {
    const text = key === null ? message : `${key}: ${message}`;
    if (room[severity]-- <= 0) log(`${file}:${line} ${severity} ${code} ${text}`);
    else
      ({ error, warning })[severity](printable(scrub(text)), { file, startLine: line, title: `${code} (${locale})` });
  }
  if (findings.length > MOST_LOGGED) log(`And ${findings.length - MOST_LOGGED} more. The result output has them all.`);
  for (const [index, { reason, message }] of notes.slice(0, MOST_LOGGED).entries()) {
    if (index < MOST_ANNOTATIONS) notice(annotation(message), { title: reason });
    else log(`${reason}: ${message}`);
  }
}

function summaryOf(command: string, outcome: Outcome, findings: readonly Finding[], problems: readonly string[]) {
  const { headline, notes = [], coverage = [], pullRequestUrl } = outcome;
  const link = pullRequestUrl ? [`[Review the pull request](${pullRequestUrl})`] : [];
  const opening = [`## LocaleOps: ${prose(command)}`, prose(headline), ...problems.map((text) => `**${prose(text)}**`)];
  const sections = [
    {
      heading: 'Findings',
      columns: ['Level', 'Place', 'Key', 'Finding'],
      rows: findings.map(findingRow),
      most: 35_000,
    },
    flagsSection(outcome.flags ?? []),
    {
      heading: 'Coverage',
      columns: ['Locale', 'Translated', 'Missing'],
      rows: coverage.map(({ name, total, translated }) => [
        prose(name),
        percent(translated, total),
        `${total - translated}`,
      ]),
    },
    {
      heading: 'Notes',
      columns: ['Reason', 'Note'],
      rows: notes.map((note) => [prose(note.reason), prose(note.message)]),
    },
  ];
  const rest = (rows: number) => `${counted(rows, 'more row')} did not fit here. The \`result\` output has them all.`;
  return fitted([...opening, ...link].join('\n\n'), sections, rest);
}

/** Writes the annotations, the log, the summary and the outputs. Returns whether the step fails. */
export async function report(inputs: Inputs, outcome: Outcome): Promise<boolean> {
  const { coverage = [] } = outcome;
  // A proposal that cannot be written needs a person, so it fails the step.
  const notes = outcome.notes?.filter(({ reason }) => reason !== 'blocked') ?? [];
  const blocks = new Set(outcome.notes?.flatMap(({ reason, message }) => (reason === 'blocked' ? message : [])));
  const result = JSON.stringify(outcome.result);
  for (const token of result.match(/i18n_at_[0-9a-f]{48}/g) ?? []) mask(token);
  const findings = placed(inputs, outcome.findings ?? []);
  const problems = [...(outcome.problems ?? []), ...blocks, ...shortfall(inputs, coverage)];
  const errors = findings.filter(({ severity }) => severity === 'error').length + (outcome.problems?.length ?? 0);

  annotate(findings, problems, notes);
  log(outcome.headline);
  if (outcome.pullRequestUrl) log(`Review it at ${outcome.pullRequestUrl}`);
  if (inputs.env.GITHUB_STEP_SUMMARY) {
    await summary.addRaw(scrub(summaryOf(inputs.command, { ...outcome, notes }, findings, problems)), true).write();
  }
  const lowest = Math.min(1, ...coverage.map(({ translated, total }) => ratio(translated, total)));
  setOutput('errors', errors);
  setOutput('coverage', outcome.coverage ? lowest : '');
  setOutput('changed', outcome.changed === true);
  setOutput('pull-request-url', outcome.pullRequestUrl ?? '');
  setOutput('release', outcome.release ?? '');
  setResult(inputs, result);
  return errors + problems.length > 0;
}

export const passedOver = (reason: string, message: string): Outcome => ({
  result: { skipped: [{ reason, message }] },
  headline: 'Nothing was done.',
  notes: [{ reason, message }],
});
