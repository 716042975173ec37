import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { onTestFinished } from 'vitest';
import { GIT_ENV, tempDir } from './repo.js';

const PATIENT = { timeout: 300_000 };

/** The environment of a user with an empty home folder. */
export function userEnv(env) {
  return { ...GIT_ENV, HOME: tempDir(), ...env };
}

/** The official client. It has listed the tools, so it holds each answer to its tool's output schema. */
async function connect(transport) {
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(transport, PATIENT);
  onTestFinished(() => client.close());
  const { tools } = await client.listTools(undefined, PATIENT);
  const raw = (name, args, options) =>
    client.callTool({ name, arguments: args }, undefined, { ...PATIENT, ...options });
  return {
    client,
    transport,
    tools,
    names: tools.map(({ name }) => name),
    raw,
    /** The structured answer. Throws on a failure. */
    async call(name, args, options) {
      const result = await raw(name, args, options);
      if (result.isError) throw new Error(result.content[0].text);
      return result.structuredContent;
    },
    /** The text of a failure. Throws on anything else. */
    async failure(name, args) {
      const result = await raw(name, args);
      if (!result.isError) throw new Error(`${name} did not fail: ${result.content[0].text}`);
      return result.content[0].text;
    },
    read: async (uri) => JSON.parse((await client.readResource({ uri }, PATIENT)).contents[0].text),
  };
}

/** Spawns the built `localeops mcp` in `cwd`. */
export async function overStdio(cwd, { args = [], env: given } = {}) {
  const env = userEnv(given);
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [process.env.LOCALEOPS_TEST_CLI, 'mcp', ...args],
    cwd,
    env,
    stderr: 'pipe',
  });
  let log = '';
  transport.stderr.on('data', (text) => (log += text));
  return { ...(await connect(transport)), env, stderr: () => log };
}

export function overHttp({ url, token }) {
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  return connect(new StreamableHTTPClientTransport(new URL(`${url}/mcp`), { requestInit }));
}
