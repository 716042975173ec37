import { isDeepStrictEqual } from 'node:util';
import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import type { Config } from '../../catalog/config/types.ts';
import { distinctFaults } from '../../catalog/finding.ts';
import { groupBy } from '../../catalog/group.ts';
import type { Limits } from '../../catalog/limits.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import { profileName } from '../../catalog/profile-name.ts';
import type { SnapshotSource } from '../../git/snapshot.ts';
import { layoutOf } from '../../git/tree-files.ts';
import { digest, newId } from '../../store/ids.ts';
import type { EnvironmentState, FileState } from '../../store/records.ts';
import { breathe } from '../breathe.ts';
import { feeds, type LocaleFileRef, localeFilesOf, type Mapping } from '../environment.ts';
import { type Fetched, fetchFiles, fetchInTurns, withKeySources } from '../read-files.ts';
import { loadSources, Sources, sourcesCache } from '../sources.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { hasOtherBars, withdrawBarredDrafts } from './barred-drafts.ts';
import { conclude, type Tally } from './conclude.ts';
import type { DroppedLines } from './conflicts.ts';
import { updateDepartures } from './departures.ts';
import { type Arrivals, arrivalsOf, type Intake, type Reading, stateId, takeIn } from './intake.ts';
import { nextSources } from './next-sources.ts';
import { proposedLines } from './proposed-lines.ts';
import { NO_DIFF } from './source-diff.ts';
import { type Fetch, hasNewLessons } from './source-writing.ts';

/** Raise this when files are read or judged differently, so that every project's files are looked at again. */
const RULES_VERSION = 2;

export interface Target {
  environment: string;
  branch: string;
  commit: string;
  config: Config;
  limits: Limits;
  confirm: boolean;
  /** Looks at the proposal, given the files as this commit has them. */
  dropped?(mapping: Mapping, sources: Sources): ReturnType<DroppedLines>;
  /** Whether this commit has an earlier one in its history. Without it, that is assumed. */
  descendsFrom?(commit: string): Promise<boolean>;
}

function rulesDigest({ config, limits }: Target): string {
  const { source, files, aliases, locales } = config;
  return digest(JSON.stringify([RULES_VERSION, source, files, aliases, locales, rulesOf(config), limits]));
}

function isUpToDate(envState: EnvironmentState, target: Target): boolean {
  const isSameCommit = envState.commit === target.commit && envState.branch === target.branch;
  const isSameConfig =
    envState.rules === rulesDigest(target) && JSON.stringify(envState.config) === JSON.stringify(target.config);
  return isSameCommit && isSameConfig && !(target.confirm && envState.held.length > 0);
}

/** Plans the stored source's update. `known` is the source as it was, and `sources` as it is now. */
async function updateSources(
  work: UnitOfWork,
  last: EnvironmentState | undefined,
  intake: Intake,
  reading: Reading,
  config: Config,
  fetch: Fetch,
) {
  const { project } = work;
  const stored = last ? await loadSources(project, last) : new Sources(await project.sources(reading.environment));
  const isUnchanged = intake.files.size === 0 && last?.config.source === config.source;
  if (last && isUnchanged && !(await hasNewLessons(stored, reading, fetch))) {
    return { known: stored, sources: stored, diff: NO_DIFF, sourcesVersion: last.sourcesVersion };
  }
  const known = stored.files.every((file) => file.locale === config.source) ? stored : new Sources([]);
  const { sources, diff } = await nextSources(known, intake, reading, config, fetch);
  const sourcesVersion = newId('sources');
  for (const file of stored.files) if (!sources.file(file.path)) work.remove('sources', file);
  for (const file of sources.files) if (!isDeepStrictEqual(file, stored.file(file.path))) work.put('sources', file);
  sourcesCache.set(sourcesVersion, sources);
  return { known, sources, diff, sourcesVersion };
}

