import { fileId } from '../../catalog/config/file-place.ts';
import type { NewCommit } from '../../git/repository.ts';
import { differingPaths, type Tree } from '../../git/snapshot.ts';
import { digest } from '../../store/ids.ts';
import type { BranchState, ProposalLine, Skip } from '../../store/records.ts';
import { hasMoved, isKeptElsewhere, mayGo } from './merged.ts';
import { rescueRemarks } from './remarks.ts';
import { type Spliced, splice } from './splice.ts';
import { type Base, lineId, type WantedLine } from './types.ts';

export type Plan =
  | { kind: 'keep'; state: BranchState }
  | { kind: 'commit'; commit: NewCommit; state: Omit<BranchState, 'commit'> }
  /** There is nothing to propose, so there should be no branch. */
  | { kind: 'none'; skipped: Skip[] };

const MOST_LOCALES_LISTED = 30;

function describe(lines: readonly ProposalLine[]): string {
  const counts = new Map<string, number>();
  for (const { locale } of lines) counts.set(locale, (counts.get(locale) ?? 0) + 1);
  const strings = (count: number) => `${count} ${count === 1 ? 'string' : 'strings'}`;
  const listed = [...counts].sort().map(([locale, count]) => `${locale}: ${strings(count)}`);
  const summary = listed.length > MOST_LOCALES_LISTED ? [`${strings(lines.length)} in ${counts.size} locales`] : listed;
  return ['Update translations', '', ...summary, ''].join('\n');
}

/** What turns the tree `from` into the base's tree with the spliced files in it, at the given paths. */
function fileChanges(from: Tree, base: Tree, spliced: Spliced, paths: Iterable<string>): NewCommit['files'] {
  const changes = new Map<string, { content: Uint8Array | string; executable: boolean } | null>();
  for (const path of paths) {
    const file = spliced.files.get(path);
    const blob = file?.blob ?? base.get(path)?.blob ?? '';
    if (blob === (from.get(path)?.blob ?? '')) continue;
    const executable = (from.get(path) ?? base.get(path))?.kind === 'executable';
    changes.set(path, blob ? { content: file?.bytes ?? blob, executable } : null);
  }
  return changes;
}

function stateOf(base: Base, { files, lines, skipped }: Spliced, serves: string, shared: boolean) {
  const stored = [...files].map(
    ([path, { blob, madeFrom, byPerson }]) => [path, { blob, madeFrom, byPerson }] as const,
  );
  return { base: base.commit, shared, lines, files: Object.fromEntries(stored), serves, skipped };
}

/** One commit on the newest base. */
async function rebuild(
  base: Base,
  known: BranchState | null,
  wanted: readonly WantedLine[],
  serves: string,
): Promise<Plan> {
  const tree = await base.repository.tree(base.commit);
  const spliced = await splice(base, tree, wanted, { files: known?.files ?? {}, merged: tree, conflicts: new Set() });
  if (spliced.files.size === 0) return { kind: 'none', skipped: spliced.skipped };
  const state = stateOf(base, spliced, serves, false);
  const blobs = ({ files }: Pick<BranchState, 'files'>) =>
    Object.entries(files)
      .map(([path, { blob }]) => `${blob}${path}`)
      .sort()
      .join();
  if (known && !known.shared && known.base === base.commit && blobs(known) === blobs(state)) {
    return { kind: 'keep', state: { ...state, commit: known.commit } };
  }
  const files = fileChanges(tree, tree, spliced, spliced.files.keys());
  return {
    kind: 'commit',
    state,
    commit: { parents: [base.commit], from: base.commit, files, message: describe(spliced.lines) },
  };
}

