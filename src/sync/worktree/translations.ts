import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { type Contents, type Pair, readLocale, type SourceCatalog } from '../../catalog/report/files.ts';
import type { ProjectFiles, StaleUnits } from '../../catalog/report/types.ts';
import { type History, readHistory } from '../../git/worktree/stale-history.ts';
import { staleIn } from '../../git/worktree/stale-units.ts';
import { findWindow } from '../../git/worktree/stale-window.ts';
import type { RootedFiles } from '../../git/worktree/workspace.ts';
import { parentLocale } from '../../translate/parent.ts';
import type { Gap, LocaleTask, Reference } from '../../translate/types.ts';
import { referencesIn } from '../planner/needs.ts';
import type { Need } from '../planner/types.ts';
import { translationsIn } from './in-files.ts';
import { findMoves, type Renames } from './renames.ts';

/** The source files, and what Git's history says of them. It stands in for what a store would remember. */
export interface SourcePast extends Renames {
  sources: readonly SourceCatalog[];
  history: History;
  stale: StaleUnits;
  isRecent(unit: Unit): boolean;
}

/** Why the files that cannot be read cannot be. */
export const faultsIn = (files: readonly Contents[]) =>
  files.flatMap(({ state, findings }) => (state === 'unreadable' ? findings : []));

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
    ...(await findMoves(workspace, history, stale)),
  };
}

/** One locale's gaps, with all that the model may be shown beside them. */
export function taskFor(
  files: ProjectFiles,
  { sources, stale, undecided }: SourcePast,
  locale: string,
  gaps: readonly Gap[],
): LocaleTask {
  const referencesOf = (of: string) => referencesIn(translationsIn(readLocale(files, sources, of), stale));
  return {
    locale,
    gaps,
    // Only the model asks for these, and then for one locale at a time.
    get references() {
      const departed = (undecided.get(locale) ?? []).map((reference) => ({ ...reference, isEarlier: true }));
      return [...referencesOf(locale), ...departed];
    },
    get parent() {
      const parent = parentLocale(locale, files.layout.locales);
      return parent === undefined ? undefined : { locale: parent, references: referencesOf(parent) };
    },
    corrections: [],
  };
}

/** What the translator is to do: the needs that memory could not answer. */
export function tasksFor(
  files: ProjectFiles,
  past: SourcePast,
  needs: readonly Need<Pair>[],
  unreviewed?: ReadonlyMap<string, readonly Reference[]>,
): LocaleTask[] {
  const asked = needs.filter(({ recalled }) => !recalled);
  return [...groupBy(asked, ({ locale }) => locale)].map(([locale, own]) =>
    Object.assign(
      taskFor(
        files,
        past,
        locale,
        own.map(({ gap }) => gap),
      ),
      { unreviewed: unreviewed?.get(locale) },
    ),
  );
}
