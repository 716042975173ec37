import { messageOf } from '../errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../limits.ts';
import { decodeFile, formatOf, parseDocument } from './document.ts';
import { type Attempt, attempt } from './edit/attempt.ts';
import { openSource, type SourceTemplate } from './edit/source.ts';
import { DEFAULT_STYLE, observeStyle } from './edit/style.ts';
import { UTF8 } from './encoding.ts';
import { FileFault } from './fault.ts';
import type { Edit, EditResult, LocaleFile } from './types.ts';

type Target = Omit<LocaleFile, 'bytes'> & { bytes: Uint8Array | undefined };

/** How many characters may be read again in the search for the edits that spoil a file. */
const SEARCH_BUDGET = 50_000_000;

function blankText(path: string, source: SourceTemplate | undefined): string {
  const { eol, finalNewline } = { ...DEFAULT_STYLE, ...source?.style };
  if (formatOf(path) === 'json') return finalNewline ? `{}${eol}` : '{}';
  const head = source?.document.text.slice(0, source.document.top.start) ?? '';
  return /^---/m.test(head) ? `---${eol}` : '';
}

/** A list's items stand or fall together. */
function groupsOf(edits: readonly Edit[]): Edit[][] {
  const groups = new Map<string, Edit[]>();
  for (const edit of edits) {
    const id = edit.key.replace(/\.\d+(?:\..*)?$/s, '');
    const group = groups.get(id) ?? [];
    group.push(edit);
    groups.set(id, group);
  }
  return [...groups.values()];
}

/** Halves a failing set of edits until the culprits are found, and keeps the rest. */
function salvage(edits: readonly Edit[], run: (edits: readonly Edit[]) => Attempt, tries: number): EditResult {
  let accepted: Edit[] = [];
  let best: EditResult = { bytes: undefined, refused: [] };
  let left = tries;
  const culprits: EditResult['refused'] = [];
  const search = (groups: Edit[][]) => {
    const candidate = accepted.concat(groups.flat());
    const result = run(candidate);
    if (result.ok) {
      [accepted, best] = [candidate, result];
    } else if (groups.length > 1 && left-- > 0) {
      search(groups.slice(0, groups.length >> 1));
      search(groups.slice(groups.length >> 1));
    } else {
      for (const { key } of groups.flat()) culprits.push({ key, message: result.message });
    }
  };
  const whole = run(edits);
  if (whole.ok) return whole;
  search(groupsOf(edits));
  return { bytes: best.bytes, refused: best.refused.concat(culprits) };
}

function edit(file: Target, sourceFile: LocaleFile | undefined, edits: readonly Edit[], limits: Limits): EditResult {
  const source = sourceFile && openSource(sourceFile, limits);
  const { text, encoding } = file.bytes
    ? decodeFile(file.bytes, limits)
    : { text: blankText(file.path, source), encoding: source?.encoding ?? UTF8 };
  const parse = () => parseDocument(text, file, source?.document.shape, limits);
  const unused = [parse()];
  const own = file.bytes && unused[0] && observeStyle(unused[0]);
  const job = { file, source, limits, encoding, style: { ...DEFAULT_STYLE, ...source?.style, ...own } };
  const run = (chosen: readonly Edit[]) => attempt(unused.pop() ?? parse(), chosen, job);
  const { bytes, refused } = salvage(edits, run, Math.min(1000, SEARCH_BUDGET / (text.length + edits.length * 100)));
  return { bytes: bytes ?? file.bytes, refused };
}

/**
 * Splices edits into a file, or creates it in the source's style, and never throws. The result has been read back and
 * compared. Of several edits to one key, the last counts.
 */
export function editLocaleFile(
  target: Target,
  source: LocaleFile | undefined,
  edits: readonly Edit[],
  options: { limits?: Limits } = {},
): EditResult {
  const distinct = [...new Map(edits.map((one) => [one.key, one])).values()];
  if (distinct.length === 0) return { bytes: target.bytes, refused: [] };
  try {
    return edit(target, source, distinct, options.limits ?? DEFAULT_LIMITS);
  } catch (error) {
    const place = error instanceof FileFault ? `${target.path}:${error.line}` : target.path;
    const message = `${place} cannot be read, so it was not changed. ${messageOf(error)}`;
    return { bytes: target.bytes, refused: distinct.map(({ key }) => ({ key, message })) };
  }
}
