import { z } from 'zod';
import { fileId } from '../../catalog/config/file-place.ts';
import type { EnvironmentState, Key, ProposalLine } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { feeds, fileGroupByName } from '../environment.ts';
import { isUnread } from '../reconcile/intake.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';

const noteSchema = z.array(
  z.object({ locale: z.string(), key: z.string(), path: z.string(), value: z.string().nullable() }),
);

const nameOf = (environment: string) => `undecided:${environment}`;

/** Lines that left the proposal while the base could not tell whether they were merged. Each pass tries them again. */
export async function loadUndecided(project: ProjectStore, environment: string): Promise<ProposalLine[]> {
  return noteSchema.safeParse(await project.note(nameOf(environment))).data ?? [];
}

export function saveUndecided(work: UnitOfWork, environment: string, lines: readonly ProposalLine[]): void {
  const name = nameOf(environment);
  if (lines.length > 0) work.put('notes', { name, value: lines, expiresAt: null });
  else work.remove('notes', { name });
}

/** Gives the test of whether a line's stored base value may not be Git's: its file is broken, held, unlisted or gone. */
export async function blindSpots(project: ProjectStore, envState: EnvironmentState) {
  const states = await project.files(envState.environment);
  const unread = states.filter(isUnread);
  const files = new Set([...unread, ...states.filter(({ held }) => held.length > 0)].map(fileId));
  const chunks = new Set(unread.map(({ locale, chunk }) => `${locale} ${chunk}`));
  return ({ locale, path, key: name }: ProposalLine, key: Key | undefined, chunk: string | undefined): boolean =>
    !feeds(envState, locale) ||
    (!key?.file && !fileGroupByName(envState, name, key?.chunk ?? chunk)) ||
    files.has(fileId({ path: key?.file ?? path, locale })) ||
    // While its source is broken, a key's renaming cannot be followed.
    [locale, envState.config.source].some((each) => chunks.has(`${each} ${key?.chunk ?? chunk}`));
}
