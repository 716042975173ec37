import { fileId } from '../../catalog/config/file-place.ts';
import { groupBy } from '../../catalog/group.ts';
import { isKeylessUnit } from '../../catalog/keyless.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import { contextKeysOf } from '../../catalog/messages/contexts.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { type Pair, readLocale, type SourceCatalog } from '../../catalog/report/files.ts';
import type { StaleUnits } from '../../catalog/report/types.ts';
import { whenGone } from '../../git/worktree/departed.ts';
import type { History } from '../../git/worktree/stale-history.ts';
import { staleIn } from '../../git/worktree/stale-units.ts';
import type { RootedFiles } from '../../git/worktree/workspace.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { valuesOf } from '../../translate/gaps.ts';
import { segmentsOf } from '../../translate/stale-forms.ts';
import type { Reference } from '../../translate/types.ts';
import { isListItem, type Move, movedValues, planMoves } from '../planner/moves.ts';
import { referencesIn } from '../planner/needs.ts';
import type { Translation } from '../planner/types.ts';
import { translationsIn } from './in-files.ts';
import type { Fill } from './tally.ts';

/** What Git's history says of source keys that changed their name, or their place in a list. */
export interface Renames {
  /** The translations that should follow their source text, in any file. */
  renames: Fill[];
  /** By locale, what each earlier unit became. */
  successors: Map<string, Map<Unit, Translation<Pair>>>;
  /** By locale, the translations of candidates that disagree. The translator is shown them. */
  undecided: Map<string, Reference[]>;
}

/** The contested moves that are later fixes: the new name still has what the old one had when it left the source. */
async function fixesAmong(workspace: RootedFiles, history: History, moves: readonly Move<Pair>[]) {
  const contested = moves.filter(({ isContested }) => isContested);
  const then = await whenGone(
    workspace,
    history,
    contested.map(({ from }) => from),
  );
  const isFix = ({ from, to }: Move<Pair>) =>
    then.get(from)?.some((get) => {
      const taken = [...movedValues(from.unit, to.unit, get)];
      return taken.length > 0 && taken.every(([key, value]) => to.get(key) === value);
    });
  return new Set(contested.filter(isFix));
}

const listOf = ({ target }: Pair, unit: Unit) => (isListItem(unit) ? `${fileId(target)}\0${arrayOf(unit)}` : undefined);

/** Whether moves would lengthen a list past an item that has no translation. Drafting fills such a list whole. */
function leavesHole(moves: readonly Move<Pair>[]): boolean {
  const [first] = moves;
  if (!first || !isListItem(first.to.unit)) return false;
  const filled = new Set(moves.map(({ to }) => to.unit));
  const { source, target } = first.to.place;
  const list = arrayOf(first.to.unit);
  const lacking = source.index.units.filter(
    (unit) => unit.translatable && arrayOf(unit) === list && valuesOf(unit, target.get).size === 0,
  );
  const hole = lacking.findIndex((unit) => !filled.has(unit));
  return hole >= 0 && lacking.slice(hole).some((unit) => filled.has(unit));
}

const leftBy = ({ unit, get, place }: Translation<Pair>) =>
  [...keysOf(unit), ...contextKeysOf(unit)].filter((key) => get(key) !== undefined && !place.source.index.unitOf(key));

/** A list's first move also removes the items that lie beyond the source's end. */
function fillsOf(
  moves: readonly Move<Pair>[],
  goneItems: ReadonlyMap<string | undefined, Translation<Pair>[]>,
): Fill[] {
  return moves.map(({ from, to: { unit, place }, values }, at) => {
    const edits = [...values].map(([key, value]) => ({ key, value, segments: segmentsOf(unit, key) }));
    const list = listOf(from.place, from.unit);
    const isShift = list !== undefined && list === listOf(place, unit);
    const leaving = isShift ? (at === 0 && goneItems.get(list)) || [] : [from];
    const vacates = { pair: from.place, keys: leaving.flatMap(leftBy) };
    const staleFrom = list === undefined && from.unit.text !== unit.text ? from.unit.text : undefined;
    return { pair: place, unit, origin: 'rename', edits, vacates, staleFrom };
  });
}

