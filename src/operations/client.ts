import type { z } from 'zod';
import type { Caller } from '../access/caller.ts';
import { call, type Operation } from './hosted/operation.ts';

/** Calls operations on one project, wherever it is. */
export interface Client {
  /** For people: the server's address, or the local store's repository. It holds no secret. */
  where: string;
  /** It calls a server over HTTP, which may have no repository of its own. */
  isRemote?: true;
  call<Input extends z.ZodObject, Output extends z.ZodType>(
    operation: Operation<Input, Output>,
    input: z.input<Input>,
    options?: { signal?: AbortSignal },
  ): Promise<z.output<Output>>;
  close(): Promise<void>;
}

/** For a door that runs in the server's own process, and has a caller already. */
export const inProcessClient = (context: Caller, where: string): Client => ({
  where,
  call: (operation, input, options) => call(operation, { ...context, ...options }, input),
  close: async () => {},
});
