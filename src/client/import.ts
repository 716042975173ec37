import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import type { Definition } from '../operations/define.ts';
import { importFlags } from '../operations/hosted/flags/archive.ts';
import { createChunk, createProfile, exportProfile } from '../operations/hosted/profiles.ts';
import { publish } from '../operations/hosted/releases.ts';
import { setRules } from '../operations/hosted/rules.ts';
import { allProfiles } from '../operations/pages.ts';
import type { TransferContext } from '../operations/transfer.ts';
import { rulesAt, send } from '../operations/transfer.ts';
import type { Value } from '../sync/transfer/changed-side.ts';
import type { ExportedKey, ExportedProfile, Write } from '../sync/transfer/protocol.ts';
import { type Skip, skip } from '../sync/transfer/protocol.ts';
import { areSameRules } from '../sync/transfer/rules.ts';
import { type Archive, archiveSchema } from './export.ts';
import { importHistories } from './history.ts';
import { importDrafts } from './import-drafts.ts';

const input = z.strictObject({ archive: archiveSchema.describe('What export gave') });

const output = z.object({
  newProfiles: z.array(z.string()),
  keys: z.int().describe('Keys that were written'),
  published: z.array(z.string()),
  drafts: z.int().describe('Drafts that were opened'),
  history: z.int().describe("Changes that were added to keys' history"),
  historyLeftOut: z.string().optional().describe('Why some or all of the history was left out'),
  skipped: z.array(skip),
});

/** What one profile lacks: the writes that give its live release, and those that then give its hosted values. */
interface Plan {
  profile: string;
  live: Write[];
  publish: string[];
  hosted: Write[];
}

function planFor(saved: ExportedProfile, present: ExportedProfile, skipped: Skip[]): Plan {
  const plan: Plan = { profile: saved.name, live: [], publish: [], hosted: [] };
  const rows = new Map(present.keys.map((row) => [row.key, row]));
  const writeOf = ({ key, chunk, description }: ExportedKey, value: Value, expected: Value): Write => ({
    key,
    value,
    expected,
    description: description ?? undefined,
    chunk: rows.has(key) ? undefined : chunk,
  });
  for (const row of saved.keys) {
    const now = { value: null, live: null, description: null, ...rows.get(row.key) };
    // What Git gave, it gives again, and it may have moved on since.
    const isGits = present.fed && saved.fed && row.value === row.git && (row.live ?? row.git) === row.git;
    if (isGits && (row.description === null || now.value !== row.value)) continue;
    if (now.value !== row.value && ![row.git, row.live, null].includes(now.value)) {
      const message = 'It has another value here, which stays.';
      skipped.push({ profile: saved.name, key: row.key, reason: 'conflict', message });
      continue;
    }
    const goesLive = !isGits && row.live !== null && row.live !== now.live;
    if (goesLive) {
      plan.live.push(writeOf(row, row.live, now.value));
      plan.publish.push(row.key);
    }
    const value = goesLive ? row.live : now.value;
    const lacksDescription = !goesLive && row.description !== null && now.description === null;
    if (value !== row.value || lacksDescription) plan.hosted.push(writeOf(row, row.value, value));
  }
  return plan;
}

async function prepare({ client, signal }: TransferContext, saved: ExportedProfile, isNew: boolean) {
  const profile = saved.name;
  if (isNew) await client.call(createProfile, { name: profile }, { signal });
  const present = await client.call(exportProfile, { profile }, { signal });
  const used = new Set([...present.chunks, ...saved.keys.map(({ chunk }) => chunk)]);
  for (const name of present.fed ? [] : saved.chunks.filter((chunk) => !used.has(chunk))) {
    await client.call(createChunk, { profile, name }, { signal });
  }
  return present;
}

/** Returns why each key that is not live now was left out. */
async function release({ client, signal }: TransferContext, profile: string, keys: string[]) {
  try {
    return (await client.call(publish, { profile, keys }, { signal })).skipped;
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'conflict') throw error;
    return keys.map((key) => ({ key, message: error.message }));
  }
}

/** An environment that has rules of its own, or Git's, keeps them. */
async function importRules(context: TransferContext, archive: Archive, skipped: Skip[]): Promise<void> {
  for (const saved of archive.rules ?? []) {
    const present = await rulesAt(context, saved.environment);
    const leave = (reason: Skip['reason'], message: string) =>
      skipped.push({ profile: saved.environment, key: 'rules', reason, message });
    if (!present) leave('newer', 'This server keeps no check rules, so it goes by the default ones.');
    else if (present.fed || areSameRules(saved.rules, present.rules)) continue;
    else if (present.rules) leave('newer', 'Other check rules were pushed here, and stay.');
    else await context.client.call(setRules, saved, { signal: context.signal });
  }
}

export const importProject: Definition<TransferContext, typeof input, typeof output> = {
  name: 'import',
  summary: 'Rebuild an exported project in this one. It replaces no value of its own, and can be run again.',
  input,
  output,
  async run(context, { archive }) {
    const existing = new Set((await allProfiles(context.client, context.signal)).map(({ name }) => name));
    const newProfiles = archive.profiles.map(({ name }) => name).filter((name) => !existing.has(name));
    const skipped: Skip[] = [];
    await importRules(context, archive, skipped);
    const plans: Plan[] = [];
    for (const saved of archive.profiles) {
      plans.push(planFor(saved, await prepare(context, saved, !existing.has(saved.name)), skipped));
    }

    const written = new Set<string>();
    const state = { done: 0, total: plans.reduce((sum, { live, hosted }) => sum + live.length + hosted.length, 0) };
    async function write(profile: string, writes: readonly Write[]): Promise<void> {
      for await (const { batch, refused } of send(context, profile, writes)) {
        for (const [key, message] of refused) skipped.push({ profile, key, reason: 'refused', message });
        for (const { key } of batch) if (!refused.has(key)) written.add(`${profile} ${key}`);
        state.done += batch.length;
        context.progress?.({ ...state });
      }
    }

    // Only what was live goes live: it is published before the edits that awaited review are written over it.
    for (const { profile, live } of plans) await write(profile, live);
    const published = [];
    const sources = new Set(archive.rules?.map(({ environment, rules }) => `${rules.source}:${environment}`));
    for (const plan of plans.toSorted((a, b) => Number(sources.has(b.profile)) - Number(sources.has(a.profile)))) {
      const { profile, publish, hosted } = plan;
      const keys = publish.filter((key) => written.has(`${profile} ${key}`));
      const left = keys.length > 0 ? await release(context, profile, keys) : [];
      for (const { key, message } of left) skipped.push({ profile, key, reason: 'refused', message });
      if (left.length < keys.length) published.push(profile);
      if (!sources.has(profile)) continue;
      // The rules may withhold a translation that has no source, so the source's unpublished keys cannot wait.
      await write(
        profile,
        hosted.filter(({ expected }) => expected === null),
      );
      plan.hosted = hosted.filter(({ expected }) => expected !== null);
    }
    for (const { profile, hosted } of plans) await write(profile, hosted);
    const drafts = await importDrafts(context, archive, skipped);
    for (const saved of archive.flags ?? []) {
      if ((await context.client.call(importFlags, saved, { signal: context.signal })).isSame) continue;
      const message = 'Other flags are live here, and stay.';
      skipped.push({ profile: saved.environment, key: 'flags', reason: 'conflict', message });
    }
    const history = await importHistories(context, archive.profiles);
    return { newProfiles, keys: written.size, published, drafts, ...history, skipped };
  },
};
