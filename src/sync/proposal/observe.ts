import type { LoggedCommit } from '../../git/repository.ts';
import type { BranchState, ProposalLine, ProposalState } from '../../store/records.ts';
import { authorshipOf, isAncestor, peoplesChanges } from './authorship.ts';
import { readBranch, sourceTextsAt } from './branch-lines.ts';
import { baseIn, writersIn } from './fingerprint.ts';
import { passedThrough } from './merged.ts';
import { type Base, type Carried, lineId, type Observation, type WrittenLine } from './types.ts';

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
async function forkOf(base: Base, known: BranchState | null, head: string): Promise<string> {
  const shared = await base.repository.mergeBase(head, base.commit);
  const unmerged = await base.repository.log(shared ?? base.commit, head);
  // A store that is behind, as after a restore, learns the base from our newest commit.
  const stoodOn = new Set([known?.base, unmerged.map(baseIn).find(Boolean)]);
  return unmerged.find(({ id }) => stoodOn.has(id))?.id ?? shared ?? base.commit;
}

/** Nobody has touched the branch, but the base may have taken it. */
async function observeUnmoved(base: Base, known: BranchState): Promise<Observation> {
  if (base.commit === known.base) return quiet(known);
  if (await isAncestor(base, known.commit, base.commit)) {
    return quiet({ ...known, base: known.commit, lines: [], files: {}, serves: null }, known.lines);
  }
  const passed = new Set(await passedThrough(base, known));
  if (passed.size === 0) return quiet(known);
  return quiet({ ...known, lines: known.lines.filter((line) => !passed.has(line)), serves: null }, [...passed]);
}

const byId = (lines: readonly ProposalLine[] = []) => new Map(lines.map((line) => [lineId(line), line]));

async function linesOfOwn(base: Base, known: BranchState | null, { id }: LoggedCommit) {
  return (await readBranch(base, await forkOf(base, known, id), id)).lines.map(({ line }) => line);
}

/** Where our commit does not say who wrote a value, a person's commit beneath it may. */
async function writersOf(base: Base, own: LoggedCommit, fork: string, shared: boolean) {
  const writerOf = writersIn(own);
  const changes = shared && !writerOf ? await peoplesChanges(base, fork, own.id) : [];
  const written = new Set(changes.flatMap(({ lines }) => lines.map(({ line }) => `${lineId(line)} ${line.value}`)));
  return (
    writerOf ?? ((line: ProposalLine): Carried => (written.has(`${lineId(line)} ${line.value}`) ? 'human' : 'unknown'))
  );
}

/**
 * Compares the branch's head with the commit of ours that people built on. That is usually the one on record. A line
 * counts as dropped only if that commit had it, so a push from an older checkout declines nothing that came since.
 */
export async function observe(base: Base, known: BranchState | null, head: string | undefined): Promise<Observation> {
  if (!head) return quiet(null, known?.lines);
  if (head === known?.commit) return observeUnmoved(base, known);

  const fork = await forkOf(base, known, head);
  const { lines, blobs } = await readBranch(base, fork, head);
  const { own, followsKnown, shared } = await authorshipOf(base, known, fork, head);
  const onHead = lines.map(({ line }) => line);
  const files = [...blobs].map(([path, blob]) => {
    const file = known?.files[path];
    return [path, file?.blob === blob ? file : { blob, madeFrom: null, byPerson: shared }] as const;
  });
  const state = { commit: head, base: fork, shared, lines: onHead, files: Object.fromEntries(files) };
  const observation = quiet({ ...state, serves: null, skipped: [] });

  const recorded = byId(known?.lines);
  const ownLines = own && (own.id === head ? onHead : await linesOfOwn(base, known, own));
  const builtOn = ownLines ? byId(ownLines) : followsKnown ? recorded : byId();
  // A person who rewrote their own commits has seen the values in them.
  const isRewrite = own && known && (await isAncestor(base, own.id, known.commit));
  const writerOf = own && (await writersOf(base, own, fork, shared));
  const news = lines.filter(({ line, git }) => line.value !== git && line.value !== recorded.get(lineId(line))?.value);
  const sources = await sourceTextsAt(
    base,
    head,
    news.map(({ line }) => line),
  );
  for (const { line, forked, git } of news) {
    const id = lineId(line);
    const carried = builtOn.get(id)?.value === line.value ? writerOf?.(line) : undefined;
    const last = carried || isRewrite ? recorded.get(id) : builtOn.get(id);
    const written: WrittenLine = {
      ...line,
      over: last ? { value: last.value } : null,
      source: sources.get(line),
      carried,
    };
    if (forked === git) observation.written.push(written);
    else observation.overtaken.push({ ...written, base: forked, git });
  }

  const present = new Map(lines.map((each) => [lineId(each.line), each]));
  observation.dropped = [...builtOn.values()].filter((last) => {
    const now = present.get(lineId(last));
    return !now || (now.line.value !== last.value && (now.line.value === null || now.line.value === now.git));
  });
  return observation;
}
