/** Apps join strings by the whitespace at their ends, and a YAML block's style hangs on its last line break. */
export function withEdgesOf(source: string, text: string): string {
  const inner = (source.includes('\r') ? text : text.replaceAll('\r\n', '\n')).trim();
  return source.slice(0, source.length - source.trimStart().length) + inner + source.slice(source.trimEnd().length);
}
