import type { Command } from 'commander';
import { addCommand, perform } from '../command.ts';
import { runIn } from '../files/commands.ts';

const KEY_PREFIX = ['--key-prefix <prefix>', 'put this before each new key'] as const;

function addScan(program: Command): void {
  addCommand(program, 'scan [paths...]', "list the hard-coded text in an application's code", [
    'scan',
    'scan src/components',
  ])
    .option(...KEY_PREFIX)
    .action((files: string[], options: object, command: Command) =>
      perform(command, async ({ dir }) => {
        const { scan } = await import('../../operations/code/scan.ts');
        const { renderScan } = await import('./render.ts');
        const result = await runIn(dir, scan, { files, ...options });
        return { json: result, text: () => renderScan(result) };
      }),
    );
}

function addValidate(program: Command): void {
  addCommand(program, 'validate [paths...]', 'find keys that the code uses and the source lacks, and unused ones', [
    'validate',
    'validate src/cart.tsx',
  ])
    .option('--all', 'list every unused and dynamic key, however many there are')
    .action((files: string[], { all = false }: { all?: boolean }, command: Command) =>
      perform(command, async ({ dir }) => {
        const { validate } = await import('../../operations/code/validate.ts');
        const { renderValidation } = await import('./render.ts');
        const result = await runIn(dir, validate, { files });
        const failed = result.findings.some(({ severity }) => severity === 'error');
        return { json: result, text: () => renderValidation(result, all), failed };
      }),
    );
}

function addCodemod(program: Command): void {
  addCommand(program, 'codemod [paths...]', 'replace hard-coded text with translation calls in React, Next.js or Vue', [
    'codemod',
    'codemod app/checkout --confirm',
  ])
    .option('--confirm', 'write the changes; without it, they are only shown')
    .option('--framework <name>', 'react, nextjs or vue (default: detected)')
    .option('--strategy <library>', 'sdk, next-intl, react-i18next or vue-i18n (default: the one in use)')
    .option(...KEY_PREFIX)
    .action((files: string[], options: object, command: Command) =>
      perform(command, async ({ dir }) => {
        const { codemod } = await import('../../operations/code/codemod.ts');
        const { renderCodemod } = await import('./render.ts');
        const result = await runIn(dir, codemod, { files, ...options });
        return { json: result, text: () => renderCodemod(result) };
      }),
    );
}

export function addCodeCommands(program: Command): void {
  addScan(program);
  addValidate(program);
  addCodemod(program);
}
