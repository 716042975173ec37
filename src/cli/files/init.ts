import colors from 'picocolors';
import type { z } from 'zod';
import { printable } from '../../catalog/report/printable.ts';
import { init } from '../../operations/files/init.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, paragraphs, shortList } from '../text.ts';

export async function run(call: Invocation, options: object): Promise<CommandResult> {
  const json = await runOnFiles(call, init, options);
  return { json, text: () => renderInit(json) };
}

function renderInit({ path, written, text, source, locales, files, skipped }: z.output<typeof init.output>): string {
  const leftOut = skipped.map((set) => printable(`Left out ${set.path}: ${set.reason}.`));
  // A dry run prints only YAML, so that it can be redirected into a file.
  if (!written) return paragraphs(text.trimEnd(), leftOut.map((line) => `# ${line}`).join('\n'));
  const targets = locales.length
    ? `${counted(locales.length, 'locale')}: ${shortList(locales, 12)}`
    : `none yet: list them under locales in ${path}`;
  const sets = files.map((set) => {
    const notes = [
      set.syntax,
      set.prefix ? `keys start with "${set.prefix}"` : '',
      set.chunk && !set.prefix ? `chunks ${set.chunk}` : '',
    ];
    return `${printable(set.path)}  ${colors.dim(`(${notes.filter(Boolean).join(', ')})`)}`;
  });
  return paragraphs(
    `${colors.green('Wrote')} ${path}`,
    [`  Source   ${source}`, `  Targets  ${targets}`, `  Files    ${sets.join(`\n${' '.repeat(11)}`)}`].join('\n'),
    leftOut.map((line) => colors.yellow(line)).join('\n'),
    'Next: localeops check finds broken messages, and localeops status shows what is missing.',
  );
}
