import { groupBy } from '../../catalog/group.ts';
import type { ProposalSummary } from '../../github/body.ts';
import { summarize } from '../../github/summary.ts';
import type { Profile, ProposalLine } from '../../store/records.ts';
import { localeFilesOf } from '../environment.ts';
import type { ProposalContext } from '../proposal/proposal.ts';
import { wantedLines } from '../proposal/wanted.ts';
import { storedStrings } from './base-strings.ts';

const MOST_CONFLICTS = 200;

/** Left out of the pull request: these are true of one pass only, or are in the release check already. */
const PASSING = new Set(['withheld', 'rolled-back', 'raced', 'translation-failed', 'auto-merge-off']);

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
  const warnings: Attention['warnings'] = report.skipped
    .filter(({ reason }) => !PASSING.has(reason))
    .map(({ message }) => ({ message }));
  for (const { id, locale } of profiles) {
    for (const { kind, unit, reason } of await project.marks(id)) {
      if (kind === 'failed') warnings.push({ locale, key: unit, message: `Not translated: ${reason}` });
    }
  }
  return { conflicts, warnings };
}

/** The proposal's summary, with the base's strings taken from the store. */
export async function summarizeStored(
  context: ProposalContext,
  onBranch: readonly ProposalLine[],
  attention: Attention,
) {
  const { project, envState, sources } = context;
  const wanted = await wantedLines(project, envState, sources, localeFilesOf(envState));
  const profiles = await profilesOf(context);
  const byLocale = groupBy(onBranch, ({ locale }) => locale);
  async function stringsOf(locale: string) {
    const profile = profiles.find((each) => each.locale === locale);
    return [await storedStrings(context, profile, byLocale.get(locale)?.map(({ key }) => key) ?? [])];
  }
  const summary = await summarize({ ...envState, stringsOf }, onBranch, wanted.lines, []);
  return { ...summary, ...attention, warnings: [...summary.warnings, ...attention.warnings] };
}
