import { z } from 'zod';
import { parseFlags, requireFlags } from '../../flags/parse.ts';
import { flagName, flagNames, own } from '../../flags/schema.ts';
import { flagEnvironments, flagsState } from '../../flags/state.ts';
import { assertRoom } from '../../store/plan.ts';
import type { ProjectStore } from '../../store/store.ts';
import { DEFAULT_FLAGS_PATH } from '../../sync/flags/files.ts';
import { changeFlags, digestOf } from '../../sync/flags/work.ts';
import { previewNumber } from '../../sync/preview.ts';
import { liveText } from './change.ts';
import type { FlagsPlace } from './place.ts';

const time = z.int().min(0).max(8.64e15);
const label = z.string().regex(/^[\w.:-]{1,200}$/);
const yaml = z.string().regex(/^[^\0\p{Cs}]*$/u);

const overrides = z.record(
  flagName,
  z.object({ by: yaml.max(200), at: time, winner: flagName.optional(), adopted: z.literal(true).optional() }),
);

/** One environment's flags. The phases are there so that no user changes group when a project moves. */
export const flagsArchive = z.strictObject({
  environment: z.string().regex(/^[a-z0-9_-]{1,200}$/),
  text: yaml,
  unpublished: yaml.nullable(),
  kills: overrides,
  stops: overrides,
  phases: z.record(
    flagName,
    z.object({
      number: z.int().min(1),
      key: label,
      seed: label,
      design: label,
      startedAt: time,
      endedAt: time.nullable(),
      decided: z.literal(true).optional(),
    }),
  ),
});
type FlagsArchive = z.output<typeof flagsArchive>;

export async function exportFlags(project: ProjectStore): Promise<FlagsArchive[]> {
  const previews = (await project.feeds())
    .filter((feed) => previewNumber(feed) !== undefined)
    .map((feed) => feed.environment);
  const archives: FlagsArchive[] = [];
  for (const environment of await flagEnvironments(project)) {
    const state = previews.includes(environment) ? undefined : await flagsState(project, environment);
    if (!state) continue;
    const { unpublished, kills, stops, phases } = state;
    archives.push({
      environment,
      text: await liveText(project, environment, state),
      unpublished,
      kills,
      stops,
      phases,
    });
  }
  return archives;
}

/** What Git gives, it gives again, so there only kills, stops and phases are taken. They are taken once. */
export function importFlags({ project, environment, actor, base }: FlagsPlace, saved: FlagsArchive): Promise<boolean> {
  const flags = requireFlags(
    parseFlags(saved.text),
    `The exported flags of ${environment} fail a check.`,
    DEFAULT_FLAGS_PATH,
  );
  return changeFlags(project, environment, actor, async (here) => {
    if (base === undefined && here.state.live === 0 && here.state.unpublished === null) {
      await assertRoom(project, 'flags', flagNames(flags).length, () => 0);
      here.release(saved.text, flags);
      here.set({ unpublished: saved.unpublished });
    }
    const { kills, stops, phases, log } = here.state;
    // A kill that was lifted here since the last import must not come back.
    const isUntouched = ([name]: [string, unknown]) => !log.some((change) => change.name === name);
    const taken = <Value>(exported: Record<string, Value>) =>
      Object.fromEntries(Object.entries(exported).filter(isUntouched));
    const later = Object.entries(saved.phases).filter(([name, { number, startedAt }]) => {
      const present = own(phases, name);
      return !present || present.number < number || (present.number === number && startedAt < present.startedAt);
    });
    here.set({
      kills: { ...taken(saved.kills), ...kills },
      stops: { ...taken(saved.stops), ...stops },
      phases: { ...phases, ...Object.fromEntries(later) },
    });
    return digestOf(here.state.flags) === digestOf(flags);
  });
}
