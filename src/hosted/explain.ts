import { UserError } from '../catalog/errors.ts';
import { lackingForms } from '../catalog/messages/forms.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { EVERYTHING } from '../store/store.ts';
import { plainConfig } from '../sync/pushed-rules.ts';
import { liveReleaseOf, stringsOf } from '../sync/release/bundle.ts';
import type { CheckContext } from '../sync/release/judge.ts';
import { findingsFor, firstError } from '../sync/release/judge.ts';
import { envStateOf } from '../sync/setting.ts';
import { liveChunk } from '../sync/work/profile-keys.ts';
import { pendingEntries, sourceTextOf } from './draft-view.ts';
import { reasonsFor } from './explain-reasons.ts';
import { loadMessage } from './keys.ts';
import { nearestKeyHint } from './nearest-name.ts';
import { lastPassOf } from './overview.ts';

function unknownKey({ sources }: CheckContext, profile: Profile, name: string): UserError {
  const hint = nearestKeyHint(sources, name);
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
  const pending = await pendingEntries(project, profile);
  const entries = pending.filter((entry) => entry.key === name);
  if (!key && !located && live === null && entries.length === 0) throw unknownKey(checkContext, profile, name);

  const envState = await envStateOf(project, profile);
  const fileGroup = envState?.layout.families.find(({ source }) => source === located?.file.path);
  const path = key?.file ?? fileGroup?.targets[profile.locale];
  const isTarget = profile.locale !== checkContext.sourceLocale;
  const lacking = located && isTarget ? lackingForms(located.unit, profile.locale, get) : [];
  const conflicts = await project.conflicts({ profileId: profile.id, status: 'open' }, EVERYTHING);
  const findingsIn = (draftId: string) => {
    const drafted = new Map(
      pending.filter((entry) => entry.draftId === draftId).map((entry) => [entry.key, entry.value]),
    );
    const newest = (each: string) => (drafted.has(each) ? (drafted.get(each) ?? undefined) : get(each));
    return findingsFor(checkContext, profile.locale, { key: name, chunk: chunk ?? 'index' }, newest);
  };
  const reasons = reasonsFor({
    profile,
    name,
    key,
    located,
    envState,
    ignore: (envState?.config ?? (await plainConfig(project, profile.environment))).ignore,
    live,
    entries: entries.map((entry) => ({ ...entry, error: firstError(findingsIn(entry.draftId)) })),
    error: firstError(findings),
    isGap: lacking.some((form) => form.key === name),
    file: (await project.files(profile.environment)).find(
      (file) => file.path === path && file.locale === profile.locale,
    ),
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
    findings: (hosted ? findings : []).concat(entries.flatMap(({ draftId }) => findingsIn(draftId))),
    release: profile.liveRelease,
    chunk: chunk ?? null,
    file: path ?? null,
  } as const;
}
