import type { Unit } from '../catalog/messages/types.ts';
import { oncePer } from '../catalog/once.ts';
import type { SourceFile } from '../store/records.ts';
import type { Located, Sources } from './sources.ts';

/** All that drafting and counting read of a unit, apart from its place among the others. */
function signatureOf({ unit, file }: Located): string {
  const entries = unit.entries.map(({ segments, description }) => [segments, description]);
  return JSON.stringify([{ ...unit, entries, plural: unit.plural?.keys.size }, file.path, file.held.includes(unit.id)]);
}

const writingOf = ({ syntax, shape, held }: SourceFile) => JSON.stringify([syntax, shape.conventions, held]);

/** The units of the files that the other source lacks, or has in another form. */
function unitsApart({ files, units }: Sources, other: Sources): Located[] {
  const isShared = (file: SourceFile, twin = other.file(file.path)) =>
    twin?.entries === file.entries && writingOf(twin) === writingOf(file);
  const shared = new Set(files.filter((file) => isShared(file)));
  return units.filter(({ file }) => !shared.has(file));
}

const changesTo = oncePer((after: Sources) =>
  oncePer((before: Sources): Unit[] => {
    const left = new Map(unitsApart(before, after).map((located) => [signatureOf(located), located]));
    const changed = unitsApart(after, before).filter((located) => !left.delete(signatureOf(located)));
    return [...changed, ...left.values()].map(({ unit }) => unit);
  }),
);

/** The units that came, went or changed in any way. One that changed is there as it was and as it is. */
export const changedUnits = (before: Sources, after: Sources): readonly Unit[] =>
  before === after ? [] : changesTo(after)(before);
