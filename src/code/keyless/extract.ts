import { placeIn } from '../../catalog/config/file-place.ts';
import { UserError } from '../../catalog/errors.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import type { Edit } from '../../catalog/formats/types.ts';
import { findRewordings, isKeyless, RUNTIME_CONTEXT, splitKeyless } from '../../catalog/keyless.ts';
import { indexSource } from '../../catalog/messages/units.ts';
import { readContents, type SourceCatalog } from '../../catalog/report/files.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import type { FileChange } from '../codemod/plan.ts';
import type { Collected } from './collect.ts';

export interface Extraction {
  added: string[];
  removed: string[];
  edited: { from: string; to: string }[];
  changes: FileChange[];
}

const unitsOf = (messages: readonly (readonly [string, string])[]) =>
  indexSource(
    messages.map(([key, value]) => ({ key, value, segments: [key], line: 1 })),
    'icu',
  ).units;

function edit(project: ProjectFiles, source: SourceCatalog, locale: string, edits: readonly Edit[]): FileChange[] {
  const file = source.fileGroup.targets[locale] ?? source.path;
  const before = project.readFile(file);
  const target = { ...placeIn(source.fileGroup, file, locale), bytes: before };
  const { bytes: after, refused } = editLocaleFile(target, undefined, edits, { limits: project.limits });
  if (refused[0]) {
    const { key, message } = refused[0];
    throw new UserError('failed', `"${key}" does not fit into ${file}, so nothing was changed. ${message}`);
  }
  return after && edits.length > 0 ? [{ file, before, after }] : [];
}

/** An edited text's translations take its new key. Git's history then shows them to be stale. */
function carry(project: ProjectFiles, source: SourceCatalog, edited: Extraction['edited']): FileChange[] {
  return Object.entries(edited.length > 0 ? source.fileGroup.targets : {}).flatMap(([locale, path]) => {
    const { get } = readContents(project, placeIn(source.fileGroup, path, locale), source.shape);
    const edits = edited.flatMap(({ from, to }): Edit[] => {
      const value = get(from);
      return value && !get(to)
        ? [
            { key: from, value: null },
            { key: to, value, segments: [to] },
          ]
        : [];
    });
    return edit(project, source, locale, edits);
  });
}

/** What brings `source` in step with the code. Entries with a name of their own are never touched. */
export function planExtraction(
  project: ProjectFiles,
  sources: readonly SourceCatalog[],
  source: SourceCatalog,
  { messages, mayAskFor }: Collected,
): Extraction {
  const fresh = [...messages].filter(([key]) => !sources.some(({ entries }) => entries.has(key)));
  const unused = [...source.entries.values()].filter(
    (entry) =>
      isKeyless(entry) &&
      entry.segments.length === 1 &&
      !messages.has(entry.key) &&
      splitKeyless(entry.key).context !== RUNTIME_CONTEXT &&
      !mayAskFor(entry.key),
  );
  const rewordings = findRewordings(unitsOf(unused.map(({ key, value }) => [key, value])), unitsOf(fresh));
  const edited = [...rewordings].map(([to, from]) => ({ from: from.id, to: to.id }));
  const edits = [
    ...unused.map(({ key }) => ({ key, value: null })),
    ...fresh.map(([key, value]) => ({ key, value, segments: [key] })),
  ];
  const inEdits = new Set(edited.flatMap(({ from, to }) => [from, to]));
  return {
    added: fresh.map(([key]) => key).filter((key) => !inEdits.has(key)),
    removed: unused.map(({ key }) => key).filter((key) => !inEdits.has(key)),
    edited,
    // The source comes last, so that a run which is cut short can be repeated.
    changes: [...carry(project, source, edited), ...edit(project, source, source.locale, edits)],
  };
}
