import type { Limits } from '../../limits.ts';
import type { Document } from '../document.ts';
import { oversize, quoted, tooDeep, unstorable } from '../fault.ts';
import { spellingInPath } from '../shape.ts';
import { asCollection, type Member, newMember } from '../tree.ts';
import type { Edit, EditResult, Entry, LocaleFile, Segment } from '../types.ts';
import { EditableTree, newCollection, newNull, Refusal, replaceValue } from './editable-tree.ts';
import { shiftingRemovals, unshareShrinkingLists } from './lists.ts';
import { Naming } from './naming.ts';
import { settle } from './settle.ts';
import type { SourceTemplate } from './source.ts';
import { isVacant, Writer } from './writer.ts';

export interface Job {
  file: Omit<LocaleFile, 'bytes'>;
  source: SourceTemplate | undefined;
  limits: Limits;
}

export interface Applied {
  /** What each key should now read as; null where it should be gone. */
  expected: Map<string, string | null>;
  refused: EditResult['refused'];
  changed: boolean;
}

/** Gives a file that holds nothing yet its root key, or its top-level list. */
function ensureBody(document: Document, { file, source }: Job): Member {
  const { top, shape } = document;
  if (!document.body) {
    document.body = newMember(spellingInPath(file) ?? file.locale, newNull());
    replaceValue(top, newCollection('map', [document.body]));
  } else if (shape.layout === 'hugo' && asCollection(source?.document.top.value)?.keyed && isVacant(top.value)) {
    replaceValue(top, { ...newCollection('list'), keyed: true });
  }
  return document.body;
}

function objection({ key, value, segments }: Edit, { file }: Job, isKnown: boolean): string | undefined {
  if (value === null) return undefined;
  if (!key.startsWith(file.prefix)) return `${quoted(key)} lacks this file's prefix, ${quoted(file.prefix)}.`;
  if (!isKnown && segments && (segments.length === 0 || file.prefix + segments.join('.') !== key)) {
    return `The segments given for ${quoted(key)} do not spell that key.`;
  }
  return oversize(key, value) ?? unstorable(key) ?? unstorable(value);
}

/** Applies edits, each for a different key, to the document's tree. */
export function applyEdits(document: Document, edits: readonly Edit[], job: Job): Applied {
  const { source, file, limits } = job;
  const entries = new Map(document.entries.map((entry) => [entry.key, entry]));
  const expected = new Map<string, string | null>(document.entries.map(({ key, value }) => [key, value]));
  const refused: Applied['refused'] = [];
  const refuse = (key: string, message: string) => {
    refused.push({ key, message });
    expected.set(key, entries.get(key)?.value ?? null);
  };

  const ambiguous = new Map(document.findings.filter((f) => f.severity === 'error').map((f) => [f.key, f.message]));
  for (const edit of edits) {
    const isKnown = entries.has(edit.key) || source?.entries.has(edit.key) === true;
    const problem = ambiguous.get(edit.key) ?? objection(edit, job, isKnown);
    if (problem) refused.push({ key: edit.key, message: problem });
    else expected.set(edit.key, edit.value);
  }

  const body = ensureBody(document, job);
  const target = { document, editable: new EditableTree() };
  const naming = new Naming(target, source);
  const writer = new Writer(target, body, source, file.prefix, (key) => Boolean(expected.get(key)));
  const set = (key: string, path: readonly Segment[]) => {
    const value = expected.get(key) ?? null;
    if (value === null) return;
    try {
      if (path.length + Number(document.shape.rooted) > limits.depth) throw new Refusal(tooDeep(limits));
      writer.set(key, path, value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refuse(key, error.message);
    }
  };

  // Source order lets each new key follow the one before it.
  const additions = edits
    .filter(({ key }) => !entries.has(key) && typeof expected.get(key) === 'string')
    .map(({ key, segments }) => {
      const known = source?.entries.get(key);
      const place = known?.segments ?? segments ?? naming.segmentsOf(key.slice(file.prefix.length));
      const index = place.findLast((name) => typeof name === 'number') ?? -1;
      return {
        key,
        segments: place,
        path: naming.pathOf(place),
        order: known?.order ?? Number.MAX_SAFE_INTEGER,
        index,
      };
    })
    .sort((a, b) => a.order - b.order || a.index - b.index);

  const isRemoved = ({ key }: Pick<Entry, 'key'>) => expected.get(key) === null;
  const kept = () => [...document.entries, ...additions].filter((one) => !isRemoved(one)).map((one) => one.segments);
  const lengthOf = (segments: readonly Segment[]) =>
    asCollection(target.editable.at(body, naming.pathOf(segments))?.value)?.members.length ?? 0;
  for (const { key } of shiftingRemovals(document.entries.filter(isRemoved), kept, lengthOf)) {
    refuse(key, `Removing ${quoted(key)} would shift the later items of its list. Remove those too, or keep it.`);
  }

  const isChanged = (entry: Entry) => expected.get(entry.key) !== entry.value;
  // A change to an anchor shows in its aliases, which come later in the file and are then given their own values back.
  const present = document.entries
    .filter((entry) => document.hasAliases || isChanged(entry))
    .map(({ key, segments }) => ({ key, segments, path: naming.pathOf(segments) }));
  if (document.hasAliases) unshareShrinkingLists(present, isRemoved, body, target.editable);
  const messages = document.shape.layout === 'tree' ? undefined : new Set(kept().map(([name]) => name));
  for (const { key, segments, path } of present) {
    if (!isRemoved({ key })) set(key, path);
    else target.editable.remove(body, messages?.has(segments[0]) === false ? path.slice(0, 1) : path);
  }
  for (const { key, path } of additions) set(key, path);
  // A key added to an anchor can hide one that its aliases had from elsewhere.
  if (document.hasAliases) for (const { key, path } of [...present, ...additions]) set(key, path);
  settle(document, body, target.editable);
  return { expected, refused, changed: document.entries.some(isChanged) || !additions.every(isRemoved) };
}
