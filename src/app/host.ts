import type { Hono } from 'hono';
import { messageOf, UserError } from '../catalog/errors.ts';
import { type Env, wholeNumberSetting } from '../catalog/limits.ts';
import type { Store } from '../store/store.ts';
import type { Loop } from '../sync/loop.ts';
import { type Intake, intakeRoutes } from './intake.ts';
import { serverJob } from './jobs.ts';
import { queuedLoop } from './loop.ts';
import type { AppObserver } from './observer.ts';
import { startPool } from './pool.ts';
import { pruneAll } from './prune.ts';
import { startRunner } from './runner.ts';
import { loadAppSettings } from './settings.ts';

/** The server's GitHub App, whether or not it is set up yet. `serve` makes it, and hands it to the dashboard. */
export interface AppControl {
  /** Loads the settings, and starts the App if there are any and it is not running. Says whether it runs. */
  start(): Promise<boolean>;
}

export interface App extends AppControl {
  /** The webhook. Its errors are `UserError`s, for the app that mounts it to render. */
  routes: Hono;
  /** Undefined for a project whose repository the App does not follow. */
  loopOf(projectId: string): Promise<Loop | undefined>;
  /** Resolves once the jobs under way have ended. The store stays open. */
  stop(): Promise<void>;
}

export interface AppOptions {
  store: Store;
  env: Env;
  /** The server's data folder. */
  data: string;
  observer: AppObserver;
}

function setting(env: Env, name: string, usual: number, most: number): number {
  const value = wholeNumberSetting(env, name) ?? usual;
  if (value >= 1 && value <= most) return value;
  throw new UserError('invalid_config', `${name} must be from 1 to ${most}.`);
}

export function createApp({ store, env, data, observer }: AppOptions): App {
  const threads = setting(env, 'LOCALEOPS_WORKERS', 2, 64);
  const sweepMs = setting(env, 'LOCALEOPS_SWEEP_SECONDS', 3600, 7 * 24 * 3600) * 1000;
  const stopping = new AbortController();
  let running: (Intake & { stop(): Promise<unknown> }) | undefined;
  let starting: Promise<unknown> = Promise.resolve();

  async function launch(): Promise<boolean> {
    const settings = running || stopping.signal.aborted ? undefined : await loadAppSettings(env, store);
    if (!settings) return running !== undefined;
    const { webhooks } = await (await import('./probot.ts')).openProbot(settings);
    const pool = startPool(threads, { settings, env: { ...env }, data }, observer);
    const runner = startRunner(await store.queue(), pool, observer);
    running = { verify: webhooks.verify, add: runner.add, stop: () => Promise.all([runner.stop(), pool.stop()]) };
    await runner.add([serverJob({ kind: 'sweep' })]);
    return true;
  }

  function start(): Promise<boolean> {
    const started = starting.then(launch);
    starting = started.catch(() => undefined);
    return started;
  }

  /** Set-up may have happened on another server that shares the store. */
  async function current() {
    if (!running) await start();
    return running;
  }

  async function sweep(): Promise<void> {
    const app = await current();
    await (app ? app.add([serverJob({ kind: 'sweep' }), serverJob({ kind: 'prune' })]) : pruneAll(store));
  }

  const timer = setInterval(() => {
    sweep().catch((error) => observer.problem?.(`The sweep failed: ${messageOf(error)}`));
  }, sweepMs).unref();

  return {
    routes: intakeRoutes(current),
    start,
    async loopOf(projectId) {
      const link = running && (await store.links.find({ projectId }));
      if (!running || !link || link.status === 'removed') return undefined;
      return queuedLoop({ add: running.add, notes: store.notes, observer, stopped: stopping.signal }, link.repoId);
    },
    async stop() {
      stopping.abort();
      clearInterval(timer);
      await starting;
      await running?.stop();
    },
  };
}
