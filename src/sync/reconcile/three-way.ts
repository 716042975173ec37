import type { Finding } from '../../catalog/finding.ts';
import type { Entry } from '../../catalog/formats/types.ts';
import { MARKED } from '../../catalog/messages/marked.ts';
import { placeOf } from '../../catalog/place.ts';
import type { Conflict, Key } from '../../store/records.ts';
import { breathe, inSlices } from '../breathe.ts';
import { isMassRemoval } from '../planner/moves.ts';
import type { ProfileDrafts } from '../work/profile-drafts.ts';
import { type Counts, isEdited, type KeyWrite, noCounts } from '../work/profile-keys.ts';

/** A file that changed and could be read. One that is gone has no entries. */
export interface IncomingFile {
  path: string;
  chunk: string;
  entries: readonly Entry[];
  /** Keys whose held removal a person has confirmed. */
  confirmed: ReadonlySet<string>;
}

/** A key as it stood before Git changed it. */
export type Before = Pick<Key, 'base' | 'value' | 'staleFrom'>;

export type Clash = Pick<Conflict, 'key' | 'chunk' | 'base' | 'git' | 'hosted'>;

export interface Merge {
  counts: Counts;
  /** The keys that Git changed. */
  changed: Map<string, Before>;
  /** Of those, the ones where Git took a value that a person has since replaced. The later value stays pending. */
  behind: Set<string>;
  clashes: Clash[];
  /** The keys that their file marks as needing work, and those that it marked before and does not now. */
  marked: string[];
  unmarked: Set<string>;
  /** By path: keys whose removal is held. */
  held: Map<string, string[]>;
  /** Keys that another file of the locale has too. They are left out. */
  duplicates: Finding[];
}

const ABSENT: Before = { base: null, value: null, staleFrom: null };

/** The removed keys to hold: none, unless they are more than half of the file and more than a few, renames aside. */
function toHold(file: IncomingFile, had: number, removed: readonly Key[], arrivals: () => Map<string, number>): Key[] {
  const unconfirmed = removed.filter((key) => !file.confirmed.has(key.key));
  const remaining = had - (removed.length - unconfirmed.length);
  if (!isMassRemoval(unconfirmed.length, remaining)) return [];
  const values = arrivals();
  const lost = unconfirmed.filter(({ base }) => {
    const left = values.get(base ?? '') ?? 0;
    values.set(base ?? '', left - 1);
    return left <= 0;
  });
  return isMassRemoval(lost.length, remaining) ? lost : [];
}

/**
 * Merges Git's changes into a profile, key by key against the base. The profile must have the keys that these files
 * held and those that they hold now.
 */
export async function mergeFiles(profileDrafts: ProfileDrafts, files: readonly IncomingFile[]): Promise<Merge> {
  const { profileKeys, replaced } = profileDrafts;
  const behind = new Set<string>();
  const paths = new Set(files.map((file) => file.path));
  const held = new Map<string, string[]>();
  const changed = new Map<string, Before>();
  const clashes: Clash[] = [];
  const duplicates: Finding[] = [];
  const marked: string[] = [];
  const unmarked = new Set<string>();
  const writes = new Map<string, KeyWrite>();

  function take(name: string, git: string | null, at: Pick<Key, 'chunk' | 'file' | 'place'>): void {
    const key = profileKeys.get(name);
    const { chunk, file, place } = at;
    if (key && key.base === git) {
      writes.set(name, { key: name, value: key.value, chunk, file, place });
      return;
    }
    changed.set(name, key ? { base: key.base, value: key.value, staleFrom: key.staleFrom } : ABSENT);
    const standing = profileDrafts.personsValue(name);
    const isSetBack = !standing && replaced.wasChosen(name, key?.base ?? null);
    if (replaced.has(name, git) && (isSetBack || (standing && standing.value !== git))) {
      behind.add(name);
      const value = isSetBack || (key && isEdited(key)) ? (key?.value ?? null) : git;
      writes.set(name, { key: name, value, base: git, chunk, file, place });
      return;
    }
    replaced.forget(name);
    // A hosted edit under a person's entry was replaced by it, so only the entry can clash.
    if (key && standing === key && key.value !== git) {
      clashes.push({ key: name, chunk, base: key.base, git, hosted: key.value });
    }
    writes.set(name, { key: name, value: git, base: git, hotfixes: null, chunk, file, place });
  }

  for (const { path, chunk, entries } of files) {
    await breathe();
    for (const { key, value, segments, line, stale } of entries) {
      if (stale) marked.push(key);
      else if (profileKeys.get(key)?.baseStaleFrom === MARKED) unmarked.add(key);
      const stored = profileKeys.get(key)?.file;
      const holder = writes.get(key)?.file ?? (stored && !paths.has(stored) ? stored : undefined);
      if (holder) {
        const message = `"${key}" is in both ${holder} and ${path}. Remove one, or give one file set a prefix.`;
        const { locale } = profileKeys.profile;
        duplicates.push({ severity: 'error', code: 'duplicate', file: path, line, locale, key, message });
      } else take(key, value, { chunk, file: path, place: placeOf(segments) });
    }
  }

  const stored = new Map(files.map((file) => [file.path, [] as Key[]]));
  for (const key of profileKeys.keys()) if (key.file !== null) stored.get(key.file)?.push(key);
  let arrived: Map<string, number> | undefined;
  const arrivals = () => {
    if (arrived) return arrived;
    arrived = new Map();
    for (const [name, before] of changed) {
      const value = writes.get(name)?.value;
      if (before.base === null && value != null) arrived.set(value, (arrived.get(value) ?? 0) + 1);
    }
    return arrived;
  };
  for (const file of files) {
    const had = stored.get(file.path) ?? [];
    const removed = had.filter((key) => !writes.has(key.key));
    // Merging a removal that was proposed is confirmation enough.
    const unasked = removed.filter(({ key, value }) => (profileDrafts.proposed(key) ?? { value }).value !== null);
    const others = had.length - (removed.length - unasked.length);
    const holding = new Set(toHold(file, others, unasked, arrivals).map((key) => key.key));
    if (holding.size > 0) held.set(file.path, [...holding]);
    for (const { key, chunk, place } of removed) if (!holding.has(key)) take(key, null, { chunk, file: null, place });
  }

  const counts = noCounts();
  for await (const slice of inSlices([...writes.values()])) profileKeys.upsert(slice, undefined, counts);
  return { counts, changed, behind, clashes, marked, unmarked, held, duplicates };
}
