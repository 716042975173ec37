import { progressBar } from '../progress.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Draws progress on a terminal, and turns Ctrl-C into an orderly stop once there is work to keep. */
export function watchRun(stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>) {
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  const bar = progressBar(stream, 'Translating');
  let started = false;
  return {
    signal: interruption.signal,
    progress(state: { done: number; total: number }): void {
      // npm passes Ctrl-C on, so it arrives twice, and the second must not cut the last writes short.
      if (!started) for (const name of SIGNALS) process.on(name, interrupt);
      started = true;
      bar.progress(state);
    },
    notice(message: string): void {
      stream.write(`${stream.isTTY ? '\n' : ''}${message}\n`);
    },
    end(): void {
      for (const name of SIGNALS) process.off(name, interrupt);
      bar.end();
    },
  };
}
