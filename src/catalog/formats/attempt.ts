import { damageIn } from '../damage.ts';
import { messageOf } from '../errors.ts';
import { oversize, quoted, tooLarge, unstorable } from './fault.ts';
import type { DecodedFile, EditJob, Excerpt, Format } from './format.ts';
import { decodeFile } from './read.ts';
import type { Edit, EditResult, ParsedFile } from './types.ts';

export type Attempt = ({ ok: true } & EditResult) | { ok: false; message: string };

type Setting = Pick<EditJob<ParsedFile>, 'file' | 'source' | 'siblings' | 'limits'> & Pick<DecodedFile, 'encode'>;

const errorsIn = ({ findings }: ParsedFile) => findings.filter(({ severity }) => severity === 'error');

function valuesIn({ entries }: ParsedFile): Map<string, string | null> {
  const values = new Map<string, string | null>();
  for (const { key, value } of entries) values.set(key, value);
  return values;
}

function objection({ key, value }: Edit, prefix: string): string | undefined {
  if (value === null) return undefined;
  if (!key.startsWith(prefix)) return `${quoted(key)} lacks this file's prefix, ${quoted(prefix)}.`;
  return oversize(key, value) ?? unstorable(key) ?? unstorable(value) ?? damageIn(value);
}

function readsAs(result: ParsedFile, expected: ReadonlyMap<string, string | null>, before: ParsedFile): boolean {
  const values = valuesIn(result);
  for (const [key, value] of expected) if ((values.get(key) ?? null) !== value) return false;
  // Aliases inherit a key added to their anchor, and a new list takes the source's empty strings.
  const isExplained = before.hasAliases || result.entries.every(({ key, value }) => expected.has(key) || value === '');
  return isExplained && errorsIn(result).length <= errorsIn(before).length;
}

/** Edits a parsed file, which cannot be used again, and checks the result. No change gives no bytes. */
export function attempt(format: Format, before: ParsedFile, edits: readonly Edit[], setting: Setting): Attempt {
  const { file, limits } = setting;
  const expected = valuesIn(before);
  /** What the file has for the keys that are to change. */
  const present = new Map(edits.map(({ key }) => [key, expected.get(key) ?? null]));
  const expect = (key: string, value: string | null) => {
    if (!present.has(key)) present.set(key, expected.get(key) ?? null);
    expected.set(key, value);
  };
  const refused: EditResult['refused'] = [];
  const refuse = (key: string, message: string) => {
    refused.push({ key, message });
    if (present.has(key)) expected.set(key, present.get(key) ?? null);
  };
  const ambiguous = new Map(
    errorsIn(before)
      .filter(({ code }) => code === 'duplicate')
      .map(({ key, message }) => [key, message]),
  );
  const accepted = edits.filter((edit) => {
    const problem = ambiguous.get(edit.key) ?? objection(edit, file.prefix);
    if (problem) refused.push({ key: edit.key, message: problem });
    else expected.set(edit.key, edit.value);
    return !problem;
  });

  const marked = new Set(before.entries.filter(({ stale }) => stale).map(({ key }) => key));
  const isKept = ({ key, stale }: Edit) =>
    expected.get(key) === (present.get(key) ?? null) &&
    (stale || !marked.has(key) || refused.some((each) => each.key === key));
  const readBack = (bytes: Uint8Array) =>
    format.parse(decodeFile(format, bytes, limits).text, file, before.shape, limits);

  /** Makes the checks that a whole file gets. Only a yes counts: after a no, the whole file is read. */
  function holdsIn({ before: oldText, text, changes }: Excerpt): boolean {
    try {
      const [old, result] = [readBack(setting.encode(oldText)), readBack(setting.encode(text))];
      const values = valuesIn(old);
      const changed = [...present.keys()].filter((key) => present.get(key) !== (expected.get(key) ?? null));
      if (changed.some((key) => (values.get(key) ?? null) !== present.get(key))) return false;
      const wanted = new Map([...values.keys(), ...changed].map((key) => [key, expected.get(key) ?? null]));
      return (
        result.findings.length === 0 && readsAs(result, wanted, old) && format.verify(result, old, changes, limits)
      );
    } catch {
      return false;
    }
  }

  let problem = 'the file would not read back as intended';
  try {
    const ways = format.splice(before, { ...setting, edits: accepted, expected, refuse, expect });
    if (accepted.every(isKept)) return { ok: true, bytes: undefined, refused };
    for (const write of ways) {
      const spliced = write();
      const bytes = setting.encode(spliced.text);
      if (bytes.length > limits.fileBytes) return { ok: false, message: tooLarge(bytes.length, limits) };
      const excerpt = format.excerpt?.(before, spliced);
      if (excerpt && holdsIn(excerpt)) return { ok: true, bytes, refused };
      const result = readBack(bytes);
      if (!readsAs(result, expected, before)) continue;
      if (format.verify(result, before, spliced.changes, limits)) return { ok: true, bytes, refused };
      problem = 'a second parser would read the lines around it differently';
    }
  } catch (error) {
    problem = `the file would become unreadable (${messageOf(error)})`;
  }
  return { ok: false, message: `The change was left out, because ${problem}. Make it in ${file.path} by hand.` };
}
