import type { Config } from '../../catalog/config/types.ts';
import type { SourceFile } from '../../store/records.ts';
import { breathe } from '../breathe.ts';
import { Sources } from '../sources.ts';
import type { Intake, Reading } from './intake.ts';
import { counterpart, diffSources, type SourceDiff } from './source-diff.ts';
import { type Fetch, settleWriting } from './source-writing.ts';

function updatedFiles(known: readonly SourceFile[], intake: Intake, reading: Reading, locale: string): SourceFile[] {
  const files = new Map(known.map((file) => [file.path, { ...file }]));
  for (const { path, chunk, entries, shape } of intake.files.values()) {
    const old = files.get(path);
    const held = new Set(intake.held.get(path));
    const elsewhere = new Set(intake.duplicates.filter(({ file }) => file === path).map(({ key }) => key));
    const kept = [
      ...entries.filter(({ key }) => !elsewhere.has(key)),
      ...(old?.entries.filter(({ key }) => held.has(key)) ?? []),
    ];
    if (shape) {
      const prefix = reading.fileRefs.groupAt(path)?.prefix ?? '';
      const { environment } = reading;
      const syntax = old?.syntax ?? 'icu';
      files.set(path, {
        environment,
        path,
        locale,
        chunk,
        prefix,
        syntax,
        shape,
        entries: kept,
        fresh: [],
        held: [...held],
      });
    } else if (old && held.size > 0) files.set(path, { ...old, entries: kept, held: [...held] });
    else files.delete(path);
  }
  return [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The source after a pass took its files in, and how that differs from before. */
export async function nextSources(
  known: Sources,
  intake: Intake,
  reading: Reading,
  config: Config,
  fetch: Fetch,
): Promise<{ sources: Sources; diff: SourceDiff }> {
  const files = updatedFiles(known.files, intake, reading, config.source);
  await breathe();
  await settleWriting(files, known, reading, config, fetch);
  const sources = await Sources.of(files);

  // The old strings are grouped by today's syntax, so that a change of syntax alone changes no unit.
  const asToday = (file: SourceFile) => {
    const { syntax, shape } = sources.file(file.path) ?? file;
    return { ...file, syntax, shape };
  };
  const before = await Sources.of(known.files.map(asToday));
  await breathe();
  const diff = diffSources(before, sources);
  await breathe();

  const isFirstPass = known.files.length === 0;
  const wasFresh = new Set(known.files.flatMap((file) => file.fresh));
  const renamedFrom = new Map([...diff.renames].map(([to, from]) => [to, from.length === 1 ? from[0] : undefined]));
  for (const file of files) file.fresh = [];
  for (const { unit, file } of isFirstPass ? [] : sources.units) {
    const earlier = counterpart(unit, before) ?? renamedFrom.get(unit);
    if (!earlier || earlier.text !== unit.text || wasFresh.has(earlier.id)) file.fresh.push(unit.id);
  }
  return { sources, diff };
}