export async function findMoves(workspace: RootedFiles, history: History, staleToday: StaleUnits): Promise<Renames> {
  const found: Renames = { renames: [], successors: new Map(), undecided: new Map() };
  const newTexts = new Set(history.files.flatMap(({ added }) => [...added].map(({ text }) => text)));
  const movable = (gone?: Map<string, Unit>) =>
    [...(gone?.values() ?? [])].filter((unit) => newTexts.has(unit.text) || isListItem(unit) || isKeylessUnit(unit));
  const items = (changed?: Set<Unit>) => [...(changed ?? [])].filter(isListItem);
  if (history.files.every(({ gone, changed }) => movable(gone).length + items(changed).length === 0)) return found;
  const touched = history.files.filter(
    ({ added, gone, changed }) => added.size + gone.size + items(changed).length > 0,
  );
  const files = new Map(touched.map((file) => [file.source, file]));
  const stale = await staleIn(workspace, history, ({ gone }) => movable(gone));

  for (const locale of workspace.layout.locales) {
    const pairs = readLocale(workspace, [...files.keys()], locale);
    const today = (unitsOf: (source: SourceCatalog) => Iterable<Unit>) => translationsIn(pairs, staleToday, unitsOf);
    const gone = translationsIn(pairs, stale, (source) => movable(files.get(source)?.gone));
    const changed = today((source) => items(files.get(source)?.changed));
    // An item that changed is as good as new to a locale that lacks it.
    const added = today((source) => {
      const { added = [], changed: all } = files.get(source) ?? {};
      const { get } = pairs.find((pair) => pair.source === source)?.target ?? {};
      return new Set([...added, ...items(all).filter(({ id }) => !get?.(id))]);
    });
    const { moves, successors, undecided } = planMoves(gone, { added, changed }, rulesOf(workspace.config));
    const fixes = await fixesAmong(workspace, history, moves);
    const taken = moves.filter((move) => !move.isContested || fixes.has(move));
    const goneItems = groupBy(gone, ({ place, unit }) => listOf(place, unit));
    for (const together of groupBy(taken, (move) => listOf(move.to.place, move.to.unit) ?? move).values()) {
      if (!leavesHole(together)) found.renames.push(...fillsOf(together, goneItems));
    }
    found.successors.set(locale, successors);
    found.undecided.set(locale, referencesIn(undecided));
  }
  return found;
}

/** Joins the moves into each list and each unit, which are made whole or not at all, if any of them is wanted. */
export function wholeMoves(fills: readonly Fill[], wants: (fill: Fill) => boolean): Fill[] {
  const groups = groupBy(fills, ({ pair, unit }) => listOf(pair, unit) ?? `${fileId(pair.target)}\0${unit.id}`);
  return [...groups.values()].flatMap((own) => {
    const [first] = own;
    if (!first?.vacates || !own.some(wants)) return [];
    const { pair } = first.vacates;
    const keys = own.flatMap(({ vacates }) => (vacates?.pair === pair ? vacates.keys : []));
    return { ...first, edits: own.flatMap(({ edits }) => edits), vacates: { pair, keys } };
  });
}

/** What is still stale in a locale's files, now that some of the moves have been written to them. */
export function staleAfter(stale: StaleUnits, fills: readonly Fill[], pairs: readonly Pair[]): StaleUnits {
  const after = new Map(stale);
  const own = fills.filter(({ pair }) => pair.target.locale === pairs[0]?.target.locale);
  for (const { target } of pairs) {
    const isWritten = ({ pair, edits }: Fill) =>
      pair.target.path === target.path && edits.every(({ key, value }) => target.get(key) === value);
    const moved = own.filter(isWritten);
    const texts = new Map(stale.get(fileId(target)));
    for (const { unit, staleFrom } of moved) {
      if (staleFrom === undefined) texts.delete(unit.id);
      else texts.set(unit.id, staleFrom);
    }
    if (moved.length > 0) after.set(fileId(target), texts);
  }
  return after;
}
