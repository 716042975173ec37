import type { Env } from '../../catalog/limits.ts';
import type { Store } from '../../store/store.ts';
import type { Notice } from '../observer.ts';
import type { GitHubApp } from './client.ts';

/** What a worker thread's jobs share. */
export interface WorkerContext {
  store: Store;
  github: GitHubApp;
  env: Env;
  /** The folder of the cached clones. */
  clones: string;
  /** The server is stopping. */
  signal: AbortSignal;
  tell(notice: Notice): void;
}
