import { groupBy } from '../../catalog/group.ts';
import { differingPaths, type Tree } from '../../git/snapshot.ts';
import type { BranchState, ProposalLine } from '../../store/records.ts';
import { fetchFiles } from '../read-files.ts';
import { isAncestor, peoplesChanges } from './authorship.ts';
import { localePathsAt, readBranch } from './branch-lines.ts';
import { type Base, lineId } from './types.ts';

/** How many of a file's versions since the fork are searched, oldest first. */
const MOST_VERSIONS = 10;

/** The lines that the base took after the fork and has changed again: a squash, followed by a fix or a revert. */
export async function passedThrough(base: Base, known: BranchState): Promise<ProposalLine[]> {
  const { repository, fileRefs, limits } = base;
  const byPath = [...groupBy(known.lines, ({ path }) => path)];
  if (byPath.length === 0) return [];
  const paths = byPath.map(([path]) => path);
  const versions = await repository.versions(known.base, base.commit, paths);
  const passed: ProposalLine[] = [];
  for (const [at, [path, all]] of byPath.entries()) {
    const [newest, ...older] = versions[at] ?? [];
    const lines = all.filter((line) => fileRefs.get(line));
    if (lines.length === 0 || newest === undefined || older.length === 0) continue;
    const byLocale = groupBy(lines, ({ locale }) => locale);
    const own = fileRefs.at(path).filter(({ locale }) => byLocale.has(locale));
    const heldBy = async (blob: string) => {
      const tree = new Map(blob ? [[path, { blob, kind: 'file' as const, size: 0 }]] : []);
      const fetched = await fetchFiles(repository, tree, own, limits);
      const held: ProposalLine[][] = [];
      for (const fileRef of own) {
        const read = fetched.read(fileRef, base.shapeOf(fileRef));
        if (!read.ok) return undefined;
        const values = new Map(read.entries.map(({ key, value }) => [key, value]));
        held.push(byLocale.get(fileRef.locale)?.filter(({ key, value }) => (values.get(key) ?? null) === value) ?? []);
      }
      return held.flat();
    };
    const present = await heldBy(newest);
    if (!present || present.length === lines.length) continue;
    const held = new Set<ProposalLine>();
    // A file that was away for a while says nothing about removals.
    const searched = older.filter(Boolean).slice(-MOST_VERSIONS);
    for (const blob of searched) for (const line of (await heldBy(blob)) ?? []) held.add(line);
    for (const line of present) held.delete(line);
    for (const line of held) passed.push(line);
  }
  return passed;
}

/** Whether the base took the branch, by a merge, a squash or a rebase. */
async function wasMerged(base: Base, known: BranchState): Promise<boolean> {
  const { repository } = base;
  if (known.base === base.commit) return known.commit === base.commit;
  if (await isAncestor(base, known.commit, base.commit)) return true;
  const [own, fork] = await Promise.all([repository.tree(known.commit), repository.tree(known.base)]);
  const paths = differingPaths(own, fork);
  const versions = await repository.versions(known.base, base.commit, paths);
  const hasFiles = paths.length > 0 && paths.every((path, at) => versions[at]?.includes(own.get(path)?.blob ?? ''));

  const { lines } = await readBranch(base, known.base, known.commit);
  const lacking = lines
    .filter(({ line, git, isRenamed }) => line.value !== git || (line.value === null && isRenamed))
    .map(({ line }) => line);
  const hasLines = async () =>
    lines.length > 0 && (await passedThrough(base, { ...known, lines: lacking })).length === lacking.length;
  if (!hasFiles && !(await hasLines())) return false;
  // The base has a line that a person took out, so it took the branch before that commit.
  const left = new Set(lines.map(({ line }) => lineId(line)));
  for (const { id, lines: changed } of await peoplesChanges(base, known.base, known.commit)) {
    const missed = changed.filter(({ line, forked, git }) => git === forked && !left.has(lineId(line)));
    if (missed.length === 0) continue;
    const written = new Set(
      (await readBranch(base, (await repository.mergeBase(id, known.base)) ?? known.base, id)).lines.map(({ line }) =>
        lineId(line),
      ),
    );
    if (missed.some(({ line }) => !written.has(lineId(line)))) return false;
  }
  return true;
}

/** Whether people's commits did nothing but take lines out. */
async function onlyDeclined(base: Base, known: BranchState): Promise<boolean> {
  for (const { id, lines, isPlain } of await peoplesChanges(base, known.base, known.commit)) {
    const fork = isPlain && lines.length > 0 && (await base.repository.mergeBase(id, known.base));
    if (!fork) return false;
    const left = new Set((await readBranch(base, fork, id)).lines.map(({ line }) => lineId(line)));
    if (lines.some(({ line }) => left.has(lineId(line)))) return false;
  }
  return true;
}

/** A branch with people's commits stays until it is merged. Where they only declined, a closed pull request will do. */
export async function mayGo(base: Base, known: BranchState): Promise<boolean> {
  return (await wasMerged(base, known)) || (base.repository.keepsCommits === true && onlyDeclined(base, known));
}

/** Whether a path is a locale file of the branch that the base keeps elsewhere, so that its values go there. */
export async function hasMoved({ repository, commit, fileRefs }: Base, known: BranchState, path: string) {
  if (!known.files[path] || fileRefs.has(path) || (await repository.tree(commit)).has(path)) return false;
  const locale = known.lines.find((line) => line.path === path)?.locale;
  return locale === undefined || fileRefs.all.some((fileRef) => fileRef.locale === locale);
}

/**
 * Whether a path of the `merged` tree is a locale file that the base's config does not list, and whose values wait in
 * the store. With no store the branch alone has them, and they are among the wanted lines.
 */
export async function isKeptElsewhere(
  base: Base,
  known: BranchState,
  wanted: readonly ProposalLine[],
  merged: Tree,
  path: string,
): Promise<boolean> {
  if (!wanted.every((line) => base.fileRefs.get(line))) return false;
  // Git carries a new file along when the base moves its folder.
  const wasCarried = Object.values(known.files).some(({ blob }) => blob === merged.get(path)?.blob);
  const isNew = wasCarried && !(await base.repository.tree(known.commit)).has(path);
  const isLocaleFile = async (commit: string) => (await localePathsAt(base, commit)).has(path);
  return path in known.files || isNew || (await isLocaleFile(base.commit)) || isLocaleFile(known.commit);
}
