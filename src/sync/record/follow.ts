import type { Edit } from '../../catalog/formats/types.ts';
import { contextKeysOf } from '../../catalog/messages/contexts.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { type Pair, readLocale } from '../../catalog/report/files.ts';
import type { Origin, ProposalLine, Skip } from '../../store/records.ts';
import { isMassRemoval } from '../planner/moves.ts';
import { lineId, type WantedLine } from '../proposal/types.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import type { SourcePast } from '../worktree/translations.ts';
import { removals } from '../worktree/writer.ts';
import { unitMark } from './marks.ts';

/** The edits that change a value or take a mark off, as lines of the proposal. */
export const linesOf = ({ target }: Pair, edits: readonly Edit[], origin: Origin): WantedLine[] =>
  edits
    .map((edit) => ({
      ...edit,
      locale: target.locale,
      path: target.path,
      before: target.get(edit.key) ?? null,
      origin,
    }))
    .filter(({ key, value, before }) => value !== before || target.entries.get(key)?.stale);

/** The lines that follow the source: a renamed key's translations move, and a vanished key's are removed. */
export function followSource(
  files: CommitFiles,
  { history, renames }: SourcePast,
  options: { isDeclined(mark: string): boolean; confirm: boolean; proposed: readonly ProposalLine[] },
): { lines: WantedLine[]; skipped: Skip[] } {
  const { isDeclined, confirm, proposed } = options;
  const confirmed = new Set(proposed.filter(({ value }) => value === null).map(({ key }) => key));
  const moved = renames.flatMap(({ pair, unit, edits, vacates }) => {
    if (isDeclined(unitMark(pair.target.locale, unit))) return [];
    return [
      ...linesOf(pair, edits, 'rename'),
      ...(vacates ? linesOf(vacates.pair, removals(vacates.keys), 'rename') : []),
    ];
  });
  const vacated = new Set(moved.filter(({ value }) => value === null).map(lineId));
  const isNotVacated = (line: WantedLine) => !vacated.has(lineId(line));
  const renamed = new Set(renames.flatMap(({ vacates }) => vacates?.keys ?? []));

  const skipped: Skip[] = [];
  const removed = history.files.flatMap(({ source, gone }) => {
    const keys = [...gone.values()]
      .flatMap((unit) => [...keysOf(unit), ...contextKeysOf(unit)])
      .filter((key) => !source.index.unitOf(key));
    const pairs = keys.length > 0 ? files.layout.locales.flatMap((locale) => readLocale(files, [source], locale)) : [];
    const lines = pairs.flatMap((pair) => linesOf(pair, removals(keys), 'removal')).filter(isNotVacated);
    const lost = new Set(lines.map(({ key }) => key).filter((key) => !renamed.has(key) && !confirmed.has(key))).size;
    if (confirm || !isMassRemoval(lost, lost + source.entries.size)) return lines;
    const message = `${source.path} lost ${lost} keys, more than half, so their translations stay. To remove them, run translate with the input "confirm: true".`;
    skipped.push({ reason: 'held', message });
    return lines.filter(({ key }) => confirmed.has(key));
  });
  const isWanted = ({ locale, key, value }: WantedLine) =>
    value !== null || !isDeclined(unitMark(locale, undefined, key));
  return { lines: [...moved, ...removed].filter(isWanted), skipped };
}
