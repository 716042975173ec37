import type { Entry } from '../catalog/formats/types.ts';
import { groupBy } from '../catalog/group.ts';
import { writingOf } from '../catalog/messages/conventions.ts';
import { segmentsAt } from '../catalog/place.ts';
import type { Key, Profile, SourceFile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { loadSources, Sources, sourcesCache } from './sources.ts';

/** Any profile's hosted values as a source: what coverage is measured against, and all that a plain store has. */
export async function hostedSources(project: ProjectStore, profile: Profile): Promise<Sources> {
  const envState = await project.envState(profile.environment);
  const version = `${profile.id} ${profile.revision} ${envState?.sourcesVersion}`;
  const cached = sourcesCache.get(version);
  if (cached) return cached;

  const inGit = envState && (await loadSources(project, envState));
  const keys = (await project.keys(profile.id)).filter((key) => key.value !== null);
  const entryOf = ({ key, value, place, description }: Key): Entry => {
    const original = inGit?.find(key)?.unit.entries.find((entry) => entry.key === key);
    const entry = { line: 0, segments: segmentsAt(key, place), ...original, key, value: value ?? '' };
    return description === null ? entry : { ...entry, description };
  };
  const fileOf = ({ key, chunk }: Key) => inGit?.find(key)?.file ?? inGit?.files.find((file) => file.chunk === chunk);
  const files = [...groupBy(keys, (key) => fileOf(key) ?? key.chunk)].map(([file, own]): SourceFile => {
    const entries = own.map(entryOf).sort((a, b) => a.line - b.line);
    if (typeof file !== 'string') return { ...file, entries };
    const { environment, locale } = profile;
    const tree = { layout: 'tree', rooted: false } as const;
    const { syntax, conventions } = writingOf({}, [{ path: '', entries, shape: tree }])('');
    const shape = { ...tree, conventions };
    return { environment, locale, path: file, chunk: file, prefix: '', syntax, shape, entries, fresh: [], held: [] };
  });
  const sources = new Sources(files);
  sourcesCache.set(version, sources);
  return sources;
}
