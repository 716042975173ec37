import colors from 'picocolors';
import { formatCount } from './text.ts';

const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** Draws progress on a terminal, and nothing elsewhere. */
export function progressBar(stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>, label: string) {
  let drawn = false;
  return {
    progress({ done, total }: { done: number; total: number }): void {
      if (!stream.isTTY || total === 0) return;
      const filled = Math.floor((done * BAR_WIDTH) / total);
      const bar = colors.green('█'.repeat(filled)) + colors.dim('░'.repeat(BAR_WIDTH - filled));
      stream.write(`${CLEAR_LINE}${label}  ${bar}  ${formatCount(done)}/${formatCount(total)}`);
      drawn = true;
    },
    end(): void {
      if (drawn) stream.write(CLEAR_LINE);
    },
  };
}
