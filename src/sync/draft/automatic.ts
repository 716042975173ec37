import { groupBy } from '../../catalog/group.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { profileName } from '../../catalog/profile-name.ts';
import { digest } from '../../store/ids.ts';
import type { Drafting, Feed, Mark, PassReport, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { createTranslator, providerName } from '../../translate/provider.ts';
import type { Gap } from '../../translate/types.ts';
import { isTarget } from '../feed.ts';
import type { Sources } from '../sources.ts';
import { transact } from '../work/work.ts';
import { type Allowance, allot } from './allowance.ts';
import { fill, type Order } from './fill.ts';
import { loadDrafting } from './state.ts';
import { type Survey, survey } from './survey.ts';

export interface DraftContext {
  project: ProjectStore;
  feed: Feed;
  sources: Sources;
  env: Env;
  report: PassReport;
  signal?: AbortSignal;
}

type Scan = Drafting['scans'][string];

const isBarred = (mark: Mark | undefined, now: number) =>
  mark !== undefined && mark.kind !== 'asked' && (mark.retryAt === null || mark.retryAt > now);

/** The units that can be drafted. Without a translator, those are the ones whose text another unit has too. */
function draftable(sources: Sources, hasTranslator: boolean): Unit[] {
  const units = sources.units
    .filter(({ unit, file }) => unit.translatable && !file.held.includes(unit.id))
    .map(({ unit }) => unit);
  if (hasTranslator) return units;
  const byText = groupBy(units, (unit) => unit.text);
  return units.filter((unit) => (byText.get(unit.text)?.length ?? 0) > 1);
}

/** Descriptions that were set through the API count as the source's own. */
async function withDescriptions({ project, feed }: DraftContext, orders: readonly Order[]): Promise<void> {
  const source = await project.profile(profileName(feed.config.source, feed.environment).name);
  const gaps = orders.flatMap((order) => order.gaps);
  if (!source || gaps.length === 0) return;
  const keys = await project.keys(source.id, { keys: [...new Set(gaps.flatMap((gap) => keysOf(gap.unit)))] });
  const descriptions = new Map(keys.map((key) => [key.key, key.description]));
  for (const gap of gaps.filter(({ unit }) => unit.entries.some(({ key }) => descriptions.get(key)))) {
    const entries = gap.unit.entries.map((entry) => ({
      ...entry,
      description: descriptions.get(entry.key) ?? entry.description,
    }));
    gap.unit = { ...gap.unit, entries };
  }
}

/** The automatic draft: gaps of new and changed source keys first, then older gaps while few enough await review. */
export async function draftGaps(context: DraftContext): Promise<void> {
  const { project, feed, sources, env, report, signal } = context;
  const { config, environment } = feed;
  const now = Date.now();
  const state = await loadDrafting(project, environment);
  const setting = digest(
    JSON.stringify([feed.sourcesVersion, config.translate, config.ignore, providerName(config, env)]),
  );
  const versionOf = (profile: Profile) => `${setting} ${profile.revision}`;
  const profiles = (await project.profiles()).filter((profile) => isTarget(feed, profile));
  const drafts = await project.activeDrafts(environment);
  const pending = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
  const room = state.backfillPaused ? 0 : config.translate.backfill - pending.filter(({ backfill }) => backfill).length;
  const isDue = (profile: Profile) => {
    const scan = state.scans[profile.id];
    if (scan?.of !== versionOf(profile) || scan.left === 'fresh') return true;
    return (scan.left === 'backfill' && room > 0) || (scan.retryAt !== null && scan.retryAt <= now);
  };
  if (state.backfillPaused) {
    report.skipped.push({
      reason: 'backfill-paused',
      message: 'A proposal was declined, so older gaps wait until someone asks.',
    });
  }
  const due = profiles.filter(isDue);
  if (due.length === 0) return;

  const translator = createTranslator(config, env);
  const hasTranslator = translator !== undefined;
  const units = draftable(sources, hasTranslator);
  const fresh = new Set(sources.files.flatMap((file) => file.fresh));
  const drafted = groupBy(pending, (entry) => entry.profileId);
  const allowance: Allowance = { translator: config.translate.limit, backfill: room };
  const scans = new Map<string, Scan>();
  const orders: Order[] = [];
  const older: { order: Order; scan: Scan; look: () => Promise<Survey>; units: Unit[] }[] = [];
  let waiting = 0;

  for (const profile of due) {
    const marks = new Map((await project.marks(profile.id)).map((mark) => [mark.unit, mark]));
    const open = units.filter((unit) => !isBarred(marks.get(unit.id), now));
    const isFirst = (unit: Unit) => fresh.has(unit.id) || marks.get(unit.id)?.kind === 'asked';
    const order: Order = { profile, references: () => [], recalled: [], gaps: [], backfill: new Set(), marks };
    const look = async () => {
      const keys = await project.keys(profile.id, hasTranslator ? undefined : { keys: units.flatMap(keysOf) });
      const names = new Set(drafted.get(profile.id)?.map((entry) => entry.key));
      return survey(config, units, { locale: profile.locale, keys, drafted: names, isFed: true });
    };
    const scan: Scan = { of: versionOf(profile), left: 'backfill', retryAt: null };
    if (open.some(isFirst)) {
      const left = take(order, await look(), open.filter(isFirst), false);
      if (left > 0) scan.left = 'fresh';
      waiting += left;
    }
    orders.push(order);
    scans.set(profile.id, scan);
    older.push({ order, scan, look, units: open.filter((unit) => !isFirst(unit)) });
  }
  for (const { order, scan, look, units } of older) {
    if (allowance.backfill <= 0 || scan.left === 'fresh') continue;
    if (take(order, await look(), units, true) === 0) scan.left = 'nothing';
  }

  function take(order: Order, seen: Survey, candidates: readonly Unit[], isBackfill: boolean): number {
    const gaps = candidates.flatMap((unit): Gap | [] => seen.gapOf(unit) ?? []);
    const left = allot(order, gaps, allowance, { recall: seen.recall, hasTranslator, isBackfill });
    if (order.gaps.length > 0) order.references = seen.references;
    return left;
  }

  await withDescriptions(context, orders);
  const source = profileName(config.source, environment).name;
  const filled = await fill(
    { project, config, env, translator, signal, draftIn: (book) => book.automatic(source) },
    orders,
  );
  report.drafted += filled.drafted;
  for (const { profile, key, reason } of filled.failed) {
    report.skipped.push({ reason: 'translation-failed', message: `${profile} ${key}: ${reason}` });
  }
  if (waiting > 0) {
    const message = `${waiting} strings wait for the next pass: translate.limit is ${config.translate.limit}.`;
    report.skipped.push({ reason: 'limit', message });
  }
  const { outcome } = filled;
  if (outcome.kind === 'stopped') report.skipped.push({ reason: `model-${outcome.reason}`, message: outcome.message });

  await transact(project, { author: 'localeops' }, async (work) => {
    for (const { profile, gaps } of orders) {
      const scan = scans.get(profile.id);
      if (!scan) continue;
      if (outcome.kind === 'stopped' && gaps.length > 0) scan.left = 'fresh';
      const retries = (await project.marks(profile.id)).flatMap(({ retryAt }) =>
        retryAt !== null && retryAt > now ? [retryAt] : [],
      );
      scan.retryAt = retries.length > 0 ? retries.reduce((a, b) => Math.min(a, b)) : null;
    }
    const kept = profiles.flatMap(({ id }) => {
      const scan = scans.get(id) ?? state.scans[id];
      return scan ? [[id, scan] as const] : [];
    });
    work.put('drafting', { ...(await loadDrafting(project, environment)), scans: Object.fromEntries(kept) });
  });
}
