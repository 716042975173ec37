import { resolve } from 'node:path';
import { createApi } from '../../api/app.ts';
import { messageOf } from '../../catalog/errors.ts';
import { wholeNumberSetting } from '../../catalog/limits.ts';
import { createProject } from '../../operations/service.ts';
import { openSqliteStore } from '../../store/sqlite/open.ts';
import type { Invocation, Outcome } from '../command.ts';
import { DEFAULT_PORT, listen, onShutdown } from './listen.ts';

const PRUNE_MS = 6 * 60 * 60 * 1000;

const dataDir = ({ dir }: Invocation, data: string | undefined) =>
  resolve(dir, data ?? (process.env.LOCALEOPS_DATA || '.localeops'));

export async function serve(call: Invocation, options: { port?: number; data?: string }): Promise<Outcome> {
  const { env } = process;
  const port = options.port ?? wholeNumberSetting(env, 'PORT') ?? DEFAULT_PORT;
  const data = dataDir(call, options.data);
  const store = await openSqliteStore(data);
  const server = await listen(
    createApi({ store, env, loopOf: async () => undefined }).fetch,
    env.HOST || '127.0.0.1',
    port,
  );
  const prune = async () => {
    for (const { id } of await store.projects()) await store.project(id).prune(Date.now());
  };
  const pruning = setInterval(() => prune().catch((error) => console.error(`error: ${messageOf(error)}`)), PRUNE_MS);
  onShutdown(async () => {
    clearInterval(pruning);
    await server.close();
    await store.close();
  });
  return {
    json: { url: server.url },
    text: () => `LocaleOps is listening on ${server.url}, with its data in ${data}.`,
  };
}

export async function newProject(
  call: Invocation,
  name: string,
  options: { data?: string; repoId?: number },
): Promise<Outcome> {
  const store = await openSqliteStore(dataDir(call, options.data));
  try {
    const project = await createProject(store, name, options.repoId);
    process.stderr.write('The token is shown only now. The public key is for apps, and is no secret.\n');
    return { json: project, text: () => JSON.stringify(project, null, 2) };
  } finally {
    await store.close();
  }
}
