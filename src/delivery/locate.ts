import { UserError } from '../catalog/errors.ts';
import { groupBy } from '../catalog/group.ts';
import { parseProfileName, profileName } from '../catalog/profile-name.ts';
import { findProfile } from '../hosted/profiles.ts';
import type { Profile, Release } from '../store/records.ts';
import { FIRST, type ProjectStore, type Store } from '../store/store.ts';
import { liveReleaseOf, readContent } from '../sync/release/bundle.ts';
import { envStateOf, sourceProfileOf } from '../sync/setting.ts';
import { parentsOf, type Released, withFallback } from './fallback.ts';
import { nestedJson } from './nested.ts';

export interface Wanted {
  profile: string;
  /** Without one, the release's own description. */
  chunk?: string;
  release?: string;
  fallback: boolean;
  format: 'flat' | 'nested';
}

/** A document that has been found but not yet built. */
export interface FoundDocument {
  /** Equal ids mean equal bytes. */
  id: string;
  /** The same request will never get other bytes. */
  immutable: boolean;
  build(): Promise<string>;
}

/** One locale's bundle of a chunk. */
interface Layer {
  locale: string;
  hash: string;
}

/** A public key reaches its project's releases and nothing else. */
export async function projectOfKey(store: Store, publicKey: string): Promise<ProjectStore> {
  const credential = await store.credential(publicKey);
  if (credential?.kind === 'public_key') return store.project(credential.projectId);
  throw new UserError('not_found', 'The public key is unknown or was revoked. Use one that GET /v1/tokens lists.');
}

function layerOf({ locale }: Profile, release: Release | undefined, chunk: string): Layer[] {
  const hash = release?.chunks.find(([name]) => name === chunk)?.[1];
  return hash ? [{ locale, hash }] : [];
}

async function fallbackLayers(project: ProjectStore, profile: Profile, chunk: string): Promise<Layer[]> {
  const { locale, environment } = profile;
  const chain = await Promise.all([
    ...parentsOf(locale).map((parent) => project.profile(profileName(parent, environment).name)),
    sourceProfileOf(project, environment),
  ]);
  const others = new Map(chain.flatMap((other) => (other && other.id !== profile.id ? [[other.id, other]] : [])));
  const layers = [...others.values()].map(async (other) => layerOf(other, await liveReleaseOf(project, other), chunk));
  return (await Promise.all(layers)).flat();
}

/** A chunk that a locale has nothing of yet is empty rather than missing. */
async function isExpected(project: ProjectStore, profile: Profile, chunk: string): Promise<boolean> {
  const fed = (await envStateOf(project, profile))?.layout.families.map((fileGroup) => fileGroup.chunk) ?? ['index'];
  if (fed.includes(chunk) || profile.chunks.includes(chunk)) return true;
  const { total } = await project.keyPage(profile.id, chunk, FIRST);
  return total > 0 || (await fallbackLayers(project, profile, chunk)).length > 0;
}

async function readLayer(project: ProjectStore, { locale, hash }: Layer): Promise<Released[]> {
  const bundle = await project.bundle(hash);
  if (!bundle) throw new UserError('not_found', 'This release is no longer kept. Ask for the live one.');
  const { rows, syntax: usual } = readContent(bundle);
  return rows.map(([key, value, place, syntax = usual]) => ({ key, value, place, syntax, locale }));
}

/** The keys of the strings whose `field` is not the usual one, by its value. Undefined when there are none. */
function exceptions(strings: readonly Released[], field: 'locale' | 'syntax', usual: string | null) {
  const odd = strings.filter((string) => string[field] !== usual);
  const lists = [...groupBy(odd, (string) => string[field])].map(([name, own]) => [name, own.map(({ key }) => key)]);
  return odd.length > 0 ? Object.fromEntries(lists) : undefined;
}

function flatJson({ name, locale }: Profile, release: Release, chunk: string, strings: readonly Released[]): string {
  const syntax = strings[0]?.syntax ?? null;
  return JSON.stringify({
    profile: name,
    chunk,
    release: release.id,
    commit: release.commit,
    locale,
    syntax,
    strings: Object.fromEntries(strings.map(({ key, value }) => [key, value])),
    fallbacks: exceptions(strings, 'locale', locale),
    syntaxes: exceptions(strings, 'syntax', syntax),
  });
}

function manifestJson({ name, locale }: Profile, { id, commit, chunks, createdAt }: Release): string {
  return JSON.stringify({
    id,
    profile: name,
    locale,
    commit,
    chunks: chunks.map(([name, hash]) => ({ name, hash })),
    createdAt: new Date(createdAt).toISOString(),
  });
}

/** With fallbacks, a regional locale that the project lacks is served by its nearest parent. */
async function servingProfile(project: ProjectStore, { profile, fallback }: Wanted): Promise<Profile> {
  const asked = fallback ? parseProfileName(profile) : undefined;
  for (const locale of asked ? [asked.locale, ...parentsOf(asked.locale)] : []) {
    const found = asked && (await project.profile(profileName(locale, asked.environment).name));
    if (found) return found;
  }
  return findProfile(project, profile);
}

export async function locate(project: ProjectStore, wanted: Wanted): Promise<FoundDocument> {
  const { chunk, format } = wanted;
  const profile = await servingProfile(project, wanted);
  const isPinned = wanted.release !== undefined;
  const release = await project.release(profile.id, wanted.release ?? profile.liveRelease ?? '');
  if (!release) {
    const cause = isPinned ? `"${wanted.release}". Leave it out for the live one` : 'yet. Publish it first';
    throw new UserError('not_found', `${profile.name} has no release ${cause}.`);
  }
  if (chunk === undefined) {
    return { id: release.id, immutable: isPinned, build: async () => manifestJson(profile, release) };
  }

  const layers = layerOf(profile, release, chunk);
  if (wanted.fallback) layers.push(...(await fallbackLayers(project, profile, chunk)));
  if (layers.length === 0 && (isPinned || !(await isExpected(project, profile, chunk)))) {
    throw new UserError('not_found', `${profile.name} has no chunk "${chunk}". ${profile.name}.json lists its chunks.`);
  }
  return {
    id: JSON.stringify([release.id, chunk, format, layers]),
    // Gaps are filled from what the other locales have live now.
    immutable: isPinned && !wanted.fallback,
    async build() {
      const strings = withFallback(await Promise.all(layers.map((layer) => readLayer(project, layer))));
      return format === 'nested' ? nestedJson(strings) : flatJson(profile, release, chunk, strings);
    },
  };
}
