#!/usr/bin/env node
/** The arguments from the command's name on. */
function commandLine(args: readonly string[]): readonly string[] {
  const skipped = args[0] === '-C' ? 2 : args[0] === '--json' ? 1 : 0;
  return skipped ? commandLine(args.slice(skipped)) : args;
}

const isCheck = commandLine(process.argv.slice(2))[0] === 'check';
const { run } = await (isCheck ? import('./precompiled-check.ts') : import('./all-commands.ts'));
await run();
