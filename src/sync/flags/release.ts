import { UserError } from '../../catalog/errors.ts';
import type { Limits } from '../../catalog/limits.ts';
import { asFindings, readFlagsFile } from '../../flags/check.ts';
import { errorsIn } from '../../flags/parse.ts';
import { NO_FLAGS } from '../../flags/schema.ts';
import { flagsState } from '../../flags/state.ts';
import { isLink, type SnapshotSource } from '../../git/snapshot.ts';
import { readerOf } from '../../git/tree-files.ts';
import { digest } from '../../store/ids.ts';
import type { EnvironmentState, PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { loadSources } from '../sources.ts';
import { rehearse, transact } from '../work/unit-of-work.ts';
import { unitsOf } from './wording.ts';
import { digestOf, FlagsWork } from './work.ts';

export interface FlagsPass {
  project: ProjectStore;
  repository: SnapshotSource;
  envState: EnvironmentState;
  limits: Limits;
}

async function readAtHead({ project, repository, envState, limits }: FlagsPass, path: string) {
  const tree = await repository.tree(envState.commit);
  const read = isLink(tree.get(path)) ? undefined : await readerOf(repository, tree, [path], limits);
  const readFile = () => {
    if (read) return read(path);
    throw new UserError('invalid_input', 'This is a symbolic link or a submodule. Commit the file itself.');
  };
  return readFlagsFile(readFile, path, unitsOf(await loadSources(project, envState)));
}

/** All that the outcome depends on: the commit, and the strings that wording experiments show. */
async function inputsOf({ project, envState: { environment, commit, config, sourcesVersion } }: FlagsPass) {
  const profiles = (await project.profiles()).filter((profile) => profile.environment === environment);
  return digest(
    JSON.stringify([commit, config.flags, sourcesVersion, profiles.map((each) => [each.revision, each.liveRelease])]),
  );
}

/**
 * Releases the flags file at the branch's head, once its strings are released. A file with an error leaves the last
 * release live, and a rollback holds until the file's content changes. Without a flags file, this reads one note.
 */
export async function releaseFlags(pass: FlagsPass, dryRun = false): Promise<Pick<PassReport, 'errors' | 'flags'>> {
  const { project, envState } = pass;
  const { environment, commit, config } = envState;
  const path = config.flags ?? null;
  const known = await flagsState(project, environment);
  if (!path && !known?.path) return { errors: [] };
  const errorsOf = (faults = known?.faults ?? []) => asFindings(errorsIn(faults), path ?? '', config.source);
  const judged = await inputsOf(pass);
  if (known?.judged === judged && !dryRun && !pass.repository.isUncacheable) return { errors: errorsOf() };

  const { text, flags, faults } = path ? await readAtHead(pass, path) : { text: '', flags: NO_FLAGS, faults: [] };
  return (dryRun ? rehearse : transact)(project, { author: 'git', commit }, async (work) => {
    const own = await FlagsWork.open(work, environment);
    own.set({ path, judged, faults });
    const isNew = flags && errorsIn(faults).length === 0 && digestOf(flags) !== own.state.releases[0]?.digest;
    const changes = isNew && own.release(text ?? '', flags);
    await own.save();
    return {
      errors: errorsOf(faults),
      ...(changes && { flags: { release: own.state.live, changes: changes.length } }),
    };
  });
}