/** New work on top of a person's commits. Undefined once they are merged, so that the branch can go. */
async function extend(
  base: Base,
  known: BranchState,
  wanted: readonly WantedLine[],
  serves: string,
): Promise<Plan | undefined> {
  const { repository, fileRefs } = base;
  const merge = await repository.merge(known.commit, base.commit, known.base);
  const [tree, merged, own] = await Promise.all([
    repository.tree(base.commit),
    repository.tree(merge.tree),
    repository.tree(known.commit),
  ]);
  const conflicts = new Set(merge.conflicts);
  const unmergeable = (path: string): Plan => {
    const message = `A person's change to ${path} conflicts with the base. Merge the base into the proposal to go on.`;
    return { kind: 'keep', state: { ...known, serves, skipped: [{ reason: 'unmergeable', message }] } };
  };
  const ours: string[] = [];
  const others = new Set<string>();
  for (const path of new Set([...differingPaths(merged, tree), ...conflicts])) {
    const blob = own.get(path)?.blob;
    // A squash merge took the file, and the base has changed it since.
    const wasTaken = async () => blob !== undefined && (await repository.hadBlob(known.base, base.commit, path, blob));
    // Settling a conflict would cost the values of a locale that the file holds and the config does not list.
    const isListed = !conflicts.has(path) || wanted.every((line) => line.path !== path || fileRefs.get(line));
    const isOurs = (fileRefs.has(path) && isListed) || (await hasMoved(base, known, path));
    const mayYield = async () => (await isKeptElsewhere(base, known, wanted, merged, path)) || wasTaken();
    if (isOurs || (conflicts.has(path) && (await mayYield()))) ours.push(path);
    else if (!conflicts.has(path)) others.add(path);
    else return unmergeable(path);
  }
  // Without a store, the branch alone has the values of a locale whose file the base has given another locale's name.
  const homeless = wanted.find((line) => !fileRefs.get(line) && own.has(line.path) && !merged.has(line.path));
  if (homeless) return unmergeable(homeless.path);

  const rescued = await rescueRemarks(base, known, wanted, { tree, own, conflicts });
  const spliced = await splice(base, tree, wanted, { files: known.files, merged, conflicts, rescued });
  const before = new Map(wanted.map((line) => [lineId(line), line.before]));
  const isOpen = (line: ProposalLine) => before.has(lineId(line)) && before.get(lineId(line)) !== line.value;
  const isOutstanding = others.size > 0 || spliced.hasRemarks || known.lines.some(isOpen);
  if (!isOutstanding && (await mayGo(base, known))) return undefined;

  const files = fileChanges(merged, tree, spliced, new Set([...ours, ...spliced.files.keys()]));
  const isOnBase = (await repository.mergeBase(known.base, base.commit)) === known.base;
  // Git could follow moved files by itself, but reviewers should work where the files are.
  // Keys too must have today's names, which the branch's own config decides.
  const names = new Set(known.lines.map(lineId));
  const isInPlace = spliced.lines.every((line) => line.path in known.files && names.has(lineId(line)));
  if (files.size === 0 && conflicts.size === 0 && isOnBase && isInPlace) {
    return { kind: 'keep', state: { ...known, serves, skipped: spliced.skipped } };
  }
  const parents = known.base === base.commit ? [known.commit] : [known.commit, base.commit];
  const commit = { parents, from: merge.tree, files, message: describe(spliced.lines) };
  // Locale files that the config does not list stay as they are.
  const state = stateOf(base, spliced, serves, true);
  for (const [path, file] of Object.entries(known.files)) if (others.has(path)) state.files[path] = file;
  const staysAsItIs = (line: ProposalLine) =>
    others.has(line.path) || (!fileRefs.get(line) && state.files[line.path]?.byPerson && !conflicts.has(line.path));
  state.lines = [...state.lines, ...known.lines.filter(staysAsItIs)];
  return { kind: 'commit', commit, state };
}

/** Decides what the proposal's branch should become, given its state as just observed. */
export async function planBranch(base: Base, known: BranchState | null, wanted: readonly WantedLine[]): Promise<Plan> {
  const serves = digest(JSON.stringify([base.commit, wanted.map((line) => [fileId(line), line.key, line.value])]));
  if (known?.serves === serves) return { kind: 'keep', state: known };
  const extended = known?.shared ? await extend(base, known, wanted, serves) : undefined;
  if (extended) return extended;
  return wanted.length === 0 ? { kind: 'none', skipped: [] } : rebuild(base, known, wanted, serves);
}
