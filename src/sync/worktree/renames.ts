import { checkUnit, rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { findRenames, renamedKey } from '../../catalog/renames.ts';
import { type Pair, readLocale } from '../../catalog/report/files.ts';
import type { History } from '../../git/worktree/stale-history.ts';
import { staleIn } from '../../git/worktree/stale-units.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';
import { valuesOf } from '../../translate/gaps.ts';
import { segmentsOf } from '../../translate/stale-forms.ts';
import type { Fill } from './writer.ts';

/** The translations that should follow their source key to a new name, in any file. */
export async function renameFills(workspace: Workspace, history: History, wants: (unit: Unit) => boolean) {
  const newTexts = new Set(history.files.flatMap(({ added }) => [...added].map(({ text }) => text)));
  const movable = (gone: Map<string, Unit>) => [...gone.values()].filter(({ text }) => newTexts.has(text));
  if (history.files.every(({ gone }) => movable(gone).length === 0)) return [];
  const files = history.files.filter(({ added, gone }) => added.size + gone.size > 0);
  // Under its new name, history could no longer show that a translation is stale. It is translated afresh instead.
  const stale = await staleIn(workspace, history, ({ gone }) => movable(gone));
  const rules = rulesOf(workspace.config);

  return workspace.layout.locales.flatMap((locale) => {
    const gone = new Map<Unit, Pair>();
    const added = new Map<Unit, Pair>();
    for (const file of files) {
      const [pair] = readLocale(workspace, [file.source], locale);
      if (!pair || pair.target.state === 'unreadable') continue;
      const { path, get } = pair.target;
      for (const unit of movable(file.gone)) {
        if (valuesOf(unit, get).size > 0 && !stale.get(path)?.has(unit.id)) gone.set(unit, pair);
      }
      for (const unit of file.added) if (valuesOf(unit, get).size === 0) added.set(unit, pair);
    }

    return [...findRenames([...gone.keys()], [...added.keys()])].flatMap(([from, unit]): Fill[] => {
      const [origin, pair] = [gone.get(from), added.get(unit)];
      if (!origin || !pair || !wants(unit)) return [];
      const old = valuesOf(from, origin.target.get);
      const values = new Map([...old].map(([key, value]) => [renamedKey(key, from, unit), value]));
      const findings = checkUnit(unit, locale, (key) => values.get(key), rules);
      if (findings.some(({ severity }) => severity === 'error')) return [];
      const edits = [...values].map(([key, value]) => ({ key, value, segments: segmentsOf(unit, key) }));
      const keys = [...old.keys()].filter((key) => !origin.source.index.unitOf(key));
      return [{ pair, unit, origin: 'rename', edits, vacates: { pair: origin, keys } }];
    });
  });
}
