import type { Finding } from '../../catalog/finding.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { inseparable } from '../../translate/arrays.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { type Need, planLocale } from '../worktree/plan.ts';
import type { Fill } from '../worktree/writer.ts';
import { type Past, workspaceOf } from './history.ts';

export interface Terms {
  isOpen(locale: string, unit: Unit): boolean;
  isRecent(unit: Unit): boolean;
  /** How many strings may go to the translator. Undefined when there is none. */
  limit: number | undefined;
  /** How many more strings of older gaps may await review. */
  backfill: number;
}

export interface Choice {
  fromMemory: Fill[];
  needs: Need[];
  /** Strings of new and changed source keys that the limit held back. */
  overLimit: number;
  unreadable: Finding[];
}

type Group = { fills: Fill[]; needs: Need[] };

const unitsOf = ({ fills, needs }: Group) => [...fills.map(({ unit }) => unit), ...needs.map(({ gap }) => gap.unit)];

/** Gaps of new and changed source keys first, then older gaps while few enough await review. */
export function chooseGaps(files: CommitFiles, { stale }: Past, terms: Terms): Choice {
  const choice: Choice = { fromMemory: [], needs: [], overLimit: 0, unreadable: [] };
  const scope = { sources: files.sources, stale, wants: () => true };
  let { limit = 0, backfill } = terms;

  function take({ fills, needs }: Group, isBackfill: boolean): void {
    const cost = needs.reduce((sum, { gap }) => sum + gap.forms.length, 0);
    const size = fills.reduce((sum, { edits }) => sum + edits.length, cost);
    if (size === 0 || (isBackfill && size > backfill)) return;
    if (cost > limit) {
      if (!isBackfill && terms.limit !== undefined) choice.overLimit += size;
      return;
    }
    limit -= cost;
    if (isBackfill) backfill -= size;
    choice.fromMemory.push(...fills);
    choice.needs.push(...needs);
  }

  const older: Group[] = [];
  for (const locale of files.layout.locales) {
    const plan = planLocale(workspaceOf(files), scope, locale);
    for (const finding of plan.unreadable) choice.unreadable.push(finding);
    const fills = plan.fromMemory.filter(({ unit }) => terms.isOpen(locale, unit));
    const groups: Group[] = [
      ...inseparable(fills, ({ unit }) => unit).map((own) => ({ fills: own, needs: [] })),
      ...plan.needs.map((own) => ({ fills: [], needs: own.filter(({ gap }) => terms.isOpen(locale, gap.unit)) })),
    ];
    for (const group of groups) {
      if (unitsOf(group).some(terms.isRecent)) take(group, false);
      else if (backfill > 0) older.push(group);
    }
  }
  for (const group of older) take(group, true);
  return choice;
}
