import colors from 'picocolors';
import { type EvalResult, evaluate } from '../../operations/files/eval.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { printError } from '../print-error.ts';
import { runOnFiles } from '../run-operation.ts';
import { andMore, counted, excerpt, formatCount, paragraphs } from '../text.ts';
import { watchRun } from './translate-progress.ts';
import { tokens } from './translate-render.ts';

const MOST_FAILURES = 10;
const TEXT_LENGTH = 300;

function renderWorst({ worst }: EvalResult): string {
  const pairs = worst.map(({ key, source, reference, draft, chrF }) =>
    [
      `${colors.bold(excerpt(key, 120))}  chrF ${chrF.toFixed(1)}`,
      `  source  ${excerpt(source, TEXT_LENGTH)}`,
      `  yours   ${excerpt(reference, TEXT_LENGTH)}`,
      `  draft   ${excerpt(draft, TEXT_LENGTH)}`,
    ].join('\n'),
  );
  return pairs.length > 0 ? paragraphs('The drafts that are furthest from your translations:', ...pairs) : '';
}

function renderFailures({ failures }: EvalResult): string {
  const lines = failures
    .slice(0, MOST_FAILURES)
    .map(
      ({ key, message }) => `${colors.red('failed')}  ${colors.bold(excerpt(key, 120))}\n  ${excerpt(message, 600)}`,
    );
  return [...lines, andMore(failures.length - lines.length)].filter(Boolean).join('\n');
}

function renderScore({
  locale,
  provider,
  model,
  seed,
  sampled,
  scored,
  failed,
  chrF,
  exact,
  usage,
}: EvalResult): string {
  if (scored === 0) return '';
  const size = `${scored < sampled ? `only ${formatCount(scored)} of ` : ''}${counted(sampled, 'string')}`;
  return [
    `${locale}, ${size} (seed ${seed}), drafted by ${model ?? provider}`,
    `chrF ${chrF.toFixed(1)} of 100, ${formatCount(exact)} exact, ${formatCount(failed)} failed`,
    ...(usage.input + usage.output > 0 ? [`Used ${tokens(usage)}.`] : []),
    'chrF measures likeness to your translations, not whether a draft is right. Compare runs on one locale and sample.',
  ].join('\n');
}

export async function run(call: Invocation, options: object): Promise<CommandResult> {
  const { end, ...watch } = watchRun(process.stderr);
  const result = await runOnFiles({ ...call, ...watch }, evaluate, options).finally(end);
  if (result.stopped) printError(result.stopped.message);
  return {
    json: result,
    text: () => paragraphs(renderWorst(result), renderFailures(result), renderScore(result)),
    failed: result.stopped !== undefined,
  };
}
