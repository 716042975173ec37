import { groupBy } from '../catalog/group.ts';
import { checkUnit, rulesOf } from '../catalog/messages/check.ts';
import { isTranslated } from '../catalog/messages/forms.ts';
import type { Lookup, Unit } from '../catalog/messages/types.ts';
import { textsOf } from '../catalog/messages/units.ts';
import { pairsOf, type SourceCatalog } from '../catalog/report/files.ts';
import type { ProjectFiles } from '../catalog/report/types.ts';
import type { Origin, ProposalLine } from '../store/records.ts';
import type { ProposalSummary } from './body.ts';

/** Source units, and the values that one locale has for them on the proposal's base. */
export interface BaseStrings {
  /** The file that holds them. Without one, they are all of the locale's. */
  path?: string;
  units: readonly Unit[];
  unitOf(key: string): Unit | undefined;
  get: Lookup;
  /** Counts of further units, which the proposal does not touch. */
  others?: { total: number; translated: number };
}

interface Base extends Pick<ProjectFiles, 'config' | 'layout'> {
  stringsOf(locale: string): Promise<readonly BaseStrings[]>;
}

type Summary = Required<Pick<ProposalSummary, 'lines' | 'coverage' | 'warnings'>>;

/** A base that is read from its files, where there is no store. */
export function baseInFiles(files: ProjectFiles & { sources: readonly SourceCatalog[] }): Base {
  const { config, layout, sources } = files;
  const stringsOf = async (locale: string) =>
    pairsOf(files, sources, locale).map(({ source: { index }, target: { path, get } }) => ({ ...index, path, get }));
  return { config, layout, stringsOf };
}

/** A plural form that the source lacks is shown beside the source's last one. */
const sourceText = (unit: Unit | undefined, key: string) =>
  (unit && (unit.entries.find((entry) => entry.key === key)?.value ?? textsOf(unit.text).at(-1))) ?? null;

/** The branch's lines as a reviewer needs them, with coverage and warnings. An unwanted line is a person's. */
export async function summarize(
  { config, layout, stringsOf }: Base,
  onBranch: readonly ProposalLine[],
  wanted: readonly (ProposalLine & { origin: Origin })[],
  warnings: Readonly<Summary['warnings']>,
): Promise<Summary> {
  const rules = rulesOf(config);
  const origins = new Map(wanted.map(({ locale, key, origin }) => [`${locale} ${key}`, origin]));
  const byLocale = groupBy(onBranch, ({ locale }) => locale);
  const summary: Summary = { lines: [], coverage: [], warnings: [...warnings] };

  for (const locale of [config.source, ...layout.locales]) {
    const counts = { locale, total: 0, before: 0, after: 0 };
    for (const { path, units, unitOf, get, others } of await stringsOf(locale)) {
      const own = byLocale.get(locale)?.filter((line) => !path || line.path === path) ?? [];
      for (const { key, value } of own) {
        const [before, origin] = [get(key) ?? null, origins.get(`${locale} ${key}`) ?? 'human'];
        if (value === before) continue;
        summary.lines.push({ locale, key, source: sourceText(unitOf(key), key), before, value, origin });
      }
      if (locale === config.source) continue;

      counts.total += others?.total ?? 0;
      counts.before += others?.translated ?? 0;
      counts.after += others?.translated ?? 0;
      const proposed = new Map(own.map(({ key, value }) => [key, value ?? undefined]));
      const after = (key: string) => (proposed.has(key) ? proposed.get(key) : get(key));
      const changed = new Set(own.map(({ key }) => unitOf(key)));
      for (const unit of units.filter(({ translatable }) => translatable)) {
        const had = isTranslated(unit, locale, get);
        counts.total++;
        if (had) counts.before++;
        if (changed.has(unit) ? isTranslated(unit, locale, after) : had) counts.after++;
        for (const { key, severity, message } of changed.has(unit) ? checkUnit(unit, locale, after, rules) : []) {
          const lead = severity === 'error' ? 'It will not be released: ' : '';
          summary.warnings.push({ locale, key, message: `${lead}${message}` });
        }
      }
    }
    // An overlay is as complete as its parent, so its own gaps say nothing.
    if (locale !== config.source && !config.overlays?.[locale]) summary.coverage.push(counts);
  }
  return summary;
}
