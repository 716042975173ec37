import type { Env } from '../catalog/limits.ts';
import type { Client } from '../operations/client.ts';
import type { Scope } from '../store/records.ts';
import type { Toolset } from './toolsets.ts';

/** What a session works on. Each transport supplies its own. */
export interface Backend {
  client: Client;
  scopes(): Promise<readonly Scope[]>;
  /** The service's address. Undefined on a repository's local store. */
  server(): string | undefined;
  /** The folder that the user started in. Undefined over HTTP, where no tool may touch the disk or the environment. */
  dir: string | undefined;
  env: Env;
  toolsets: readonly Toolset[];
  /** What no message may repeat. */
  secrets(): string[];
}
