import colors from 'picocolors';
import { number } from './text.ts';

const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Draws progress on a terminal, and turns Ctrl-C into an orderly stop once there is work to keep. */
export function watchRun(stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>) {
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  let started = false;
  return {
    signal: interruption.signal,
    progress({ done, total }: { done: number; total: number }): void {
      // npm passes Ctrl-C on, so it arrives twice, and the second must not cut the last writes short.
      if (!started) for (const name of SIGNALS) process.on(name, interrupt);
      started = true;
      if (!stream.isTTY || total === 0) return;
      const filled = Math.floor((done * BAR_WIDTH) / total);
      const bar = colors.green('█'.repeat(filled)) + colors.dim('░'.repeat(BAR_WIDTH - filled));
      stream.write(`${CLEAR_LINE}Translating  ${bar}  ${number(done)}/${number(total)}`);
    },
    end(): void {
      for (const name of SIGNALS) process.off(name, interrupt);
      if (started && stream.isTTY) stream.write(CLEAR_LINE);
    },
  };
}
