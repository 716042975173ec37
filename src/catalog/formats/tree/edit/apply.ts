import { quoted, tooDeep } from '../../fault.ts';
import type { EditJob } from '../../format.ts';
import type { Entry, Segment } from '../../types.ts';
import { asCollection, type Document, type Member, newMember } from '../nodes.ts';
import { spellingInPath } from '../shape.ts';
import { EditableTree, newCollection, newNull, Refusal, replaceValue } from './editable-tree.ts';
import { shiftingRemovals, unshareShrinkingLists } from './lists.ts';
import { Naming, type SourceTemplate } from './naming.ts';
import { settle } from './settle.ts';
import { isVacant, Writer } from './writer.ts';

type Job = EditJob<SourceTemplate>;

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

/** Applies the job's edits to the document's tree. */
export function applyEdits(document: Document, job: Job): void {
  const { source, file, limits, expected, refuse } = job;
  const existing = new Set(document.entries.map(({ key }) => key));
  const newEdits = job.edits.filter(({ key, value }) => value !== null && !existing.has(key));
  for (const { key, segments } of newEdits) {
    if (!segments || source?.entries.has(key)) continue;
    const spellsKey = segments.length > 0 && file.prefix + segments.join('.') === key;
    if (!spellsKey) refuse(key, `The segments given for ${quoted(key)} do not spell that key.`);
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
  const additions = newEdits
    .filter(({ key }) => expected.get(key) !== null)
    .map(({ key, segments }) => {
      const known = source?.entries.get(key);
      const place = known?.segments ?? segments ?? naming.segmentsOf(key.slice(file.prefix.length));
      const index = place.findLast((name) => typeof name === 'number') ?? -1;
      const order = known?.order ?? Number.MAX_SAFE_INTEGER;
      return { key, segments: place, path: naming.pathOf(place), order, index };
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
}