/** Plans what one commit means for an environment: its keys, conflicts, staleness, drafts and releases. */
export async function reconcile(
  work: UnitOfWork,
  snapshot: SnapshotSource,
  target: Target,
): Promise<{ envState: EnvironmentState; tally: Tally }> {
  const { project } = work;
  const { environment, branch, commit, config, limits, confirm } = target;
  const tally: Tally = { created: 0, updated: 0, deleted: 0, conflicts: 0, declined: 0, skipped: [], releases: [] };
  const last = await project.envState(environment);
  if (last && isUpToDate(last, target)) {
    await work.counter.catchUp(last);
    return { envState: last, tally };
  }

  const rules = rulesDigest(target);
  const tree = await snapshot.tree(commit);
  const mapping = { config, layout: await layoutOf(snapshot, tree, config, limits, last?.layout) };
  await breathe();
  const states = new Map((await project.files(environment)).map((state) => [stateId(state), state]));
  const localeFiles = localeFilesOf(mapping);
  const reading: Reading = {
    environment,
    tree: withKeySources(tree, localeFiles.all),
    fileRefs: localeFiles,
    states,
    confirm,
  };
  const fileRefs = groupBy(localeFiles.all, (fileRef) => fileRef.locale);
  const seen = groupBy(states.values(), (state) => state.locale);
  const profiles = new Map((await project.profiles()).map((profile) => [profile.name, profile]));
  const open = (locale: string) => {
    const name = profileName(locale, environment);
    const profile = profiles.get(name.name);
    return profile ? work.profileKeys(profile) : work.createProfile(name);
  };
  const arrivalsIn = (locale: string, alsoRead: (fileRef: LocaleFileRef) => boolean) => {
    const mustRead = (fileRef: LocaleFileRef) => last?.rules !== rules || alsoRead(fileRef);
    return { locale, ...arrivalsOf(reading, fileRefs.get(locale) ?? [], seen.get(locale) ?? [], mustRead) };
  };

  const source = { profileKeys: open(config.source), ...arrivalsIn(config.source, () => false) };
  const fetch: Fetch = (wanted) => fetchFiles(snapshot, tree, wanted, limits);
  const sourceFiles = await fetch(source.changed);
  const intake = await takeIn(work, source.profileKeys, reading, source, sourceFiles.read);
  const { known, sources, diff, sourcesVersion } = await updateSources(work, last, intake, reading, config, fetch);
  await work.counter.follow(environment, { feed: { ...mapping, rules, sourcesVersion }, sources });
  let dropped: ReturnType<DroppedLines> | undefined;
  let descends: Promise<boolean> | undefined;
  const conclusion = {
    proposed: proposedLines(project, environment, proposalBranch(branch, config)),
    wasForced: async () => {
      descends ??= last && target.descendsFrom?.(last.commit);
      return (await descends) === false;
    },
    // A release never fails for the proposal's sake. Without an answer, each clash is a conflict.
    dropped: async () => {
      dropped ??= target.dropped?.(mapping, sources).catch(() => []);
      return dropped ?? [];
    },
    commit,
    checkContext: { sources, sourceLocale: config.source, rules: rulesOf(config) },
    states,
    diff,
    succession: await updateDepartures(work, environment, sources, diff),
    tally,
  };
  // A bundle names its syntax, so a new syntax is a new release even of the same strings.
  const restyled = sources.files.filter(({ path, syntax }) => (known.file(path)?.syntax ?? syntax) !== syntax);
  for (const { chunk } of restyled) source.profileKeys.changedChunks.add(chunk);
  await conclude(work, source.profileKeys, intake, conclusion);

  // A locale that the config stops listing keeps its strings. One that only lost its files is a removal like any other.
  const isFollowed = (state: FileState) => feeds(mapping, state.locale) || config.locales === undefined;
  const locales = new Set([
    ...mapping.layout.locales,
    ...[...states.values()].filter(isFollowed).map((state) => state.locale),
  ]);
  locales.delete(config.source);
  const mannerIn = (of: Sources, path: string) => JSON.stringify([of.file(path)?.syntax, of.file(path)?.shape]);
  const sourcePaths = mapping.layout.families.map((fileGroup) => fileGroup.source);
  const readOtherwise = new Set(sourcePaths.filter((path) => mannerIn(sources, path) !== mannerIn(known, path)));
  const targets = [...locales].map((locale) =>
    arrivalsIn(locale, ({ fileGroup }) => readOtherwise.has(fileGroup.source)),
  );
  const takeTarget = async (arrivals: Arrivals & { locale: string }, files: Fetched) => {
    const profileKeys = open(arrivals.locale);
    for (const { chunk } of restyled) profileKeys.changedChunks.add(chunk);
    if (last && hasOtherBars(last.config, config)) await withdrawBarredDrafts(work, profileKeys, sources, config);
    const isIdle = arrivals.changed.length + arrivals.vanished.length + diff.keys.length + restyled.length === 0;
    if (isIdle && profileKeys.profile.liveRelease) return;
    const read = (fileRef: LocaleFileRef) => {
      const result = files.read(fileRef, sources.file(fileRef.fileGroup.source)?.shape);
      for (const entry of result.ok ? result.entries : []) entry.key = sources.ownKey(entry.key);
      return result;
    };
    await conclude(work, profileKeys, await takeIn(work, profileKeys, reading, arrivals, read), conclusion);
  };
  for await (const [arrivals, files] of fetchInTurns(snapshot, tree, targets, limits))
    await takeTarget(arrivals, files);

  // A locale that is not listed has no files to read, but it follows the source all the same.
  const unlisted = [...seen.keys()].filter((locale) => locale !== config.source && !locales.has(locale));
  for (const locale of diff.keys.length > 0 ? unlisted : []) {
    await takeTarget({ locale, changed: [], vanished: [] }, sourceFiles);
  }

  const followed = [...states.values()].filter(isFollowed);
  const errors = distinctFaults(followed.flatMap((state) => state.errors));
  const held = followed.flatMap((state) =>
    state.held.length > 0 ? [{ file: state.path, keys: state.held.length }] : [],
  );
  const envState: EnvironmentState = { environment, branch, commit, ...mapping, rules, sourcesVersion, errors, held };
  work.put('feeds', envState);
  await work.counter.catchUp(envState);
  return { envState, tally };
}
