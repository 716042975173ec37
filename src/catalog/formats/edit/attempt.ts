import { messageOf } from '../../errors.ts';
import { type Document, parseDocument } from '../document.ts';
import { type Encoding, encodeText } from '../encoding.ts';
import { tooLarge } from '../fault.ts';
import { reviewJson } from '../json/review.ts';
import { spliceJson } from '../json/splice.ts';
import { beforeBreak } from '../text.ts';
import type { Edit, EditResult } from '../types.ts';
import { reviewYaml } from '../yaml/review.ts';
import { YamlSplicer } from '../yaml/splice.ts';
import { type Applied, applyEdits, type Job } from './apply.ts';
import { Splices } from './splices.ts';
import type { Style } from './style.ts';

export type Attempt = ({ ok: true } & EditResult) | { ok: false; message: string };

function readsAs(result: Document, expected: Applied['expected'], before: Document): boolean {
  const values = new Map(result.entries.map(({ key, value }) => [key, value]));
  for (const [key, value] of expected) if ((values.get(key) ?? null) !== value) return false;
  // Aliases inherit a key added to their anchor, and a new list takes the source's empty strings.
  const isExplained = before.hasAliases || result.entries.every(({ key, value }) => expected.has(key) || value === '');
  const errors = ({ findings }: Document) => findings.filter(({ severity }) => severity === 'error').length;
  return isExplained && errors(result) <= errors(before) && result.looseLines <= before.looseLines;
}

/** Edits a document, which is used up, and checks the result. The bytes are undefined when nothing changes. */
export function attempt(
  document: Document,
  edits: readonly Edit[],
  job: Job & { style: Style; encoding: Encoding },
): Attempt {
  const { file, limits, style } = job;
  let problem = 'the file would not read back as intended';
  try {
    const { expected, refused, changed } = applyEdits(document, edits, job);
    if (!changed) return { ok: true, bytes: undefined, refused };
    for (const blocks of document.format === 'yaml' ? [true, false] : [false]) {
      const splices = new Splices(document.text);
      if (document.format === 'json') spliceJson(document.top, splices, style);
      else new YamlSplicer(splices, style, blocks).document(document.top);
      const { text: whole, changes } = splices.apply();
      const text = style.finalNewline ? whole : whole.slice(0, beforeBreak(whole, whole.length));
      const bytes = encodeText(text, job.encoding);
      if (bytes.length > limits.fileBytes) return { ok: false, message: tooLarge(bytes.length, limits) };
      const result = parseDocument(text, file, document.shape, limits);
      if (!readsAs(result, expected, document)) continue;
      const agreed = result.format === 'json' ? reviewJson(result) : reviewYaml(result, changes, limits);
      if (agreed) return { ok: true, bytes, refused };
      problem = 'a second parser would read the lines around it differently';
    }
  } catch (error) {
    problem = `the file would become unreadable (${messageOf(error)})`;
  }
  return { ok: false, message: `The change was left out, because ${problem}. Make it in ${file.path} by hand.` };
}
