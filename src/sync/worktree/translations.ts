import { groupBy } from '../../catalog/group.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { type Contents, type Pair, readLocale, type SourceCatalog } from '../../catalog/report/files.ts';
import type { ProjectFiles, StaleUnits } from '../../catalog/report/types.ts';
import { type History, readHistory } from '../../git/worktree/stale-history.ts';
import { staleIn } from '../../git/worktree/stale-units.ts';
import { findWindow } from '../../git/worktree/stale-window.ts';
import type { RootedFiles } from '../../git/worktree/workspace.ts';
import { valuesOf } from '../../translate/gaps.ts';
import { parentLocale } from '../../translate/parent.ts';
import { segmentsOf } from '../../translate/stale-forms.ts';
import type { LocaleTask, Reference } from '../../translate/types.ts';
import { planMoves } from '../planner/moves.ts';
import { referencesIn } from '../planner/needs.ts';
import type { Need, Translation } from '../planner/types.ts';
import type { Fill } from './tally.ts';

/** The source files, and what Git's history says of them. It stands in for what a store would remember. */
export interface SourcePast {
  sources: readonly SourceCatalog[];
  history: History;
  stale: StaleUnits;
  isRecent(unit: Unit): boolean;
  /** The translations that should follow their source key to a new name, in any file. */
  renames: Fill[];
}

/** One locale's files, as the planner reads them. A file that cannot be read gives nothing. */
export function translationsIn(
  pairs: readonly Pair[],
  stale: StaleUnits,
  unitsOf = (source: SourceCatalog): Iterable<Unit> => source.index.units,
): Translation<Pair>[] {
  return pairs.flatMap((place) => {
    const { path, locale, get, state } = place.target;
    return [...(state === 'unreadable' ? [] : unitsOf(place.source))].map((unit) => {
      const staleFrom = stale.get(path)?.get(unit.id);
      return { unit, locale, place, get, staleFrom, merged: get, mergedStaleFrom: staleFrom };
    });
  });
}

/** Why the files that cannot be read cannot be. */
export const faultsIn = (files: readonly Contents[]) =>
  files.flatMap(({ state, findings }) => (state === 'unreadable' ? findings : []));

async function renamesIn(workspace: RootedFiles, history: History): Promise<Fill[]> {
  const newTexts = new Set(history.files.flatMap(({ added }) => [...added].map(({ text }) => text)));
  const movable = (gone?: Map<string, Unit>) => [...(gone?.values() ?? [])].filter(({ text }) => newTexts.has(text));
  if (history.files.every(({ gone }) => movable(gone).length === 0)) return [];
  const changed = history.files.filter(({ added, gone }) => added.size + gone.size > 0);
  const files = new Map(changed.map((file) => [file.source, file]));
  const stale = await staleIn(workspace, history, ({ gone }) => movable(gone));

  return workspace.layout.locales.flatMap((locale) => {
    const pairs = readLocale(workspace, [...files.keys()], locale);
    const gone = translationsIn(pairs, stale, (source) => movable(files.get(source)?.gone));
    const added = translationsIn(pairs, stale, (source) => files.get(source)?.added ?? []);
    return planMoves(gone, added, rulesOf(workspace.config)).map(({ from, to: { unit, place }, values }): Fill => {
      const edits = [...values].map(([key, value]) => ({ key, value, segments: segmentsOf(unit, key) }));
      const keys = [...valuesOf(from.unit, from.get).keys()].filter((key) => !from.place.source.index.unitOf(key));
      return { pair: place, unit, origin: 'rename', edits, vacates: { pair: from.place, keys } };
    });
  });
}

export async function readSourcePast(workspace: RootedFiles, sources: readonly SourceCatalog[]): Promise<SourcePast> {
  const window = await findWindow(workspace);
  const history = window ? await readHistory(workspace, window, sources) : { head: undefined, files: [] };
  const stale = await staleIn(workspace, history, ({ changed }) => changed);
  const recent = new Set(history.files.flatMap(({ added, changed }) => [...added, ...changed]));
  return {
    sources,
    history,
    stale,
    isRecent: (unit) => recent.has(unit),
    renames: await renamesIn(workspace, history),
  };
}

/** What the translator is to do: the needs that memory could not answer. */
export function tasksFor(
  files: ProjectFiles,
  { sources, stale }: Pick<SourcePast, 'sources' | 'stale'>,
  needs: readonly Need<Pair>[],
  unreviewed?: ReadonlyMap<string, readonly Reference[]>,
) {
  const asked = needs.filter(({ recalled }) => !recalled);
  const referencesOf = (locale: string) => referencesIn(translationsIn(readLocale(files, sources, locale), stale));
  return [...groupBy(asked, ({ locale }) => locale)].map(
    ([locale, own]): LocaleTask => ({
      locale,
      gaps: own.map(({ gap }) => gap),
      // Only the model asks for these, and then for one locale at a time.
      get references() {
        return referencesOf(locale);
      },
      get parent() {
        const parent = parentLocale(locale, files.layout.locales);
        return parent === undefined ? undefined : { locale: parent, references: referencesOf(parent) };
      },
      unreviewed: unreviewed?.get(locale),
      corrections: [],
    }),
  );
}
