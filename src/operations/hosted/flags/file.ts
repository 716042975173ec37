import { z } from 'zod';
import { flagChange, SECTIONS } from '../../../flags/changes.ts';
import { MAX_FLAGS_BYTES } from '../../../flags/parse.ts';
import { flagsState } from '../../../flags/state.ts';
import { publishStored } from '../../../hosted/flags/change.ts';
import type { FlagsPlace } from '../../../hosted/flags/place.ts';
import { itemsOf, newestText, releasesOf, viewFlags } from '../../../hosted/flags/view.ts';
import { digest } from '../../../store/ids.ts';
import { changeFlags } from '../../../sync/flags/work.ts';
import { operation } from '../operation.ts';
import { listOf, pageOf, paging, text, time } from '../shared.ts';
import { itemView } from './items.ts';
import { editOperation, environment, placeOf, placeToPublish } from './shared.ts';

const items = z.array(itemView);

const overview = z.object({
  environment: z.string(),
  path: z.string().nullable().describe('The file in the repository. Null where the store keeps the text'),
  release: z.int().describe('The live one, or 0'),
  rolledBack: z.boolean(),
  faults: z
    .array(z.object({ severity: z.enum(['error', 'warning']), line: z.int(), message: z.string() }))
    .describe('With an error, the file was not released'),
  pending: z
    .object({ branch: z.string().nullable(), url: z.string().nullable(), changes: z.array(flagChange) })
    .nullable()
    .describe('What awaits a merge, or publishing'),
  gates: items,
  configs: items,
  universes: items,
  attributes: items,
  events: items,
  metrics: items,
  experiments: items,
});

export const listFlags = operation({
  name: 'list-flags',
  summary:
    "Get an environment's gates, configs and experiments as they are live, what awaits a merge, and the file's faults.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/flags' },
  input: z.strictObject({ environment }),
  output: overview,
  async run(caller, input) {
    const place = await placeOf(caller, input);
    const view = await viewFlags(place);
    const { path, live, releases, faults } = view.state;
    const sections = Object.fromEntries(SECTIONS.map((section) => [section, itemsOf(view, section)]));
    const rolledBack = live < (releases[0]?.number ?? 0);
    return overview.parse({
      environment: place.environment,
      path,
      release: live,
      rolledBack,
      faults,
      pending: view.pending ?? null,
      ...sections,
    });
  },
});

export const getFlagsFile = operation({
  name: 'get-flags-file',
  summary: "Get the flags file's newest text, with what awaits a merge or publishing.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/flags/file' },
  input: z.strictObject({ environment }),
  output: z.object({ text: z.string(), version: z.string().describe("For set-flags-file's expected") }),
  async run(caller, input) {
    const place = await placeOf(caller, input);
    const text = await newestText(place, await viewFlags(place));
    return { text, version: digest(text) };
  },
});

export const setFlagsFile = editOperation({
  name: 'set-flags-file',
  summary: "Replace the flags file's whole text.",
  route: { method: 'POST', path: '/v1/flags/file' },
  input: z.strictObject({
    environment,
    text: text.max(MAX_FLAGS_BYTES),
    expected: z
      .string()
      .optional()
      .describe('The version that you read. If the file has changed since, the answer is 409'),
  }),
  plan: ({ text, expected }) => ({ title: 'Change the flags file', edits: [{ do: 'replace', text, expected }] }),
});

export const listFlagReleases = operation({
  name: 'list-flag-releases',
  summary: "List the flags file's releases with what each changed, newest first.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/flags/releases' },
  input: z.strictObject({ environment, ...paging }),
  output: listOf(
    z.object({
      number: z.int(),
      commit: z.string().nullable(),
      live: z.boolean(),
      createdBy: z.string(),
      createdAt: time,
      changes: z.array(flagChange),
    }),
  ),
  async run(caller, input) {
    const place = await placeOf(caller, input);
    return pageOf(await releasesOf(place, (await viewFlags(place)).state), input);
  },
});

const released = z.object({ environment: z.string(), release: z.int(), changes: z.array(flagChange) });

const liveIn = async ({ project, environment }: FlagsPlace) => ({
  environment,
  release: (await flagsState(project, environment))?.live ?? 0,
});

export const publishFlags = operation({
  name: 'publish-flags',
  summary: 'Where no repository feeds an environment: make the edits to its flags live.',
  scope: 'publish',
  route: { method: 'POST', path: '/v1/flags/publish' },
  idempotent: true,
  input: z.strictObject({ environment }),
  output: released,
  async run(caller, input) {
    const place = await placeToPublish(caller, input);
    return { changes: await publishStored(place), ...(await liveIn(place)) };
  },
});

export const rollbackFlags = operation({
  name: 'rollback-flags',
  summary: 'Make an earlier release of the flags live, until the file next changes. Kills and stops stay.',
  scope: 'publish',
  route: { method: 'POST', path: '/v1/flags/rollback' },
  input: z.strictObject({
    environment,
    release: z.int().min(1).optional().describe('The default is the last one that was live and was not rolled back'),
  }),
  output: released,
  async run(caller, input) {
    const place = await placeToPublish(caller, input);
    const changes = await changeFlags(place.project, place.environment, place.actor, (flags) =>
      flags.rollBack(input.release),
    );
    return { changes, ...(await liveIn(place)) };
  },
});
