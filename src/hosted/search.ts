import { UserError } from '../catalog/errors.ts';
import { lackingForms } from '../catalog/messages/forms.ts';
import type { Key, Profile } from '../store/records.ts';
import type { ProjectStore, Range } from '../store/store.ts';
import { slice } from '../store/store.ts';
import { hostedSources } from '../sync/hosted-sources.ts';
import { checkContextOf, defaultEnvironment, sourceProfileOf } from '../sync/setting.ts';
import { messageId } from '../sync/survey.ts';
import { findProfile } from './profiles.ts';
import type { EnvironmentView } from './survey.ts';
import { cacheBySources } from './survey.ts';

type ListedKey = Key | (Pick<Key, 'key' | 'chunk'> & Partial<Pick<Key, 'value' | 'staleFrom'>>);

export const fold = (text: string) => text.normalize('NFC').toLowerCase();

/** Empty values, and the keys that the source calls for and the profile lacks. */
async function missingKeys(project: ProjectStore, profile: Profile, source: Profile | undefined): Promise<ListedKey[]> {
  const keys = new Map((await project.keys(profile.id)).map((key) => [key.key, key]));
  const sources = source && source.id !== profile.id ? await hostedSources(project, source) : undefined;
  const get = (name: string) => keys.get(name)?.value ?? undefined;
  const lacking = (sources?.units ?? []).flatMap(({ unit, file }) =>
    lackingForms(unit, profile.locale, get).map(({ key }): ListedKey => keys.get(key) ?? { key, chunk: file.chunk }),
  );
  const empty = [...keys.values()].filter(({ key, value }) => value === '' && !sources?.find(key));
  return [...lacking, ...empty].sort((a, b) => Buffer.compare(Buffer.from(a.key), Buffer.from(b.key)));
}

interface KeyFilter {
  chunk?: string;
  key?: string;
  q?: string;
  missing?: boolean;
  stale?: boolean;
  source?: string;
}

export async function findKeys(project: ProjectStore, profile: Profile, filter: KeyFilter, range: Range) {
  const { chunk, key, q, missing, stale } = filter;
  if (key === undefined && !q && !missing && !stale) return project.keyPage(profile.id, chunk, range);
  const source = filter.source
    ? await findProfile(project, filter.source)
    : await sourceProfileOf(project, profile.environment);
  const only = key === undefined ? undefined : { keys: [key] };
  const candidates: ListedKey[] = missing
    ? await missingKeys(project, profile, source)
    : (await project.keys(profile.id, only)).filter(({ value }) => value !== null);
  const needle = fold(q ?? '');
  const matches = candidates.filter(
    (each) =>
      (chunk === undefined || each.chunk === chunk) &&
      (key === undefined || each.key === key) &&
      (!stale || each.staleFrom != null) &&
      (!needle || fold(each.key).includes(needle) || fold(each.value ?? '').includes(needle)),
  );
  return slice(matches, range);
}

interface Hit {
  key: string;
  chunk: string;
  /** The source's text has it, then the name, then only translations. */
  rank: number;
  matches: { profile: string; value: string }[];
}

/** Every profile has the same names, so a name counts once, and is no match in a translation. */
async function hitsIn(project: ProjectStore, profiles: readonly Profile[], source: Profile | undefined, q: string) {
  const needle = fold(q);
  const hits = new Map<string, Hit>();
  for (const profile of profiles) {
    for (const { key, value, chunk } of await project.keys(profile.id)) {
      if (value === null) continue;
      const inText = fold(value).includes(needle);
      const isNamed = (!source || profile.id === source.id) && fold(key).includes(needle);
      if (!inText && !isNamed) continue;
      const hit = hits.get(key) ?? { key, chunk, rank: 2, matches: [] };
      hit.rank = Math.min(hit.rank, inText && profile.id === source?.id ? 0 : isNamed ? 1 : 2);
      if (inText && profile.id !== source?.id) hit.matches.push({ profile: profile.name, value });
      hits.set(key, hit);
    }
  }
  return [...hits.values()].sort((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : 1));
}

export async function searchEnvironment(
  project: ProjectStore,
  query: { q: string; environment?: string; chunk?: string },
  range: Range,
) {
  const environment = query.environment ?? (await defaultEnvironment(project));
  const profiles = (await project.profiles()).filter((each) => each.environment === environment);
  if (profiles.length === 0 && query.environment !== undefined) {
    throw new UserError('not_found', `This project has no profile in the environment "${environment}".`);
  }
  const source = await sourceProfileOf(project, environment);
  const hits = (await hitsIn(project, profiles, source, query.q)).filter(
    ({ chunk }) => (query.chunk ?? chunk) === chunk,
  );
  const page = slice(hits, range);
  const originals = source ? await project.keys(source.id, { keys: page.items.map(({ key }) => key) }) : [];
  const { sources } = await checkContextOf(project, environment);
  const items = page.items.map(({ key, chunk, matches }) => {
    const { unit, file } = sources.find(key) ?? {};
    const entry = unit?.entries.find((each) => each.key === key) ?? unit?.entries.at(-1);
    const text = originals.find((each) => each.key === key)?.value ?? entry?.value ?? null;
    return { key, chunk, source: text, file: (entry?.line && file?.path) || null, line: entry?.line || null, matches };
  });
  return { ...page, items };
}

const haystacks = cacheBySources<Map<string, string>>(12);

/** The ids of the messages that hold the text in a key, the source, a translation or a draft. */
export async function searchMessages(
  project: ProjectStore,
  environmentView: EnvironmentView,
  profile: Profile,
  text: string,
): Promise<Set<string>> {
  const { sources } = environmentView;
  const texts = await haystacks(sources, profile.id, profile.revision, async () => {
    const all = new Map<string, string>();
    for (const { key, value } of [
      ...sources.files.flatMap((file) => file.entries),
      ...(await project.keys(profile.id)),
    ]) {
      const id = messageId(sources, key);
      all.set(id, `${all.get(id) ?? ''}\0${fold(`${key}\0${value ?? ''}`)}`);
    }
    return all;
  });
  const needle = fold(text);
  const found = new Set<string>();
  for (const [id, haystack] of texts) if (haystack.includes(needle)) found.add(id);
  for (const { key, value } of environmentView.drafted.get(profile.id)?.values() ?? []) {
    if (fold(value ?? '').includes(needle)) found.add(messageId(sources, key));
  }
  return found;
}
