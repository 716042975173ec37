import { withSpaceOf } from '../../sdk/src/text/rules.ts';

/** Gives `text` the source's leading and trailing whitespace, on which joined strings and YAML block styles depend. */
export function withEdgesOf(source: string, text: string): string {
  const inner = (source.includes('\r') ? text : text.replaceAll('\r\n', '\n')).trim();
  return withSpaceOf(source, inner);
}
