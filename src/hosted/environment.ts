import type { ProjectStore } from '../store/store.ts';
import type { Loop } from '../sync/loop.ts';
import { defaultEnvironment } from '../sync/setting.ts';

/** The environment that a request names, else the checked-out branch's in a local repository, else the default. */
export const environmentMeant = async (
  { project, loop }: { project: ProjectStore; loop?: Pick<Loop, 'environment'> },
  named?: string,
): Promise<string> => named ?? (await loop?.environment?.()) ?? defaultEnvironment(project);
