import type { EnvironmentState, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { loadSources } from '../sources.ts';
import { type Basis, recount, storedCounts } from './counts.ts';
import type { ProfileDrafts } from './profile-drafts.ts';
import type { ProfileKeys } from './profile-keys.ts';

/** What counting needs of its `UnitOfWork`. */
interface Work {
  project: ProjectStore;
  profileKeys(profile: Profile): ProfileKeys;
  profileDrafts(profileKeys: ProfileKeys): Promise<ProfileDrafts>;
  loadKeys(profileKeys: ProfileKeys, names: Iterable<string>): Promise<void>;
  loadAll(profileKeys: ProfileKeys): Promise<void>;
  isClosed(profile: Profile): boolean;
  close(profileKeys: ProfileKeys): Promise<void>;
}

/** Keeps each profile's stored counts true through one unit of work, so that the overview reads no keys. */
export class Counter {
  readonly #bases = new Map<string, { before?: Basis; after?: Basis }>();

  constructor(private readonly work: Work) {}

  /** Says that the work changes what an environment's profiles are counted against. */
  async follow(environment: string, after: Basis): Promise<void> {
    (await this.#basesOf(environment)).after = after;
  }

  /** Closes the environment's profiles whose counts are missing or do not hold for it, which counts them. */
  async catchUp(envState: EnvironmentState): Promise<void> {
    const { work } = this;
    for (const profile of await work.project.profiles()) {
      if (profile.environment !== envState.environment || work.isClosed(profile)) continue;
      if (!storedCounts(envState, profile)) await work.close(work.profileKeys(profile));
    }
  }

  /** Call it once all is written, and the profile's revision is raised. */
  async countsOf(profileKeys: ProfileKeys, stored: Profile | undefined, draftsChanged: boolean) {
    const { before, after } = await this.#basesOf(profileKeys.profile.environment);
    if (!after) return null;
    const standing = !draftsChanged && storedCounts(after.feed, profileKeys.profile);
    if (standing) return standing;
    const { work } = this;
    return recount(await work.profileDrafts(profileKeys), { stored, before, after }, (names) =>
      names ? work.loadKeys(profileKeys, names) : work.loadAll(profileKeys),
    );
  }

  async #basesOf(environment: string) {
    const known = this.#bases.get(environment);
    if (known) return known;
    const { project } = this.work;
    const feed = await project.envState(environment);
    const basis = feed && { feed, sources: await loadSources(project, feed) };
    const bases = { before: basis, after: basis };
    this.#bases.set(environment, bases);
    return bases;
  }
}
