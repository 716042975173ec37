import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { Skip } from '../../store/records.ts';
import { isListItem, shiftedItem } from '../planner/moves.ts';
import { lineId, type WantedLine } from '../proposal/types.ts';
import { segmentsIn } from '../sources.ts';
import type { SourcePast } from '../worktree/translations.ts';
import type { KeptLine } from './standing.ts';
import type { View } from './view.ts';

const conflict = ({ locale, key }: WantedLine, what: string): Skip => ({
  reason: 'conflict',
  message: `${locale} ${key}: ${what}`,
});

/**
 * Sends people's lines after the keys and list items that they were written for. The branch is the only place that has
 * their values, so one whose key was removed stays there. `moved` are the lines that follow the source.
 */
export function forwardLines(
  people: readonly KeptLine[],
  { now, past, moved }: { now: View; past: SourcePast; moved: readonly WantedLine[] },
): { lines: WantedLine[]; skipped: Skip[] } {
  const refilled = new Set(moved.filter(({ value }) => value !== null).map(lineId));
  const skipped: Skip[] = [];
  const under = (line: WantedLine, key: string, unit: Unit, path: string): WantedLine => {
    const placed = { ...line, key, path };
    return { ...placed, before: now.value(placed), segments: segmentsIn(unit, key) };
  };

  function forward({ madeFor, ...line }: KeptLine): WantedLine[] {
    const unit = now.unit(line);
    if (line.value === null) return [line];
    if (unit) {
      if (!isListItem(unit) || madeFor === undefined || madeFor === unit.text) return [line];
      const units = past.sources.find(({ index }) => index.unitOf(unit.id) === unit)?.index.units;
      const to = shiftedItem(unit, madeFor, units ?? []);
      if (to) return [under(line, renamedKey(line.key, unit, to), to, line.path)];
      if (!refilled.has(lineId(line))) return [line];
      skipped.push(
        conflict(
          line,
          "its item left the list, and the next one took its place. The reviewer's value is in their commit.",
        ),
      );
      return [];
    }
    const [from, to] =
      [...(past.successors.get(line.locale) ?? [])].find(([old]) => keysOf(old).includes(line.key)) ?? [];
    if (from && to) return [under(line, renamedKey(line.key, from, to.unit), to.unit, to.place.target.path)];
    if (past.history.files.some(({ gone }) => [...gone.values()].some((old) => keysOf(old).includes(line.key)))) {
      skipped.push(
        conflict(
          line,
          "the source has lost this key. A reviewer's value for it stays here until someone takes the line out.",
        ),
      );
    }
    return [line];
  }

  // A fix under an old name came later than what stands under the new one.
  const forwarded = people.flatMap((line) => forward(line).map((to) => ({ to, isMoved: to.key !== line.key })));
  const lines = forwarded.sort((a, b) => Number(a.isMoved) - Number(b.isMoved)).map(({ to }) => to);
  return { lines: lines.filter(({ value, before }) => value !== before), skipped };
}
