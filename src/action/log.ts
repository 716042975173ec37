import { info, setSecret } from '@actions/core';
import { printable } from '../catalog/report/printable.ts';

const secrets = new Set<string>();

export function mask(secret: string): void {
  if (!secrets.has(secret)) setSecret(secret);
  secrets.add(secret);
}

/** The runner masks its log, but nothing is left to that. */
export const scrub = (text: string): string =>
  [...secrets].reduce((rest, secret) => rest.replaceAll(secret, '***'), text);

/** Prints one line that the runner cannot take for a command: `::` counts at a line's start, and `##[` anywhere. */
export function log(text: string): void {
  info(
    printable(scrub(text))
      .replace(/^([\s\p{Cf}]*):(?=:)/u, '$1\\u003a')
      .replaceAll('##[', '##\\u005b'),
  );
}
