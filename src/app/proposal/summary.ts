import { groupBy } from '../../catalog/group.ts';
import { checkUnit, rulesOf } from '../../catalog/messages/check.ts';
import { isTranslated } from '../../catalog/messages/forms.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { ProposalSummary } from '../../github/body.ts';
import type { Profile, ProposalLine } from '../../store/records.ts';
import { totalOf } from '../../sync/coverage.ts';
import { localeFilesOf } from '../../sync/environment.ts';
import type { ProposalContext } from '../../sync/proposal/proposal.ts';
import { lineId } from '../../sync/proposal/types.ts';
import { wantedLines } from '../../sync/proposal/wanted.ts';

const MOST_CONFLICTS = 200;

/** What only this pass says, or what the release check says already. */
const PASSING = new Set(['withheld', 'rolled-back', 'raced', 'translation-failed']);

type Attention = Required<Pick<ProposalSummary, 'conflicts' | 'warnings'>>;

async function profilesOf({ project, envState }: ProposalContext): Promise<Profile[]> {
  return (await project.profiles()).filter(({ environment }) => environment === envState.environment);
}

/** Open conflicts, strings that the model failed on, and what the pass had to leave out. */
export async function attentionFor(context: ProposalContext): Promise<Attention> {
  const { project, report } = context;
  const profiles = await profilesOf(context);
  const locales = new Map(profiles.map(({ id, locale }) => [id, locale]));
  const { items } = await project.conflicts({ status: 'open' }, { offset: 0, limit: MOST_CONFLICTS });
  const conflicts = items.flatMap(({ profileId, key, git, hosted }) => {
    const locale = locales.get(profileId);
    return locale ? { locale, key, git, hosted } : [];
  });
  const warnings: Attention['warnings'][number][] = report.skipped
    .filter(({ reason }) => !PASSING.has(reason))
    .map(({ message }) => ({ message }));
  for (const { id, locale } of profiles) {
    for (const { kind, unit, reason } of await project.marks(id)) {
      if (kind === 'failed') warnings.push({ locale, key: unit, message: `Not translated: ${reason}` });
    }
  }
  return { conflicts, warnings };
}

/** A plural form that the source lacks is shown beside the source's main one. */
const sourceText = (unit: Unit | undefined, key: string) =>
  (unit?.entries.find((entry) => entry.key === key) ?? unit?.entries.find((entry) => entry.key === unit.id))?.value;

/** The proposal's lines as a reviewer needs them, with Git's coverage without and with them. */
export async function summarize(
  context: ProposalContext,
  onBranch: readonly ProposalLine[],
  attention: Attention,
): Promise<Omit<ProposalSummary, 'restUrl'>> {
  const { project, envState, sources } = context;
  const wanted = await wantedLines(project, envState, sources, localeFilesOf(envState));
  const origins = new Map(wanted.lines.map((line) => [lineId(line), line.origin]));
  const byLocale = groupBy(onBranch, ({ locale }) => locale);
  const rules = rulesOf(envState.config);
  const lines: ProposalSummary['lines'][number][] = [];
  const coverage: ProposalSummary['coverage'][number][] = [];
  const findings: Attention['warnings'][number][] = [];

  for (const { id, locale } of await profilesOf(context)) {
    const own = byLocale.get(locale) ?? [];
    const isSource = locale === envState.config.source;
    const inGit = new Map((await project.keys(id)).map(({ key, base }) => [key, base]));
    const proposed = new Map(own.map(({ key, value }) => [key, value]));
    const before = (key: string) => inGit.get(key) ?? undefined;
    const after = (key: string) => (proposed.has(key) ? (proposed.get(key) ?? undefined) : before(key));
    for (const line of own) {
      const { key, value } = line;
      const source = sourceText(sources.find(key)?.unit, key) ?? null;
      const origin = origins.get(lineId(line)) ?? 'human';
      if (value !== (before(key) ?? null))
        lines.push({ locale, key, source, before: before(key) ?? null, value, origin });
    }
    if (isSource || !envState.layout.locales.includes(locale)) continue;

    const touched = new Set(own.flatMap(({ key }) => sources.find(key)?.unit ?? []));
    for (const unit of touched) {
      for (const { key, severity, message } of checkUnit(unit, locale, after, rules)) {
        findings.push({ locale, key, message: severity === 'error' ? `It will not be released: ${message}` : message });
      }
    }
    const count = (units: Iterable<Unit>, get: typeof before) =>
      [...units].filter((unit) => unit.translatable && isTranslated(unit, locale, get)).length;
    const all = sources.units.map(({ unit }) => unit);
    const had = count(all, before);
    coverage.push({
      locale,
      total: totalOf(sources),
      before: had,
      after: had + count(touched, after) - count(touched, before),
    });
  }
  return { lines, coverage, conflicts: attention.conflicts, warnings: [...findings, ...attention.warnings] };
}
