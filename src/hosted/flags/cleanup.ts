import { UserError } from '../../catalog/errors.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { notDeclared } from '../../flags/contradictions.ts';
import { liveFlags } from '../../flags/live.ts';
import { type Experiment, NO_FLAGS, own } from '../../flags/schema.ts';
import { involvedKeys } from '../../flags/wording.ts';
import { unitsOf } from '../../sync/flags/wording.ts';
import { checkContextOf } from '../../sync/setting.ts';
import { propose } from './change.ts';
import type { FlagsPlace } from './place.ts';

/** Cleaning up cannot be undone by a switch, so it follows a decision that is already live. */
export function winnerOf(name: string, { status, winner }: Partial<Pick<Experiment, 'status' | 'winner'>>): string {
  if (status === 'stopped' && winner !== undefined) return winner;
  throw new UserError('conflict', `${name} has no winner yet. Stop it with a winner first.`);
}

async function staleTranslations({ project, environment }: FlagsPlace, experiment: Experiment): Promise<string[]> {
  const findUnit = unitsOf((await checkContextOf(project, environment)).sources);
  const keys = involvedKeys(experiment)
    .flatMap((key) => findUnit(key) ?? [])
    .flatMap(keysOf);
  const stale: string[] = [];
  for (const { id, locale } of (await project.profiles()).filter((profile) => profile.environment === environment)) {
    for (const { key, baseStaleFrom } of await project.keys(id, { keys }))
      if (baseStaleFrom !== null) stale.push(`${locale} ${key}`);
  }
  return stale;
}

/** Shows, or proposes on the flags branch, the move of a winner's texts. The app's code is left to a checkout. */
export async function proposeCleanup(place: FlagsPlace, name: string, confirm: boolean) {
  const { project, environment, base } = place;
  const flags = await liveFlags(project, environment);
  const experiment = own(flags?.experiments ?? {}, name);
  if (!experiment) throw new UserError('not_found', notDeclared(flags ?? NO_FLAGS, 'experiments', name));
  const winner = winnerOf(name, experiment);
  if (base === undefined) {
    throw new UserError(
      'invalid_input',
      `${environment} has no files to clean up. Copy the winner's texts to the tested keys, and delete the experiment.`,
    );
  }
  const cleanup = { name, winner, stale: await staleTranslations(place, experiment) };
  return {
    winner,
    ...(await propose(
      { ...place, base },
      { title: `Keep the winner of ${name}`, edits: [], cleanup, dryRun: !confirm },
    )),
  };
}
