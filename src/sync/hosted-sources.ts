import type { Entry } from '../catalog/formats/types.ts';
import { groupBy } from '../catalog/group.ts';
import { writingOf } from '../catalog/messages/conventions.ts';
import { segmentsAt } from '../catalog/place.ts';
import type { Key, Profile, SourceFile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { type ChunkWriting, pushedSettings, readPushedRules } from './pushed-rules.ts';
import { loadSources, Sources, sourcesCache } from './sources.ts';

/** Finds how `push` said that a key is written, and what its source file says of it. */
function writingFinder(writing: readonly ChunkWriting[]) {
  const byChunk = groupBy(writing, ({ chunk }) => chunk);
  const listed = new Map(
    writing.flatMap((way) => way.keys.map((facts) => [`${way.chunk}\0${facts.key}`, { way, facts }] as const)),
  );
  return ({ key, chunk }: Key) => listed.get(`${chunk}\0${key}`) ?? { way: byChunk.get(chunk)?.[0], facts: undefined };
}

/** Any profile's hosted values as a source: what coverage is measured against, and all that a plain store has. */
export async function hostedSources(project: ProjectStore, profile: Profile): Promise<Sources> {
  const envState = await project.envState(profile.environment);
  const pushed = envState ? undefined : await pushedSettings(project, profile.environment);
  const version = `${profile.id} ${profile.revision} ${envState?.sourcesVersion ?? pushed?.writingVersion}`;
  const cached = sourcesCache.get(version);
  if (cached) return cached;

  const inGit = envState && (await loadSources(project, envState));
  const keys = (await project.keys(profile.id)).filter((key) => key.value !== null);
  const writing = (pushed && (await readPushedRules(project, profile.environment))?.writing) ?? [];
  const pushedFor = writingFinder(writing);
  const entryOf = (stored: Key): Entry => {
    const { key, value, description } = stored;
    const { place = stored.place, ...facts } = pushedFor(stored).facts ?? {};
    const original = inGit?.find(key)?.unit.entries.find((entry) => entry.key === key);
    const entry = { line: 0, segments: segmentsAt(key, place), ...facts, ...original, key, value: value ?? '' };
    return description === null ? entry : { ...entry, description };
  };
  const fileOf = ({ key, chunk }: Key) => inGit?.find(key)?.file ?? inGit?.files.find((file) => file.chunk === chunk);
  const files = [...groupBy(keys, (key) => fileOf(key) ?? pushedFor(key).way ?? key.chunk)].map(
    ([file, own]): SourceFile => {
      const entries = own.map(entryOf).sort((a, b) => a.line - b.line);
      if (typeof file !== 'string' && 'path' in file) return { ...file, entries };
      const { environment, locale } = profile;
      const tree = { layout: 'tree', rooted: false } as const;
      const { chunk, syntax, conventions } =
        typeof file === 'string' ? { chunk: file, ...writingOf({}, [{ path: '', entries, shape: tree }])('') } : file;
      const isFirst = typeof file === 'string' || writing.find((way) => way.chunk === chunk) === file;
      const path = isFirst ? chunk : `${chunk} (${writing.indexOf(file)})`;
      const shape = { ...tree, conventions };
      return { environment, locale, path, chunk, prefix: '', syntax, shape, entries, fresh: [], held: [] };
    },
  );
  const sources = new Sources(files);
  sourcesCache.set(version, sources);
  return sources;
}
