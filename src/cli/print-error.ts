import { printable } from '../catalog/report/printable.ts';

/** A message may repeat a key, a path or a server's words, so none of its characters reaches the terminal as a command. */
export function printError(message: string): void {
  process.stderr.write(`error: ${message.split('\n').map(printable).join('\n')}\n`);
}
