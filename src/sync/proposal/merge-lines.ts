import { diffArrays } from 'diff';

/** Comparing costs the square of the lines that differ, so it gives up beyond this many. */
const LIMIT = { maxEditLength: 2000 };

/** The lines from `start` up to `end` give way to `lines`. */
interface Change {
  start: number;
  end: number;
  lines: string[];
}

function changesBetween(before: string[], after: string[]): Change[] | undefined {
  const parts = diffArrays(before, after, LIMIT);
  if (!parts) return undefined;
  const changes: Change[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? at : at + value.length;
    const last = changes.at(-1);
    const lines = added ? value : [];
    if ((added || removed) && last?.end === at) Object.assign(last, { end, lines: [...last.lines, ...lines] });
    else if (added || removed) changes.push({ start: at, end, lines });
    at = end;
  }
  return changes;
}

/** Where each line is, or -1 for one that is there more than once. */
function positions(lines: readonly string[]): Map<string, number> {
  const found = new Map<string, number>();
  for (const [at, line] of lines.entries()) found.set(line, found.has(line) ? -1 : at);
  return found;
}

/** Gives a change to `fork` as one to `base`. Only the stretch between two lines that are unique in both is compared. */
function mover(fork: string[], base: string[]) {
  const [inFork, inBase] = [positions(fork), positions(base)];
  const anchor = (at: number) => (inFork.get(fork[at] ?? '') === at ? (inBase.get(fork[at] ?? '') ?? -1) : -1);
  return ({ start, end, lines }: Change): Change | undefined => {
    let [first, last] = [start - 1, end];
    while (first >= 0 && anchor(first) < 0) first--;
    while (last < fork.length && anchor(last) < 0) last++;
    const [from, to] = [anchor(first) + 1, last < fork.length ? anchor(last) : base.length];
    const rivals = from <= to ? changesBetween(fork.slice(first + 1, last), base.slice(from, to)) : undefined;
    if (!rivals) return undefined;
    let shift = from - (first + 1);
    for (const rival of rivals) {
      const [rivalStart, rivalEnd] = [first + 1 + rival.start, first + 1 + rival.end];
      const isThere = rivalStart <= end && rivalEnd >= start && rival.lines.join('').includes(lines.join(''));
      if ((isThere && lines.length > 0) || (rivalStart < end && rivalEnd > start)) return undefined;
      if (rivalEnd <= start) shift += rival.lines.length - (rivalEnd - rivalStart);
    }
    return { start: start + shift, end: end + shift, lines };
  };
}

const linesOf = (bytes: Uint8Array) =>
  Buffer.from(bytes)
    .toString('latin1')
    .split(/(?<=\n)/);

/**
 * Makes in `base` the changes that lead from `fork` to `own`. Unlike Git, it takes changes to neighbouring lines from
 * both sides. Where both changed the same line, the base's stays.
 */
export function mergeLines(versions: Record<'fork' | 'own' | 'base', Uint8Array>): Uint8Array {
  const [fork, base] = [linesOf(versions.fork), linesOf(versions.base)];
  const move = mover(fork, base);
  const changes = (changesBetween(fork, linesOf(versions.own)) ?? []).flatMap((change) => move(change) ?? []);
  let [text, at] = ['', 0];
  for (const { start, end, lines } of changes.sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    text += base.slice(at, start).join('') + lines.join('');
    at = end;
  }
  return Buffer.from(text + base.slice(at).join(''), 'latin1');
}
