import { quoted, tooDeep } from '../../fault.ts';
import type { EditJob } from '../../format.ts';
import type { Entry, Segment } from '../../types.ts';
import { asCollection, type Document, field, type Member, newMember, textOf } from '../nodes.ts';
import { conventionsOf, spellingInPath } from '../shape.ts';
import { EditableTree, newCollection, newNull, newText, Refusal, replaceValue } from './editable-tree.ts';
import { shiftingRemovals, unshareShrinkingLists } from './lists.ts';
import { Naming, type SourceTemplate } from './naming.ts';
import { settle } from './settle.ts';
import { keepSorted } from './sorted.ts';
import { isVacant, Writer } from './writer.ts';

type Job = Omit<EditJob<SourceTemplate>, 'siblings'>;

/** Gives a file that holds nothing yet its root key, its top-level list, or the source's `$schema`. */
function ensureBody(document: Document, { file, source }: Job): Member {
  const { top, shape } = document;
  const schema = file.bytes ? undefined : textOf(field(source?.document.top.value, '$schema')?.value);
  if (!document.body) {
    const spelling = spellingInPath(file) ?? file.locale;
    document.body = newMember(shape.under ?? spelling, newNull());
    const header = shape.under ? [newMember('locale', newText(file.locale))] : [];
    replaceValue(top, newCollection('map', [...header, document.body]));
  } else if (asCollection(source?.document.top.value)?.keyed && isVacant(top.value)) {
    replaceValue(top, { ...newCollection('list'), keyed: true });
  } else if (schema) {
    replaceValue(top, newCollection('map', [newMember('$schema', newText(schema))]));
  }
  return document.body;
}

/** Applies the job's edits to the document's tree. */
export function applyEdits(document: Document, job: Job): void {
  const { source, file, limits, expected, refuse } = job;
  const absent = new Set(job.edits.map(({ key }) => key));
  for (const { key } of document.entries) absent.delete(key);
  const newEdits = job.edits.filter(({ key, value }) => value !== null && absent.has(key));
  for (const { key, segments } of newEdits) {
    if (!segments || source?.entries.has(key)) continue;
    const spellsKey = segments.length > 0 && file.prefix + segments.join('.') === key;
    if (!spellsKey) refuse(key, `The segments given for ${quoted(key)} do not spell that key.`);
  }

  const conventions = conventionsOf(file);
  const sortNewKeys = newEdits.length > 0 ? keepSorted(document, source?.document, conventions) : undefined;
  const body = ensureBody(document, job);
  const target = { document, editable: new EditableTree() };
  const naming = new Naming(target, source, conventions);
  const writer = new Writer(target, body, source, file.prefix, (key) => Boolean(expected.get(key)), conventions);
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
  // What a message holds besides its texts goes with the last of them.
  const isWrapped = document.shape.layout !== 'tree' || document.shape.textField;
  const messageOf = (segments: readonly Segment[]) => (isWrapped ? segments.slice(0, 1) : segments.slice(0, -1));
  const mayEmpty = isWrapped || conventions.matchVariants;
  const staying = new Set(mayEmpty ? kept().map((segments) => JSON.stringify(messageOf(segments))) : []);
  for (const { key, segments, path } of present) {
    const message = messageOf(segments);
    const isLast = (isWrapped || path.length > segments.length) && !staying.has(JSON.stringify(message));
    if (!isRemoved({ key })) set(key, path);
    else {
      target.editable.remove(body, isLast ? message : path);
      if (conventions.notesPrefix) target.editable.remove(body, [conventions.notesPrefix + segments[0]]);
    }
  }
  for (const { key, path } of additions) set(key, path);
  // A key added to an anchor can hide one that its aliases had from elsewhere.
  if (document.hasAliases) for (const { key, path } of [...present, ...additions]) set(key, path);
  settle(document, body, target.editable);
  sortNewKeys?.(body);
}
