import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { issueLink } from '../../access/links.ts';
import { publicUrl } from '../../access/public-url.ts';
import { createApi } from '../../api/index.ts';
import { UserError } from '../../catalog/errors.ts';
import { wholeNumberSetting } from '../../catalog/limits.ts';
import { ask } from '../../git/ask.ts';
import { keepAnalysing } from '../../hosted/analysis-schedule.ts';
import { issueDevCredentials, openEmbedded } from '../../hosted/embedded.ts';
import { watch } from '../../sync/loop.ts';
import { createWeb, localOnly } from '../../web/index.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { tuneForPasses } from '../v8-flags.ts';
import { closing, DEFAULT_PORT, listen, onShutdown } from './listen.ts';
import { passPrinter } from './render-pass.ts';
import { welcome } from './welcome.ts';

const LOOPBACK = '127.0.0.1';

export async function dev(
  call: Invocation,
  path = '.',
  options: { port?: number; data?: string },
): Promise<CommandResult> {
  tuneForPasses();
  const { env } = process;
  const dir = resolve(call.dir, path);
  if (!existsSync(dir))
    throw new UserError('invalid_input', `There is no folder ${dir}. Give the path of a Git repository.`);
  const { repository, store, project } = await openEmbedded(dir, {
    data: options.data && resolve(call.dir, options.data),
  });
  const watcher = watch({ project, repository, env }, passPrinter(call.json ? process.stderr : process.stdout));
  const service = { store, env, closing, loopOf: async (id: string) => (id === project.id ? watcher : undefined) };
  const fetch = localOnly(env, createApi(service).route('/', createWeb(service)).fetch);
  const stopAnalysing = keepAnalysing(store, env);
  const port = options.port ?? wholeNumberSetting(env, 'PORT');
  const server = await (port === undefined
    ? listen(fetch, LOOPBACK, DEFAULT_PORT).catch(() => listen(fetch, LOOPBACK, 0))
    : listen(fetch, LOOPBACK, port));
  const stop = async () => {
    await Promise.all([watcher.stop(), server.close(), stopAnalysing()]);
    await store.close();
  };

  try {
    const credentials = await issueDevCredentials(project);
    const report = await watcher.start();
    const person = (await ask(dir, 'config', 'user.name')) || undefined;
    const dashboard = await issueLink(store.notes, publicUrl(env) ?? server.url, credentials.token, person);
    const text = await welcome({ project, repository, report, url: server.url, dashboard, ...credentials });
    onShutdown(stop);
    return { json: { url: server.url, dashboard, ...credentials }, text: () => text };
  } catch (error) {
    await stop();
    throw error;
  }
}
