import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../../catalog/errors.ts';
import { DEFAULT_LIMITS } from '../../catalog/limits.ts';
import { serverUrl } from '../../client/http.ts';
import { readInside, writeInside } from '../../git/worktree/disk.ts';
import { projectRoot } from '../../git/worktree/root.ts';
import { parseToolsets } from '../../mcp/index.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { withServer } from './settings.ts';

/** Claude Code starts a server in the project. The editors put the project's folder in place of this. */
// biome-ignore lint/suspicious/noTemplateCurlyInString: it is the editors' own variable
const WORKSPACE = ['-C', '${workspaceFolder}'];

const CLIENTS = {
  claude: { file: '.mcp.json', section: 'mcpServers', signs: ['.mcp.json', '.claude', 'CLAUDE.md'], where: [] },
  cursor: { file: '.cursor/mcp.json', section: 'mcpServers', signs: ['.cursor'], where: WORKSPACE },
  vscode: { file: '.vscode/mcp.json', section: 'servers', signs: ['.vscode'], where: WORKSPACE },
};

type ClientName = keyof typeof CLIENTS;

interface Options {
  client?: ClientName[];
  force?: boolean;
  readOnly?: boolean;
  toolsets?: string;
  server?: string;
  token?: string;
}

/** The command that starts this LocaleOps: by its name wherever that works, since the settings are shared. */
function launcher(root: string): string[] {
  const self = realpathSync(process.argv[1] ?? fileURLToPath(import.meta.url));
  if (existsSync(join(root, 'node_modules', 'localeops'))) return ['npx', '--no', '--', 'localeops'];
  if (/[/\\]_npx[/\\]/.test(self)) return ['npx', '--yes', 'localeops'];
  const isOnPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'localeops'))
    .some((file) => existsSync(file) && realpathSync(file) === self);
  return isOnPath ? ['localeops'] : ['node', self];
}

function clientsIn(root: string): ClientName[] {
  const names = Object.keys(CLIENTS) as ClientName[];
  const used = names.filter((name) => CLIENTS[name].signs.some((sign) => existsSync(join(root, sign))));
  return used.length > 0 ? used : ['claude'];
}

export async function install({ dir }: Invocation, options: Options): Promise<CommandResult> {
  if (options.token !== undefined) {
    throw new UserError('invalid_input', 'These settings get committed, so they take no token. Run localeops login.');
  }
  const root = projectRoot(dir);
  const [command, ...start] = launcher(root);
  const flags = [
    options.readOnly ? '--read-only' : [],
    options.toolsets ? ['--toolsets', parseToolsets(options.toolsets).join()] : [],
    options.server ? ['--server', serverUrl(options.server)] : [],
  ];
  // All are planned before any is written, so that a refusal leaves every file as it was.
  const plans = [...new Set(options.client ?? clientsIn(root))].map((client) => {
    const { file, section, where } = CLIENTS[client];
    const server = { type: 'stdio', command, args: [...start, ...where, 'mcp', ...flags.flat()] };
    const before = readInside(root, file, DEFAULT_LIMITS);
    return { client, file, ...withServer(before, { file, section, server, force: options.force === true }) };
  });
  for (const { file, bytes } of plans) if (bytes) writeInside(root, file, bytes);

  const results = plans.map(({ client, file, status }) => ({ client, file, status }));
  const said = {
    added: 'added the server localeops. Restart the assistant to load it.',
    replaced: 'replaced the server localeops. Restart the assistant to load it.',
    unchanged: 'has the server localeops already.',
    kept: 'has a different server named localeops, which stays. Replace it with --force.',
  };
  return { json: { results }, text: () => results.map(({ file, status }) => `${file}: ${said[status]}`).join('\n') };
}
