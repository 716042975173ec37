import { z } from 'zod';
import { nearest } from '../../catalog/config/nearest.ts';
import { UserError } from '../../catalog/errors.ts';
import { formsFor, lackingForms } from '../../catalog/messages/forms.ts';
import { type Facts, REASON_CODES, reasonsFor } from '../../hosted/explain-reasons.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { readBundle } from '../../sync/release/bundle.ts';
import { type CheckContext, findingsFor } from '../../sync/release/judge.ts';
import { checkContextOf, envStateOf } from '../../sync/setting.ts';
import { pendingEntries } from './draft-view.ts';
import { operation } from './operation.ts';
import { findProfile, keyName, messageFinding, profileRef } from './shared.ts';

const EVERYTHING = { offset: 0, limit: 1_000_000 };
const MOST_MEASURED = 200;

/** After a rollback the key may be in any chunk, so `likely` only says where to look first. */
async function liveText(project: ProjectStore, profile: Profile, name: string, likely: string | undefined) {
  const release = profile.liveRelease ? await project.release(profile.id, profile.liveRelease) : undefined;
  for (const [chunk, hash] of release?.chunks ?? []) {
    const bundle = (chunk === likely || profile.pinned) && (await project.bundle(hash));
    const row = bundle && readBundle(bundle).find(([key]) => key === name);
    if (row) return row[1];
  }
  return null;
}

async function factsOf(project: ProjectStore, profile: Profile, name: string, checkContext: CheckContext) {
  const { sources, sourceLocale } = checkContext;
  const group = await project.keys(profile.id, { keys: sources.groupOf(name) });
  const get = (other: string) => group.find((each) => each.key === other)?.value ?? undefined;
  const key = group.find((each) => each.key === name);
  const located = sources.find(name);
  const envState = await envStateOf(project, profile);
  const chunk = key?.chunk ?? located?.file.chunk;
  const path =
    key?.file ?? envState?.layout.families.find(({ source }) => source === located?.file.path)?.targets[profile.locale];
  const lacking = located && profile.locale !== sourceLocale ? lackingForms(located.unit, profile.locale, get) : [];
  const conflicts = await project.conflicts({ profileId: profile.id, status: 'open' }, EVERYTHING);
  const passes = await project.passes({ offset: 0, limit: 20 });
  const facts: Facts = {
    profile,
    name,
    key,
    located,
    envState,
    isGap: lacking.some((form) => form.key === name),
    live: await liveText(project, profile, name, chunk),
    file: (await project.files(profile.environment)).find((file) => file.path === path),
    entries: (await pendingEntries(project, profile)).filter((entry) => entry.key === name),
    conflict: conflicts.items.find((conflict) => conflict.key === name),
    mark: (await project.marks(profile.id)).find(({ unit }) => unit === located?.unit.id),
    backfillPaused: (await project.drafting(profile.environment))?.backfillPaused ?? false,
    lastPass: passes.items.find(({ report }) => report.branch === envState?.branch),
  };
  return { facts, chunk, path, findings: key?.value ? findingsFor(checkContext, profile.locale, key, get) : [] };
}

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

export const explainKey = operation({
  name: 'explain-key',
  summary:
    'Say whether a string is live and, if not, why: its live, merged, hosted and drafted values, and what to do.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/explain' },
  input: z.strictObject({ profile: profileRef, key: keyName }),
  output: z.object({
    profile: z.string(),
    key: z.string(),
    state: z
      .enum(['live', 'behind', 'not-live'])
      .describe('`behind`: apps get a value, but a different one is waiting. `not-live`: they get none'),
    reasons: z
      .array(z.object({ code: z.enum(REASON_CODES), message: z.string() }))
      .describe('What keeps it from being live, then what else is worth knowing. Each says what to do'),
    live: z.string().nullable().describe('What apps get'),
    git: z.string().nullable().describe('What the branch held at the last pass'),
    hosted: z.string().nullable(),
    source: z.string().nullable(),
    drafts: z.array(z.object({ id: z.string(), value: z.string().nullable(), submitted: z.boolean() })),
    findings: z.array(messageFinding).describe('What the checks say of the hosted value'),
    release: z.string().nullable(),
    chunk: z.string().nullable(),
    file: z.string().nullable(),
  }),
  async run({ project }, { profile: ref, key: name }) {
    const profile = await findProfile(project, ref);
    const checkContext = await checkContextOf(project, profile.environment);
    const { facts, chunk, path, findings } = await factsOf(project, profile, name, checkContext);
    const { key, located, live, entries } = facts;
    if (!key && !located && live === null && entries.length === 0) throw unknownKey(checkContext, profile, name);
    const hosted = key?.value ?? null;
    const isWaiting = hosted !== live || entries.some(({ value }) => value !== live);
    const form = located && formsFor(located.unit, profile.locale).find((each) => each.key === name);
    return {
      profile: profile.name,
      key: name,
      state: live === null ? 'not-live' : isWaiting ? 'behind' : 'live',
      reasons: reasonsFor(facts),
      live,
      git: key?.base ?? null,
      hosted,
      source: form?.source ?? located?.unit.entries.at(-1)?.value ?? null,
      drafts: entries.map(({ draftId: id, value, submitted }) => ({ id, value, submitted })),
      findings,
      release: profile.liveRelease,
      chunk: chunk ?? null,
      file: path ?? null,
    } as const;
  },
});
