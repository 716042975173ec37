import { localeNamed } from '../catalog/config/target-locale.ts';
import { UserError } from '../catalog/errors.ts';
import { parseProfileName } from '../catalog/profile-name.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { localeFilesOf } from '../sync/environment.ts';
import type { Loop } from '../sync/loop.ts';
import { liveReleaseOf, stringsOf } from '../sync/release/bundle.ts';
import { envStateOf } from '../sync/setting.ts';
import type { ExportedKey, ExportedProfile } from '../sync/transfer/protocol.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';
import { transactWithinPlan } from '../sync/work/within-plan.ts';
import { environmentMeant } from './environment.ts';
import { nearestProfileHint } from './nearest-name.ts';
import { renamedKeys } from './renamed.ts';

export async function findProfile(project: ProjectStore, text: string): Promise<Profile> {
  const name = parseProfileName(text)?.name;
  const profile = name && (await project.profile(name));
  if (profile) return profile;
  const hint = nearestProfileHint(await project.profiles(), text);
  throw new UserError('not_found', `This project has no profile "${text}".${hint}`);
}

export async function profileNames(project: ProjectStore): Promise<(id: string) => string> {
  const names = new Map((await project.profiles()).map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? id;
}

export async function addProfile(work: UnitOfWork, text: string): Promise<Profile> {
  const name = parseProfileName(text);
  if (!name) {
    throw new UserError('invalid_input', 'name: must be <locale>:<environment>, such as fr:prod or pt-BR:staging.');
  }
  if (await work.project.profile(name.name))
    throw new UserError('conflict', `The profile ${name.name} exists already.`);
  return work.createProfile(name).profile;
}

/** Makes a locale a target: by a change to the repository where Git feeds the environment, and else as a profile. */
export async function addTarget(
  { project, loop, actor }: { project: ProjectStore; loop?: Loop; actor: string },
  spelling: string,
  named: string | undefined,
) {
  const environment = await environmentMeant({ project, loop }, named);
  const envState = await project.envState(environment);
  const locale = envState ? localeNamed(envState, spelling) : spelling;
  const profile = parseProfileName(`${locale}:${environment}`)?.name;
  if (!profile)
    throw new UserError(
      'invalid_input',
      `${locale}:${environment} is no profile's name. Give a locale such as ko or pt-BR.`,
    );
  const ready = { profile, branch: null, url: null, files: [] };
  if (!envState) {
    await transactWithinPlan(
      project,
      actor,
      async (work) => (await project.profile(profile)) ?? addProfile(work, profile),
    );
    return ready;
  }
  if (envState.layout.locales.includes(locale)) return ready;
  if (loop) return { profile, ...(await loop.propose({ kind: 'add-locale', base: envState.branch, locale })) };
  const fix = `Run localeops locales add ${locale} in a clone, and commit that.`;
  throw new UserError('invalid_input', `The server has no access to this project's repository. ${fix}`);
}

export async function removeProfile(work: UnitOfWork, name: string): Promise<void> {
  const profile = await findProfile(work.project, name);
  const envState = await envStateOf(work.project, profile);
  if (envState) {
    const file = localeFilesOf(envState).all.find(({ locale }) => locale === profile.locale)?.path;
    const fix = `Remove the locale's files, or leave it out of locales in localeops.yml, first.`;
    throw new UserError('conflict', `${profile.name} is fed by ${file} on ${envState.branch}. ${fix}`);
  }
  // Should the locale come back, its files must be read afresh.
  for (const file of await work.project.files(profile.environment)) {
    if (file.locale === profile.locale) work.remove('files', file);
  }
  work.remove('profiles', profile);
}

/** A profile's chunks: those created by name, those that Git has files for, and those that keys are in. */
export async function chunksOf(project: ProjectStore, profile: Profile) {
  const fed = (await envStateOf(project, profile))?.layout.families.map((fileGroup) => fileGroup.chunk) ?? [];
  const sizes = new Map((await project.chunkSizes(profile.id)).map(({ name, keyCount }) => [name, keyCount]));
  return [...new Set([...profile.chunks, ...fed, ...sizes.keys()])]
    .sort()
    .map((name) => ({ name, keyCount: sizes.get(name) ?? 0 }));
}

export async function addChunk(work: UnitOfWork, profileName: string, name: string) {
  const profile = await findProfile(work.project, profileName);
  const names = (await chunksOf(work.project, profile)).map((chunk) => chunk.name);
  if (names.includes(name)) throw new UserError('conflict', `${profile.name} has the chunk "${name}" already.`);
  if (await envStateOf(work.project, profile)) {
    const fix = `Commit a source file for "${name}" to add it. These have files: ${names.join(', ')}.`;
    throw new UserError('invalid_input', `Git feeds ${profile.name}, so its chunks are its files. ${fix}`);
  }
  work.profileKeys(profile).profile.chunks = [...profile.chunks, name];
  return { name, keyCount: 0 };
}

/** Every key with its hosted, Git and live value. During a rollback, some are only live. */
export async function exportKeys(project: ProjectStore, profile: Profile): Promise<ExportedProfile> {
  const keys = new Map<string, ExportedKey>();
  for (const [key, { chunk, value: live }] of await stringsOf(project, await liveReleaseOf(project, profile))) {
    keys.set(key, { key, chunk, value: null, git: null, live, description: null, stale: false });
  }
  for (const { key, chunk, value, base: git, description, staleFrom } of await project.keys(profile.id)) {
    const live = keys.get(key)?.live ?? null;
    if ((value ?? git ?? live) === null) continue;
    keys.set(key, { key, chunk, value, git, live, description, stale: staleFrom !== null });
  }
  const renamed = await renamedKeys(project, profile);
  return {
    id: profile.id,
    name: profile.name,
    fed: (await envStateOf(project, profile)) !== undefined,
    release: profile.liveRelease,
    chunks: (await chunksOf(project, profile)).map(({ name }) => name),
    keys: [...keys.values()].sort((a, b) => (a.key < b.key ? -1 : 1)),
    ...(renamed.length > 0 && { renamed }),
  };
}
