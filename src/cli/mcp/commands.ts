import { type Command, Option } from 'commander';
import { addCommand, perform } from '../command.ts';
import { addHosted } from '../hosted/define.ts';

export function addMcpCommands(program: Command): void {
  const mcp = addHosted(program, 'mcp', 'serve an AI assistant over MCP, on stdin and stdout', [
    'mcp --read-only',
    'mcp --toolsets strings,loop',
    'mcp install --client cursor',
  ])
    .option('--read-only', 'leave out the tools that write')
    .option('--toolsets <list>', 'load only some of strings, loop, code and flags (default: all)')
    .action(({ readOnly = false, toolsets, server, token }, command) =>
      perform(command, async ({ dir }) => {
        const { serveStdio } = await import('../../mcp/index.ts');
        await serveStdio({ dir, env: process.env, server, token }, { readOnly, toolsets });
        return { json: undefined, text: () => '' };
      }),
    );

  addCommand(mcp, 'install', "add the MCP server to this project's settings for an assistant", [
    'mcp install',
    'mcp install --client vscode --read-only',
  ])
    .addOption(
      new Option('--client <names...>', 'default: those that the project has settings for, else claude').choices([
        'claude',
        'cursor',
        'vscode',
      ]),
    )
    .option('--force', 'replace an entry named localeops that differs')
    .action((_, command) =>
      perform(command, async (call) => (await import('./install.ts')).install(call, command.optsWithGlobals())),
    );
}
