import { z } from 'zod';
import { blobId } from '../../git/blob-id.ts';
import { IDENTITY } from '../../git/commit.ts';
import type { LoggedCommit, NewCommit } from '../../git/repository.ts';
import { differingPaths, type SnapshotSource } from '../../git/snapshot.ts';
import { digest } from '../../store/ids.ts';
import type { ProposalLine } from '../../store/records.ts';
import { keyMark, pack, unpack } from '../record/marks.ts';
import type { Carried, WantedLine } from './types.ts';

const FINGERPRINT = /^LocaleOps-Record: v1 \S+/m;
const PEOPLE = /^LocaleOps-People: (.+)$/m;
const BASE = /^LocaleOps-Base: ([0-9a-f]+)$/m;
const MOST_PEOPLE_BYTES = 20_000;
/** The whole message of a commit from version 0.1, which wrote a trailer only in the Action. */
const PLAIN_MESSAGE = /^Update translations\n*(?:^(?:\S+: \d+ strings?|\d+ strings in \d+ locales)$\n*)*(?![\s\S])/m;

const fingerprint = (parents: readonly string[], files: (readonly [path: string, blob: string])[]) =>
  `LocaleOps-Record: v1 ${digest(JSON.stringify([parents.join(' '), files.sort(([a], [b]) => (a < b ? -1 : 1))]))}`;

export const fingerprintIn = ({ message }: LoggedCommit): string | undefined => FINGERPRINT.exec(message)?.[0];

/** The base's commit that a commit of ours was made for. */
export const baseIn = ({ message }: LoggedCommit): string | undefined => BASE.exec(message)?.[1];

/** How a tree differs from a commit's first parent: each path with its blob, which is empty for a deletion. */
async function changesIn(source: SnapshotSource, tree: string, [parent = tree]: readonly string[]) {
  if (tree === parent) return new Map<string, string>();
  const [own, before] = await Promise.all([source.tree(tree), source.tree(parent)]);
  return new Map(differingPaths(own, before).map((path) => [path, own.get(path)?.blob ?? '']));
}

function peopleTrailer(lines: readonly WantedLine[]): string {
  const marks = lines.filter(({ origin }) => origin === 'human').map(keyMark);
  const packed = JSON.stringify(pack(marks));
  return `LocaleOps-People: ${marks.length === 0 ? 'none' : packed.length > MOST_PEOPLE_BYTES ? 'all' : packed}`;
}

/**
 * Adds trailers, so that the commit explains itself to a store that never knew it. They fix its parents and its
 * content, say which of its values people wrote, and name the `base` that it stands on.
 */
export async function withFingerprint(
  source: SnapshotSource,
  commit: NewCommit,
  lines: readonly WantedLine[],
  base?: string,
): Promise<NewCommit> {
  const { parents, from, files, message } = commit;
  const changes = await changesIn(source, from, parents);
  const before = await source.tree(parents[0] ?? from);
  for (const [path, file] of files) {
    const content = file?.content ?? '';
    const blob = typeof content === 'string' ? content : blobId(content, from);
    if (blob === (before.get(path)?.blob ?? '')) changes.delete(path);
    else changes.set(path, blob);
  }
  const trailers = [
    fingerprint(parents, [...changes]),
    peopleTrailer(lines),
    ...(base ? [`LocaleOps-Base: ${base}`] : []),
  ];
  return { ...commit, message: `${message}\n${trailers.join('\n')}\n` };
}

/** Whether LocaleOps wrote the commit as it stands. Amending or rebasing one makes it a person's. */
export async function isOwnCommit(source: SnapshotSource, commit: LoggedCommit): Promise<boolean> {
  const { id, parents, author, committer, message } = commit;
  const claimed = fingerprintIn(commit);
  if (claimed) return claimed === fingerprint(parents, [...(await changesIn(source, id, parents))]);
  const isByApp = author.includes('[bot] <') && (committer === author || committer.startsWith('GitHub <'));
  return (committer === IDENTITY || isByApp) && PLAIN_MESSAGE.exec(message)?.index === 0;
}

const packedMarks = z.record(z.string(), z.string()).transform(unpack);

/** Tells who wrote each value in a commit of ours. Undefined for one from version 0.1. */
export function writersIn({ message }: LoggedCommit): ((line: ProposalLine) => Carried) | undefined {
  const text = PEOPLE.exec(message)?.[1]?.trim();
  if (text === undefined) return undefined;
  if (text === 'none') return () => 'machine';
  try {
    const marks = packedMarks.parse(JSON.parse(text));
    return (line) => (marks.has(keyMark(line)) ? 'human' : 'machine');
  } catch {
    return () => 'human';
  }
}
