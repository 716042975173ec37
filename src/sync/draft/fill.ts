import type { Config } from '../../catalog/config/types.ts';
import { groupBy } from '../../catalog/group.ts';
import type { Env } from '../../catalog/limits.ts';
import { MARKED } from '../../catalog/messages/marked.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { monthOf } from '../../store/month.ts';
import type { Draft, Mark, Origin, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { BatchResult, Gap, RunOutcome, Translator, Values } from '../../translate/types.ts';
import { breathe } from '../breathe.ts';
import { afterFailure } from '../planner/bars.ts';
import { placer } from '../planner/needs.ts';
import type { Need } from '../planner/types.ts';
import { envStateOf } from '../setting.ts';
import { loadSources } from '../sources.ts';
import type { ProfileDrafts } from '../work/profile-drafts.ts';
import { transact, type UnitOfWork } from '../work/unit-of-work.ts';
import type { DraftingReads } from './reads.ts';
import { tasksOf } from './tasks.ts';
import { tokensLeft } from './token-budget.ts';

export interface Filling {
  project: ProjectStore;
  config: Config;
  env: Env;
  translator: Translator | undefined;
  /** The source's units, whose translations the model is shown. */
  units: readonly Unit[];
  isFed: boolean;
  signal?: AbortSignal;
  /** The draft that the entries go to. Undefined when it has ended meanwhile. */
  draftIn(profileDrafts: ProfileDrafts): Draft | undefined;
}

export interface Filled {
  drafted: number;
  failed: { profile: string; key: string; reason: string }[];
  outcome: RunOutcome;
}

/** Answers for one profile. */
interface Batch {
  done: (Need<Profile> & { values: Values })[];
  failed: BatchResult['failed'];
}

export const marksOf = async (project: DraftingReads, profile: Profile) =>
  new Map((await project.marks(profile.id)).map((mark) => [mark.unit, mark]));

/** Plans the entries for one batch. A unit whose source or translation changed since it was chosen is passed over. */
async function keep(work: UnitOfWork, filling: Filling, target: Profile, origin: Origin, batch: Batch) {
  const profile = await work.project.profile(target.name);
  if (profile?.id !== target.id) return 0;
  await breathe();
  const marks = await marksOf(work.project, profile);
  const profileKeys = work.profileKeys(profile);
  await work.loadKeys(
    profileKeys,
    batch.done.flatMap(({ gap }) => keysOf(gap.unit)),
  );
  const profileDrafts = await work.profileDrafts(profileKeys);
  const mark = (gap: Gap, fields: Omit<Mark, 'profileId' | 'unit'>) =>
    work.put('marks', { profileId: profile.id, unit: gap.unit.id, ...fields });

  const envState = await envStateOf(work.project, profile);
  const sources = envState && (await loadSources(work.project, envState));
  const isCurrent = ({ gap: { unit } }: { gap: Gap }) => !sources || sources.find(unit.id)?.unit.text === unit.text;

  let drafted = 0;
  for (const { gap, values, isBackfill } of batch.done.filter(isCurrent)) {
    const isUntouched = (name: string) => {
      const [entries, seen] = [profileDrafts.pendingFor(name), gap.current.get(name)];
      if (entries.length === 0) return (profileKeys.get(name)?.value || undefined) === seen;
      return !values.has(name) && entries.some(({ value }) => value === seen);
    };
    const isStillStale = keysOf(gap.unit).some((name) => profileKeys.get(name)?.staleFrom === gap.staleFrom);
    if (!keysOf(gap.unit).every(isUntouched) || (gap.staleFrom !== undefined && !isStillStale)) continue;
    const isMarked = (name: string) => profileKeys.get(name)?.baseStaleFrom === MARKED;
    const changes = [...values].filter(([name, value]) => value !== gap.current.get(name) || isMarked(name));
    if (changes.length === 0) {
      mark(gap, {
        kind: 'unchanged',
        reason: 'The translator left it as it is. Confirm it or edit it.',
        attempts: 0,
        retryAt: null,
      });
      continue;
    }
    const draft = filling.draftIn(profileDrafts);
    if (!draft) break;
    for (const [key, value] of changes)
      profileDrafts.put(draft, { key, value, origin, sourceText: gap.unit.text, backfill: isBackfill });
    drafted += changes.length;
    const earlier = marks.get(gap.unit.id);
    if (earlier) work.remove('marks', earlier);
  }
  for (const { gap, reason } of batch.failed.filter(isCurrent)) {
    const attempts = marks.get(gap.unit.id)?.attempts ?? 0;
    mark(gap, { ...afterFailure(attempts, work.stamp.at), reason });
  }
  return drafted;
}

/** Drafts what the planner chose: memory's answers at once, and the translator's as each batch ends. */
export async function fill(filling: Filling, needs: readonly Need<Profile>[]): Promise<Filled> {
  const { project, config, env, translator, signal } = filling;
  const filled: Filled = { drafted: 0, failed: [], outcome: { kind: 'finished' } };
  const by = { author: 'localeops' };
  const byProfile = groupBy(needs, ({ place }) => place);
  await transact(project, by, async (work) => {
    for (const [profile, own] of byProfile) {
      const done = own.flatMap((need) => (need.recalled ? { ...need, values: need.recalled } : []));
      if (done.length > 0) filled.drafted += await keep(work, filling, profile, 'memory', { done, failed: [] });
    }
  });

  if (!translator || needs.every(({ recalled }) => recalled)) return filled;
  const tasks = await tasksOf(filling, translator, needs);
  const placed = placer(needs);
  async function take(work: UnitOfWork, origin: Origin, batch: BatchResult): Promise<void> {
    const profile = [...byProfile.keys()].find(({ locale }) => locale === batch.locale);
    if (!profile) return;
    filled.drafted += await keep(work, filling, profile, origin, { ...batch, done: placed(batch.done) });
    filled.failed.push(...batch.failed.map(({ gap, reason }) => ({ profile: profile.name, key: gap.unit.id, reason })));
    if (batch.usage.input + batch.usage.output === 0) return;
    const spent = { month: monthOf(work.stamp.at), name: config.translate.model };
    work.usage.push({ ...spent, kind: 'model_input', count: batch.usage.input });
    work.usage.push({ ...spent, kind: 'model_output', count: batch.usage.output });
  }
  const save = (batches: readonly BatchResult[]) =>
    transact(project, by, async (work) => {
      for (const batch of batches) await take(work, translator.origin, batch);
    });
  // A model's answers are paid for, so each batch is stored as it ends. Others can be made again, and are stored together.
  const free: BatchResult[] = [];
  const onBatch = async (batch: BatchResult) => (translator.origin === 'model' ? save([batch]) : void free.push(batch));
  filled.outcome = await translator.run(tasks, { onBatch, signal, tokenBudget: await tokensLeft(project, env) });
  if (free.length > 0) await save(free);
  return filled;
}
