import { issueLink, LINK_DAYS } from '../../access/links.ts';
import { createProject } from '../../access/service.ts';
import { createApi, deliveryShortcut } from '../../api/index.ts';
import { createApp } from '../../app/index.ts';
import { wholeNumberSetting } from '../../catalog/limits.ts';
import { keepAnalysing } from '../../hosted/analysis-schedule.ts';
import { watched } from '../../monitor/activity.ts';
import { createMonitor } from '../../monitor/monitor.ts';
import { sendProblemsTo } from '../../monitor/problems.ts';
import { locationOf, openStore } from '../../store/open.ts';
import { createWeb, setupInvitation } from '../../web/index.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { dataDir } from '../data/folder.ts';
import { tuneForPasses } from '../v8-flags.ts';
import { rememberAddress, serverAddress } from './address.ts';
import { closing, DEFAULT_PORT, listen, onShutdown } from './listen.ts';

export async function serve(call: Invocation, options: { port?: number; data?: string }): Promise<CommandResult> {
  tuneForPasses();
  const { env } = process;
  const port = options.port ?? wholeNumberSetting(env, 'PORT') ?? DEFAULT_PORT;
  const data = dataDir(call, options.data);
  const monitor = createMonitor(env);
  sendProblemsTo(monitor.problem);
  const store = watched(await openStore(env, data), monitor.activity);
  const app = createApp({ store, env, data, observer: monitor });
  const service = { store, env, closing, monitor, loopOf: app.loopOf };
  const routes = createApi(service).route('/', app.routes).route('/', createWeb(service, app));
  const stopAnalysing = keepAnalysing(store, env);
  const stop = () => Promise.all([app.stop(), stopAnalysing()]).then(() => store.close());
  await app.start();
  const host = env.HOST || '127.0.0.1';
  const server = await listen(routes.fetch, host, port, deliveryShortcut(service)).catch(async (error) => {
    await stop();
    throw error;
  });
  await rememberAddress(store, env, server.url);
  const invitation = await setupInvitation(service, server.url);
  monitor.say('listening', { url: server.url });
  if (invitation) monitor.say(invitation);
  onShutdown(async () => {
    monitor.say('stopping');
    await server.close();
    await stop();
    monitor.say('stopped');
  });
  return {
    json: { url: server.url },
    text: () =>
      `LocaleOps is listening on ${server.url}, with its data in ${'url' in locationOf(env, data) ? 'PostgreSQL' : data}.`,
  };
}

export async function newProject(
  call: Invocation,
  name: string,
  options: { data?: string; repoId?: number },
): Promise<CommandResult> {
  const store = await openStore(process.env, dataDir(call, options.data));
  try {
    const address = await serverAddress(store, process.env);
    const created = await createProject(store, name, options.repoId);
    const project = { ...created, dashboard: await issueLink(store.notes, address, created.token) };
    process.stderr.write('The token is shown only now. The public key is for apps, and is no secret.\n');
    process.stderr.write(`The dashboard link signs in once, within ${LINK_DAYS} days.\n`);
    return { json: project, text: () => JSON.stringify(project, null, 2) };
  } finally {
    await store.close();
  }
}
