import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import type { DraftEntry, EnvironmentState, Key, Profile, Skip } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { feeds, fileGroupByName, pathIn } from '../environment.ts';
import { type Homeless, strandHomeless } from '../reconcile/homeless.ts';
import type { MovingPass } from '../reconcile/moving.ts';
import { type Sources, segmentsIn } from '../sources.ts';
import { isEdited, isInGit } from '../work/profile-keys.ts';
import { type Base, lineId, type WantedLine } from './types.ts';
import { loadUndecided } from './undecided.ts';

const idOf = ({ profileId, key }: Key | DraftEntry) => `${profileId} ${key}`;

/** What the proposal should hold: hosted edits, and over them the pending entries of submitted drafts. */
export async function wantedLines(
  project: ProjectStore,
  envState: EnvironmentState,
  sources: Sources,
  fileRefs: Base['fileRefs'],
) {
  const profiles = new Map((await project.profiles()).map((profile) => [profile.id, profile]));
  const edited = (await project.editedKeys(envState.environment)).filter(isEdited);
  const submitted = (await project.activeDrafts(envState.environment)).filter((draft) => draft.status === 'submitted');
  const entries = await project.entries(submitted.map((draft) => draft.id));
  const keys = new Map(
    [...edited, ...(await project.draftedKeys(envState.environment))].map((key) => [idOf(key), key]),
  );
  const changes = new Map<string, Key | DraftEntry>(
    [...edited, ...entries.filter((entry) => entry.status === 'pending')].map((change) => [idOf(change), change]),
  );
  const newInSource = new Map(
    edited.filter((key) => profiles.get(key.profileId)?.locale === envState.config.source).map((key) => [key.key, key]),
  );

  function pathOf({ locale }: Profile, name: string, key: Key | undefined): string | undefined {
    if (key?.file) return fileRefs.get({ path: key.file, locale }) ? key.file : undefined;
    const source = sources.find(name)?.file.path;
    const fileGroup = source
      ? fileRefs.groupAt(source)
      : fileGroupByName(envState, name, (key ?? newInSource.get(name))?.chunk);
    return fileGroup && pathIn(envState, fileGroup, locale);
  }

  // A key that was hosted before Git fed its profile has never had a place in a file.
  const hasLostItsFile = (name: string, key: Key | undefined) =>
    !key?.file && key?.place !== null && !sources.find(name) && !fileGroupByName(envState, name, key?.chunk);

  const undecided = new Map(
    (await loadUndecided(project, envState.environment)).map((line) => [lineId(line), line.value]),
  );
  const proposal = await project.proposal(proposalBranch(envState.branch, envState.config));
  const unfed = proposal?.current?.lines.filter(({ locale }) => !feeds(envState, locale));
  const onBranch = new Map(unfed?.map((line) => [lineId(line), line.value]));
  const lines: WantedLine[] = [];
  const homeless: Homeless[] = [];
  const skipped = new Map<string, Skip>();
  for (const [id, change] of changes) {
    const profile = profiles.get(change.profileId);
    const { key, value } = change;
    const before = keys.get(id)?.base ?? null;
    if (!profile || isInGit(keys.get(id), value)) continue;
    const path = pathOf(profile, key, keys.get(id));
    // The locale had files, and they were deleted or given another locale's name.
    const hasLostFiles = !envState.config.locales && profile.liveRelease && !feeds(envState, profile.locale);
    if (hasLostFiles && 'origin' in change && change.origin === 'human') {
      homeless.push({ profile, key });
    } else if (!feeds(envState, profile.locale)) {
      if ('origin' in change && change.origin !== 'human') continue;
      // A reviewer has started the locale on the proposal, and merging that gives it its file.
      if (!envState.config.locales && onBranch.get(lineId({ locale: profile.locale, key })) === value) continue;
      const fix = envState.config.locales
        ? `Add ${profile.locale} to locales in localeops.yml`
        : `Commit an empty file for ${profile.locale}, or list it with the other targets under locales in localeops.yml,`;
      const message = `${profile.name} has edits but no files. ${fix} to propose them.`;
      skipped.set(profile.id, { reason: 'no-file', message });
    } else if (!path && hasLostItsFile(key, keys.get(id))) {
      homeless.push({ profile, key });
    } else if (!path) {
      skipped.set(id, {
        reason: 'no-file',
        message: `${profile.name} ${key}: no file in localeops.yml holds this key.`,
      });
    } else if (undecided.get(lineId({ locale: profile.locale, key })) === value) {
      const message = `${path} is broken or held, so it is not known whether the last proposal's changes to it were merged. They wait until it is mended or confirmed.`;
      skipped.set(path, { reason: 'undecided', message });
    } else {
      const unit = sources.find(key)?.unit;
      const origin = 'origin' in change ? change.origin : 'human';
      lines.push({ locale: profile.locale, key, path, value, before, origin, segments: unit && segmentsIn(unit, key) });
    }
  }
  lines.sort((a, b) => (a.path === b.path ? (a.key < b.key ? -1 : 1) : a.path < b.path ? -1 : 1));
  return { lines, homeless, skipped: [...skipped.values()] };
}

/** The lines for a pass to write. A person's value that no file can hold any more becomes a conflict. */
export async function linesToWrite(pass: MovingPass, fileRefs: Base['fileRefs']) {
  const { project, envState, sources } = pass;
  const { homeless, ...wanted } = await project.lock('write', () => wantedLines(project, envState, sources, fileRefs));
  if (homeless.length > 0) await strandHomeless(pass, homeless);
  return wanted;
}
