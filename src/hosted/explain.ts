import { nearest } from '../catalog/config/nearest.ts';
import { UserError } from '../catalog/errors.ts';
import { lackingForms } from '../catalog/messages/forms.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { EVERYTHING } from '../store/store.ts';
import { liveReleaseOf, stringsOf } from '../sync/release/bundle.ts';
import type { CheckContext } from '../sync/release/judge.ts';
import { envStateOf } from '../sync/setting.ts';
import { liveChunk } from '../sync/work/profile-keys.ts';
import { pendingEntries, sourceTextOf } from './draft-view.ts';
import { reasonsFor } from './explain-reasons.ts';
import { loadMessage } from './keys.ts';
import { lastPassOf } from './overview.ts';

const MOST_MEASURED = 200;

const isAlike = (a: string, b: string) =>
  a.length <= 200 &&
  Math.abs(a.length - b.length) <= 2 &&
  (a.startsWith(b.slice(0, b.length / 2)) || a.endsWith(b.slice(b.length / 2)));

function unknownKey({ sources }: CheckContext, profile: Profile, name: string): UserError {
  const names = sources.units.map(({ unit }) => unit.id);
  // A file's prefix is easily left out. Measuring is slow, so only names that could be a slip are measured.
  const near =
    names.find((each) => each.endsWith(`.${name}`)) ??
    nearest(name, names.filter((each) => isAlike(each, name)).slice(0, MOST_MEASURED));
  const hint = near === undefined ? '' : ` The nearest is "${near}".`;
  const fix = 'A key in a file counts once it is committed to the branch.';
  return new UserError('not_found', `Neither ${profile.name} nor its source has the key "${name}".${hint} ${fix}`);
}

/** Gathers all that is known of one key, and says whether it is live and what keeps it from that. */
export async function explain(project: ProjectStore, profile: Profile, name: string) {
  const { checkContext, key, get, findings } = await loadMessage(project, profile, name);
  const located = checkContext.sources.find(name);
  const chunk = key?.chunk ?? located?.file.chunk;
  const servedFrom = key ? liveChunk(key) : chunk;
  // After a rollback the key may be in any chunk.
  const released = await stringsOf(
    project,
    await liveReleaseOf(project, profile),
    (each) => each === servedFrom || profile.pinned,
  );
  const live = released.get(name)?.value ?? null;
  const entries = (await pendingEntries(project, profile)).filter((entry) => entry.key === name);
  if (!key && !located && live === null && entries.length === 0) throw unknownKey(checkContext, profile, name);

  const envState = await envStateOf(project, profile);
  const fileGroup = envState?.layout.families.find(({ source }) => source === located?.file.path);
  const path = key?.file ?? fileGroup?.targets[profile.locale];
  const isTarget = profile.locale !== checkContext.sourceLocale;
  const lacking = located && isTarget ? lackingForms(located.unit, profile.locale, get) : [];
  const conflicts = await project.conflicts({ profileId: profile.id, status: 'open' }, EVERYTHING);
  const reasons = reasonsFor({
    profile,
    name,
    key,
    located,
    envState,
    live,
    entries,
    isGap: lacking.some((form) => form.key === name),
    file: (await project.files(profile.environment)).find((file) => file.path === path),
    conflict: conflicts.items.find((conflict) => conflict.key === name),
    mark: (await project.marks(profile.id)).find(({ unit }) => unit === located?.unit.id),
    backfillPaused: (await project.drafting(profile.environment))?.backfillPaused ?? false,
    lastPass: envState && (await lastPassOf(project, envState.branch)),
  });
  const hosted = key?.value ?? null;
  const isBehind = hosted !== live || entries.some(({ value }) => value !== live);
  return {
    profile: profile.name,
    key: name,
    state: live === null ? 'not-live' : isBehind ? 'behind' : 'live',
    reasons,
    live,
    git: key?.base ?? null,
    hosted,
    source: sourceTextOf(located?.unit, profile.locale, name),
    drafts: entries.map(({ draftId: id, value, submitted }) => ({ id, value, submitted })),
    findings: hosted ? findings : [],
    release: profile.liveRelease,
    chunk: chunk ?? null,
    file: path ?? null,
  } as const;
}
