import { messageOf } from '../errors.ts';
import { groupBy } from '../group.ts';
import { DEFAULT_LIMITS, type Limits } from '../limits.ts';
import { type Attempt, attempt } from './attempt.ts';
import { FileFault } from './fault.ts';
import type { DecodedFile, Format } from './format.ts';
import { decodeFile, requireFormat } from './read.ts';
import type { Edit, EditResult, FilePlace, LocaleFile, ParsedFile, TargetFile } from './types.ts';

type OpenSource = DecodedFile & { id: string; bytes: Buffer; parsed: ParsedFile };

interface EditOptions {
  limits?: Limits;
  /** The source's translations. They are asked for only when the format needs them. */
  siblings?(): LocaleFile[];
}

/** How many characters may be read again in the search for the edits that spoil a file. */
const SEARCH_BUDGET = 50_000_000;

/** A pass edits every locale against the same source, so it is parsed once for as long as its bytes are held. */
const sources = new WeakMap<Uint8Array, OpenSource>();

/** Undefined for a source that cannot be read, which is reported where it is read. */
function openSource(format: Format, file: LocaleFile, limits: Limits): OpenSource | undefined {
  try {
    const id = JSON.stringify([format.name, file.path, file.locale, file.prefix, file.library, limits]);
    const known = sources.get(file.bytes);
    if (known?.id === id && known.bytes.equals(file.bytes)) return known;
    const decoded = decodeFile(format, file.bytes, limits);
    const parsed = format.parse(decoded.text, file, undefined, limits);
    const source = { ...decoded, id, bytes: Buffer.from(file.bytes), parsed };
    sources.set(file.bytes, source);
    return source;
  } catch (error) {
    if (error instanceof FileFault) return undefined;
    throw error;
  }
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
  // The edits to one list stay together, so that all of them are applied or none.
  search([...groupBy(edits, ({ key }) => key.replace(/\.\d+(?:\..*)?$/s, '')).values()]);
  return { bytes: best.bytes, refused: best.refused.concat(culprits) };
}

function edit(
  file: TargetFile,
  model: LocaleFile | undefined,
  edits: readonly Edit[],
  options: EditOptions,
): EditResult {
  const limits = options.limits ?? DEFAULT_LIMITS;
  const format = requireFormat(file.path);
  const source = model && openSource(format, model, limits);
  const { text, encode } = file.bytes
    ? decodeFile(format, file.bytes, limits)
    : { text: format.blank(source?.parsed, file), encode: source?.encode ?? ((text: string) => Buffer.from(text)) };
  let others: ParsedFile[] | undefined;
  const siblings = () => {
    others ??= (options.siblings?.() ?? []).flatMap((other) => openSource(format, other, limits)?.parsed ?? []);
    return others;
  };
  const setting = { file, source: source?.parsed, siblings, limits, encode };
  const run = (chosen: readonly Edit[]) =>
    attempt(format, format.parse(text, file, source?.parsed.shape, limits), chosen, setting);
  const { bytes, refused } = salvage(edits, run, Math.min(1000, SEARCH_BUDGET / (text.length + edits.length * 100)));
  return { bytes: bytes ?? file.bytes, refused };
}

/**
 * Splices edits into a file, or creates it in the source's style, and never throws. The result has been read back and
 * compared. Of several edits to one key, the last counts.
 */
export function editLocaleFile(
  target: TargetFile,
  source: LocaleFile | undefined,
  edits: readonly Edit[],
  options: EditOptions = {},
): EditResult {
  const distinct = [...new Map(edits.map((one) => [one.key, one])).values()];
  if (distinct.length === 0) return { bytes: target.bytes, refused: [] };
  try {
    return edit(target, source, distinct, options);
  } catch (error) {
    const place = error instanceof FileFault ? `${target.path}:${error.line}` : target.path;
    const message = `${place} cannot be read, so it was not changed. ${messageOf(error)}`;
    return { bytes: target.bytes, refused: distinct.map(({ key }) => ({ key, message })) };
  }
}

/** A locale's file with no strings, in the source's style. */
export function blankFile(file: FilePlace, model: LocaleFile | undefined, limits: Limits): Uint8Array {
  const format = requireFormat(file.path);
  const source = model && openSource(format, model, limits);
  const text = format.blank(source?.parsed, file);
  return source?.encode(text) ?? Buffer.from(text);
}
