import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { userEnv } from '../support/mcp.js';
import { createRepo } from '../support/repo.js';

const install = (repo, ...args) => cli(['mcp', 'install', '--json', ...args], { cwd: repo.dir });
const statuses = (run) => run.json().results.map(({ file, status }) => `${file} ${status}`);

test('the entry that is installed starts a server, and a second run changes nothing', async () => {
  const repo = createRepo();
  expect(statuses(await install(repo, '--read-only'))).toEqual(['.mcp.json added']);
  const text = repo.read('.mcp.json');
  expect(text).toBe(`${JSON.stringify(JSON.parse(text), null, 2)}\n`);
  const { command, args } = JSON.parse(text).mcpServers.localeops;
  const input = '{"jsonrpc":"2.0","id":1,"method":"tools/list"}\n';
  const { tools } = JSON.parse(execFileSync(command, args, { cwd: repo.dir, env: userEnv(), input })).result;
  expect(new Set(tools.map(({ annotations }) => annotations.readOnlyHint))).toEqual(new Set([true]));

  expect(statuses(await install(repo, '--read-only'))).toEqual(['.mcp.json unchanged']);
  expect(statuses(await install(repo))).toEqual(['.mcp.json kept']);
  expect(repo.read('.mcp.json')).toBe(text);
  expect(statuses(await install(repo, '--force'))).toEqual(['.mcp.json replaced']);
  expect(repo.read('.mcp.json')).not.toContain('--read-only');
});

test("it finds the project's editors, and only adds lines to their settings", async () => {
  const repo = createRepo({
    '.vscode/mcp.json': '\uFEFF{\r\n\t// Ours\r\n\t"servers": {\r\n\t\t"other": {"command":"x"}, // stays\r\n\t},\r\n}',
    '.cursor/mcp.json': '{\n    "theme": "dark"\n}\n',
  });
  expect(statuses(await install(repo))).toEqual(['.cursor/mcp.json added', '.vscode/mcp.json added']);
  expect(repo.git('diff', '--numstat')).toMatch(/^\d+\t0\t\.cursor\/mcp.json\n\d+\t0\t\.vscode\/mcp.json$/);
  expect(repo.read('.vscode/mcp.json')).toContain('"servers": {\r\n\t\t"localeops": {\r\n\t\t\t"type": "stdio",\r\n');
  expect(JSON.parse(repo.read('.cursor/mcp.json')).mcpServers.localeops.args.at(-1)).toBe('mcp');
});

test('a broken settings file or a token stops it before anything is written', async () => {
  const repo = createRepo({ '.vscode/mcp.json': '{\n"servers": ' });
  const broken = await install(repo, '--client', 'claude', 'vscode');
  expect([broken.code, broken.stderr]).toEqual([2, expect.stringContaining('.vscode/mcp.json:2')]);
  expect((await install(repo, '--client', 'claude', '--token', 'i18n_at_x')).code).toBe(2);
  expect(repo.git('status', '--short')).toBe('');
});
