import { proposalBranch } from '../catalog/config/proposal-branch.ts';
import { keyMatcher } from '../catalog/glob.ts';
import { MARKED, MARKED_MESSAGE } from '../catalog/messages/marked.ts';
import type { Conflict, DraftEntry, EnvironmentState, FileState, Key, Mark, Pass, Profile } from '../store/records.ts';
import type { Located } from '../sync/sources.ts';
import { isEdited, releasedValue } from '../sync/work/profile-keys.ts';

export const REASON_CODES = [
  'no-release',
  'rolled-back',
  'withheld',
  'unreadable',
  'held',
  'sync-failed',
  'unmerged',
  'unpublished',
  'unsubmitted',
  'broken',
  'conflict',
  'missing',
  'ignored',
  'declined',
  'translation-failed',
  'backfill-paused',
  'hotfix',
  'stale',
  'orphan',
] as const;

export interface Reason {
  code: (typeof REASON_CODES)[number];
  message: string;
}

/** All that is known of one key in one profile. */
export interface Facts {
  profile: Profile;
  name: string;
  key: Key | undefined;
  /** Undefined when the source lacks it. */
  located: Located | undefined;
  /** It is a translation that the profile needs and lacks. */
  isGap: boolean;
  live: string | null;
  /** Undefined when Git does not feed the profile. */
  envState: EnvironmentState | undefined;
  ignore: readonly string[];
  file: FileState | undefined;
  entries: (DraftEntry & { submitted: boolean; error: string | null })[];
  /** What is wrong with the hosted value. */
  error: string | null;
  conflict: Conflict | undefined;
  mark: Mark | undefined;
  backfillPaused: boolean;
  lastPass: Pass | undefined;
}

function* ofRelease({ profile, key, live }: Facts): Generator<Reason> {
  if (!profile.liveRelease) yield { code: 'no-release', message: `${profile.name} has no release yet. Publish it.` };
  if (profile.pinned && live !== (key ? releasedValue(key) : null)) {
    const message = `${profile.name} is rolled back to ${profile.liveRelease}. Publish it, or change it in Git, to end that.`;
    yield { code: 'rolled-back', message };
  }
  if (key?.withheld) {
    const fix = isEdited(key) ? 'The hosted edit has yet to replace it.' : 'Correct the value.';
    yield { code: 'withheld', message: `It is kept out of releases: ${key.withheld} ${fix}` };
  }
}

function* ofGit({ envState, file, name, lastPass }: Facts): Generator<Reason> {
  if (!envState) return;
  const fault = file?.errors.find((error) => error.key === null || error.key === name);
  if (fault) yield { code: 'unreadable', message: `${fault.file}:${fault.line} cannot be used: ${fault.message}` };
  if (file?.held.includes(name)) {
    const message = `${file.path} lost it with most of its keys. That removal is held until a sync confirms it.`;
    yield { code: 'held', message };
  }
  const failure = lastPass?.report.failure;
  if (failure) yield { code: 'sync-failed', message: `The last pass of ${envState.branch} failed: ${failure}` };
}

const broken = (what: string, error: string): Reason => ({
  code: 'broken',
  message: `${what} has an error, so it would never go live: ${error} Correct it first.`,
});

function* ofReview({ envState, key, live, entries, conflict, error }: Facts): Generator<Reason> {
  const merge = `Merge the proposal, ${proposalBranch(envState?.branch ?? '', envState?.config)}`;
  if (key && isEdited(key) && key.value !== live && !(key.withheld && key.hotfixes?.at(-1)?.value === key.value)) {
    const edit = `${key.updatedBy} ${key.value === null ? 'deleted' : 'edited'} it`;
    const publish = envState?.config.publish === 'allow-hotfix' ? ', or publish the key as a hotfix' : '';
    if (error) yield broken(`${key.updatedBy}'s edit`, error);
    else
      yield envState
        ? { code: 'unmerged', message: `${edit}, and Git does not have that yet. ${merge}${publish}.` }
        : { code: 'unpublished', message: `${edit} since the last release. Publish the profile.` };
  }
  for (const { draftId, origin, submitted, error } of entries) {
    if (error) yield broken(`The value in ${draftId}`, error);
    else
      yield submitted
        ? {
            code: 'unmerged',
            message: `${draftId} proposes a change (origin: ${origin}) that awaits review. ${merge}.`,
          }
        : { code: 'unsubmitted', message: `${draftId} has a value for it, and is still open. Submit that draft.` };
  }
  if (conflict) {
    const message = `Git changed it too, and Git's value was taken. Restore or dismiss the other one: ${conflict.id}.`;
    yield { code: 'conflict', message };
  }
}

function* ofGap({ profile, name, ignore, isGap, entries, mark, backfillPaused }: Facts): Generator<Reason> {
  if (!isGap || entries.length > 0) return;
  yield { code: 'missing', message: `${profile.name} has no translation of it. Write one, or translate a draft.` };
  if (keyMatcher(ignore)(name)) {
    yield { code: 'ignored', message: 'localeops.yml lists it under ignore, so no machine translates it.' };
  } else if (mark?.kind === 'declined') {
    yield { code: 'declined', message: 'Its draft was declined. Ask to retranslate it for a new one.' };
  } else if (mark?.kind === 'failed') {
    yield { code: 'translation-failed', message: `The model failed on it: ${mark.reason}` };
  } else if (backfillPaused) {
    yield { code: 'backfill-paused', message: 'Backfill paused when a proposal was declined. Retranslate resumes it.' };
  }
}

function* remarks({ key, live, envState, located }: Facts): Generator<Reason> {
  if (envState && key?.hotfixes && live === key.hotfixes.at(-1)?.value) {
    yield { code: 'hotfix', message: "A hotfix is live in place of Git's value, until Git changes the key." };
  }
  if (key?.staleFrom === MARKED) yield { code: 'stale', message: MARKED_MESSAGE };
  else if (key?.staleFrom != null) {
    yield { code: 'stale', message: 'The source text changed after this was translated. Edit it or confirm it.' };
  }
  if (envState && key?.base != null && !located) {
    yield { code: 'orphan', message: 'The source has no such key, so the app may never ask for it.' };
  }
}

export const reasonsFor = (facts: Facts): Reason[] =>
  [ofRelease, ofGit, ofReview, ofGap, remarks].flatMap((find) => [...find(facts)]);
