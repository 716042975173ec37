/** Taking each piece at its first place is always right when `*` is the only wildcard, so nothing is tried twice. */
function globMatcher(glob: string): (text: string) => boolean {
  const [first = '', ...middle] = glob.split('*');
  const last = middle.pop();
  if (last === undefined) return (text) => text === glob;
  return (text) => {
    if (!text.startsWith(first) || !text.endsWith(last)) return false;
    let at = first.length;
    for (const piece of middle) {
      const found = text.indexOf(piece, at);
      if (found < 0) return false;
      at = found + piece.length;
    }
    return at <= text.length - last.length;
  };
}

/** Whether a key matches any of the globs. `*` stands for any text, dots included; all else is literal. */
export function keyMatcher(globs: readonly string[]): (key: string) => boolean {
  const matchers = globs.map(globMatcher);
  return (key) => matchers.some((matches) => matches(key));
}
