import { groupBy } from '../../catalog/group.ts';
import { checkUnit, rulesOf } from '../../catalog/messages/check.ts';
import { isTranslated } from '../../catalog/messages/forms.ts';
import { textsOf } from '../../catalog/messages/units.ts';
import { readLocale } from '../../catalog/report/files.ts';
import type { ProposalSummary } from '../../github/body.ts';
import type { BranchState } from '../../store/records.ts';
import { lineId, type WantedLine } from '../../sync/proposal/types.ts';
import { viewOf } from '../../sync/record/view.ts';
import type { CommitFiles } from '../../sync/upload/commit-files.ts';

/** What the pull request's body says of the lines that are on the branch, worked out from the base's files. */
export function summarize(
  files: CommitFiles,
  wanted: readonly WantedLine[],
  state: BranchState,
): Required<Pick<ProposalSummary, 'lines' | 'coverage' | 'warnings'>> {
  const view = viewOf(files);
  const rules = rulesOf(files.config);
  const present = new Set(state.lines.map(lineId));
  const lines = wanted
    .filter((line) => present.has(lineId(line)))
    .map((line) => {
      const unit = view.unit(line);
      const source = unit && (unit.entries.find(({ key }) => key === line.key)?.value ?? textsOf(unit.text).at(-1));
      return { ...line, source: source ?? null };
    });

  const byPath = groupBy(lines, ({ path }) => path);
  const warnings: { locale: string; key: string; message: string }[] = [];
  const coverage = files.layout.locales.map((locale) => {
    const counts = { locale, total: 0, before: 0, after: 0 };
    for (const { source, target } of readLocale(files, files.sources, locale)) {
      const own = new Map(byPath.get(target.path)?.map(({ key, value }) => [key, value]));
      const get = (key: string) => (own.has(key) ? (own.get(key) ?? undefined) : target.get(key));
      const changed = new Set([...own.keys()].map(source.index.unitOf));
      for (const unit of source.index.units.filter(({ translatable }) => translatable)) {
        counts.total++;
        if (isTranslated(unit, locale, target.get)) counts.before++;
        if (isTranslated(unit, locale, get)) counts.after++;
        if (changed.has(unit))
          warnings.push(...checkUnit(unit, locale, get, rules).map((found) => ({ ...found, locale })));
      }
    }
    return counts;
  });
  return { lines, coverage, warnings };
}
