import type { Command } from 'commander';
import type { z } from 'zod';
import type { Definition } from '../../operations/define.ts';
import type { FilesContext } from '../../operations/files/shared.ts';
import { addCommand, perform, repeated } from '../command.ts';

export async function runIn<Input extends z.ZodObject, Output extends z.ZodType>(
  dir: string,
  operation: Definition<FilesContext, Input, Output>,
  input: unknown,
) {
  const { parseInput } = await import('../../operations/define.ts');
  return operation.run({ dir, env: process.env }, parseInput(operation.input, input));
}

function addInit(program: Command): void {
  addCommand(program, 'init', 'detect the locale files and write localeops.yml', ['init', 'init --source de --dry-run'])
    .option('--source <locale>', 'the locale that developers write (default: detected)')
    .option('--force', 'replace an existing localeops.yml')
    .option('--dry-run', 'print the config and write nothing')
    .action((options: object, command: Command) =>
      perform(command, async ({ dir }) => {
        const { init } = await import('../../operations/files/init.ts');
        const { renderInit } = await import('./render-init.ts');
        const result = await runIn(dir, init, options);
        return { json: result, text: () => renderInit(result) };
      }),
    );
}

function addCheck(program: Command): void {
  addCommand(program, 'check', 'find broken messages, orphans and stale translations', [
    'check',
    'check --base origin/main',
    'check --locale fr --all',
  ])
    .option('--base <ref>', 'report only what the change since this branch or commit brings in')
    .option('--locale <locale>', 'check only this locale (repeatable)', repeated)
    .option('--all', 'list every warning, however many there are')
    .action(({ base, locale, all }: { base?: string; locale?: string[]; all?: boolean }, command: Command) =>
      perform(command, async ({ dir }) => {
        const { check } = await import('../../operations/files/check.ts');
        const { renderCheck } = await import('./render-check.ts');
        const report = await runIn(dir, check, { base, locales: locale });
        return {
          json: report,
          text: () => renderCheck(report, { base, all }),
          failed: report.findings.some(({ severity }) => severity === 'error'),
        };
      }),
    );
}

function addStatus(program: Command): void {
  addCommand(program, 'status', 'show how much of each locale is translated', ['status', 'status --locale fr'])
    .option('--locale <locale>', "list this locale's missing and stale keys")
    .action((options: object, command: Command) =>
      perform(command, async ({ dir }) => {
        const { status } = await import('../../operations/files/status.ts');
        const { renderStatus } = await import('./render-status.ts');
        const result = await runIn(dir, status, options);
        return { json: result, text: () => renderStatus(result), failed: result.findings.length > 0 };
      }),
    );
}

export function addFileCommands(program: Command): void {
  addInit(program);
  addCheck(program);
  addStatus(program);
}
