import colors from 'picocolors';
import { printable } from '../../catalog/report/printable.ts';
import type { TranslateResult } from '../../operations/files/translate.ts';
import { andMore, counted, excerpt, formatCount, paragraphs } from '../text.ts';
import { hidesTargets } from './render-coverage.ts';
import { renderFindings } from './render-findings.ts';

type Counts = TranslateResult['locales'][string];

const MOST_NOTES = 30;

const LABELS: [keyof Counts, string][] = [
  ['rename', 'moved with their key'],
  ['memory', 'from memory'],
  ['model', 'from the model'],
  ['pseudo', 'pseudo'],
  ['unchanged', 'unchanged'],
  ['failed', 'failed'],
  ['remaining', 'to translate'],
];

const sum = ({ locales }: TranslateResult, ...fields: (keyof Counts)[]) =>
  Object.values(locales).reduce((total, counts) => fields.reduce((all, field) => all + counts[field], total), 0);

export const tokens = ({ input, output }: TranslateResult['usage']) =>
  `${formatCount(input)} input and ${formatCount(output)} output tokens`;

function renderLocales({ locales }: TranslateResult): string {
  const rows = Object.entries(locales).filter(([, counts]) => Object.values(counts).some(Boolean));
  const width = Math.max(...rows.map(([locale]) => locale.length));
  const describe = (counts: Counts) =>
    LABELS.flatMap(([field, label]) => (counts[field] ? `${formatCount(counts[field])} ${label}` : [])).join(', ');
  return rows.map(([locale, counts]) => `${locale.padEnd(width)}  ${describe(counts)}`).join('\n');
}

function renderNotes(notes: TranslateResult['failures'], label: string): string {
  const lines = notes.slice(0, MOST_NOTES).map(({ file, key, message }) => {
    return `${printable(file)}  ${label}  ${colors.bold(excerpt(key, 120))}\n    ${excerpt(message, 600)}`;
  });
  return [...lines, andMore(notes.length - lines.length)].filter(Boolean).join('\n');
}

function* conclusions(result: TranslateResult): Generator<string> {
  const { dryRun, provider, strings, estimate, usage, overLimit, failures, findings } = result;
  const written = sum(result, 'rename', 'memory', 'model', 'pseudo');
  const [unchanged, remaining] = [sum(result, 'unchanged'), sum(result, 'remaining')];
  if (Object.keys(result.locales).length === 0) {
    if (!hidesTargets(findings)) yield 'There is no target locale yet. Start one: localeops translate --locale fr';
  } else if (written + unchanged + remaining + failures.length + findings.length === 0) {
    yield 'Nothing to translate.';
  } else if (dryRun) {
    const cost = estimate && estimate.input > 0 ? `, for an estimated ${tokens(estimate)}` : '';
    const rest = strings > 0 ? ` and send ${counted(strings, 'string')} to ${provider}${cost}` : '';
    yield `Dry run: nothing was written. A run would reuse ${counted(written, 'translation')}${rest}.`;
  } else {
    yield written > 0
      ? `Wrote ${counted(written, 'translation')} to ${counted(result.files.length, 'file')}.`
      : 'Wrote nothing.';
  }
  if (usage.input + usage.output > 0) yield `Used ${tokens(usage)}.`;
  if (failures.length > 0)
    yield `${counted(failures.length, 'string')} failed and ${dryRun ? 'would be' : 'had to be'} left out.`;
  if (findings.length > 0) yield `Skipped ${counted(findings.length, 'file')} that could not be read or written.`;
  if (unchanged > 0) {
    yield `Still stale, as the text came out the same: ${counted(unchanged, 'translation')}. To accept one, end a commit message with "LocaleOps-Confirm: <key>".`;
  }
  if (overLimit > 0) {
    yield `The limit of ${formatCount(result.limit)} ${dryRun ? 'would hold' : 'held'} back ${counted(overLimit, 'string')}. Run again for more, or raise --limit.`;
  }
  if (provider === 'none' && remaining > 0) {
    yield `With no provider, ${counted(remaining, 'string')} cannot be translated. Set ANTHROPIC_API_KEY to use --provider anthropic, set translate.provider to openai for another endpoint, or try --provider pseudo.`;
  }
  if (result.unlisted.length > 0) {
    yield `Add ${result.unlisted.join(', ')} to locales in localeops.yml, or other commands will pass over the files.`;
  }
}

export function renderTranslate(result: TranslateResult): string {
  const summary = [...conclusions(result)].join('\n');
  return paragraphs(
    renderFindings(result.findings),
    renderNotes(result.failures, colors.red('failed')),
    renderNotes(result.warnings, colors.yellow('warning')),
    renderLocales(result),
    summary,
  );
}
