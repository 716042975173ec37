import type { BranchState, ProposalLine, ProposalState } from '../../store/records.ts';
import { fetchFiles } from '../read-files.ts';
import { type Base, lineId } from './types.ts';
import { differingKeys, differingPaths, valuesOf } from './values.ts';

/** What people did to the proposal since it was last written or read. */
export interface Observation {
  state: BranchState | null;
  /** Lines that it had and has no more. Those that were not merged are declined. */
  dropped: ProposalLine[];
  /** Values that a person wrote on it. */
  written: ProposalLine[];
  /** The same, for keys that the base has changed in another way meanwhile. */
  overtaken: (ProposalLine & { base: string | null; git: string | null })[];
}

const quiet = (state: BranchState | null, dropped: ProposalLine[] = []): Observation => ({
  state,
  dropped,
  written: [],
  overtaken: [],
});

/** The state that is true: the one stored ahead of a move, if that move took place. */
export async function settledState(
  base: Base,
  stored: Omit<ProposalState, 'branch'> | undefined,
  head: string | undefined,
) {
  const next = stored?.next;
  const moved = next && head && (await base.repository.mergeBase(head, next.commit)) === next.commit;
  return moved ? next : (stored?.current ?? null);
}

/** The base's commit that the branch stands on. After a force-push, that may be one which the base has dropped. */
async function forkOf({ repository, commit }: Base, known: BranchState | null, head: string): Promise<string> {
  const shared = await repository.mergeBase(head, commit);
  if (!known || shared === known.base) return shared ?? commit;
  const isOnKnown = async (tip: string | undefined) =>
    tip && (await repository.mergeBase(tip, known.base)) === known.base;
  return (await isOnKnown(head)) && !(await isOnKnown(shared)) ? known.base : (shared ?? commit);
}

/** Compares the branch's head with what is known of it. Any head but the one last written is a person's work. */
export async function observe(base: Base, known: BranchState | null, head: string | undefined): Promise<Observation> {
  const { repository, fileRefs, limits } = base;
  if (!head) return quiet(null, known?.lines);
  if (head === known?.commit) {
    const isMerged = base.commit !== known.base && (await repository.mergeBase(head, base.commit)) === head;
    return isMerged ? quiet({ ...known, base: head, lines: [], files: {}, serves: null }, known.lines) : quiet(known);
  }

  const fork = await forkOf(base, known, head);
  const [forkTree, headTree, baseTree] = await Promise.all([
    repository.tree(fork),
    repository.tree(head),
    repository.tree(base.commit),
  ]);
  const changed = differingPaths(headTree, forkTree).flatMap((path) => fileRefs.get(path) ?? []);
  const [atFork, atHead, atBase] = await Promise.all([
    fetchFiles(repository, forkTree, changed, limits),
    fetchFiles(repository, headTree, changed, limits),
    fetchFiles(repository, baseTree, changed, limits),
  ]);

  const state: BranchState = {
    commit: head,
    base: fork,
    shared: true,
    lines: [],
    files: {},
    serves: null,
    skipped: [],
  };
  const observation = quiet(state);
  const earlier = new Map(known?.lines.map((line) => [lineId(line), line]));
  for (const fileRef of changed) {
    const { path, locale } = fileRef;
    const shape = base.shapeOf(fileRef);
    const now = valuesOf(atHead.read(fileRef, shape), 'on the proposal');
    const onFork = atFork.read(fileRef, shape);
    const git = valuesOf(
      onFork.ok && !atBase.read(fileRef, shape).ok ? onFork : atBase.read(fileRef, shape),
      'on its base',
    );
    // Where a person mended a broken file on the proposal, the base's values are all there is to compare with.
    const forked = onFork.ok ? valuesOf(onFork, 'on its base') : git;
    const blob = headTree.get(path)?.blob ?? '';
    const file = known?.files[path];
    state.files[path] = file?.blob === blob ? file : { blob, madeFrom: null, byPerson: true };

    for (const key of differingKeys(now, forked)) {
      const line = { locale, key, path, value: now.get(key) ?? null };
      const last = earlier.get(lineId(line));
      state.lines.push(line);
      if (line.value !== null || last?.value === null) earlier.delete(lineId(line));
      if (line.value === last?.value || now.get(key) === git.get(key)) continue;
      if (forked.get(key) === git.get(key)) observation.written.push(line);
      else observation.overtaken.push({ ...line, base: forked.get(key) ?? null, git: git.get(key) ?? null });
    }
  }
  observation.dropped = [...earlier.values()];
  return observation;
}
