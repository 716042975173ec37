import { fileId } from '../../catalog/config/file-place.ts';
import { UserError } from '../../catalog/errors.ts';
import type { Edit } from '../../catalog/formats/types.ts';
import { groupBy } from '../../catalog/group.ts';
import type { Pair } from '../../catalog/report/files.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';
import { arrayOf } from '../../translate/arrays.ts';
import type { Values } from '../../translate/types.ts';
import type { Need } from '../planner/types.ts';
import { splice } from './splice.ts';
import type { Fill, Origin, Tally } from './tally.ts';

export function fillOf({ place: pair, gap }: Need<Pair>, origin: Origin, values: Values): Fill {
  const edits = gap.forms.map(({ key, segments, source }) => ({ key, segments, value: values.get(key) ?? source }));
  return { pair, unit: gap.unit, origin, edits };
}

/** Memory's answers. */
export const recalledFills = (needs: readonly Need<Pair>[]): Fill[] =>
  needs.flatMap((need) => (need.recalled ? fillOf(need, 'memory', need.recalled) : []));

/** A file up to this size is written after every batch. A larger one then rests, for longer the larger it is. */
const SMALL_FILE_BYTES = 128 * 1024;
const restMs = (bytes: number) => (bytes <= SMALL_FILE_BYTES ? 0 : Math.min(30_000, bytes / 100));

export const removals = (keys: readonly string[]): Edit[] => keys.map((key) => ({ key, value: null }));

/** Brings fills to their files as they come. */
export class Writer {
  private readonly waiting = new Map<string, Fill[]>();
  private readonly resting = new Map<string, NodeJS.Timeout>();
  private closed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly tally: Tally,
    first: readonly Fill[],
  ) {
    this.add(first);
  }

  add(fills: readonly Fill[]): void {
    for (const [id, own] of groupBy(fills, ({ pair }) => fileId(pair.target))) {
      this.waiting.set(id, [...(this.waiting.get(id) ?? []), ...own]);
      if (!this.resting.has(id)) this.flush(id);
    }
  }

  /** Writes all that still waits. */
  close(): void {
    this.closed = true;
    for (const timer of this.resting.values()) clearTimeout(timer);
    for (const id of [...this.waiting.keys()]) this.flush(id);
  }

  private flush(id: string): void {
    const fills = this.waiting.get(id) ?? [];
    const pair = fills[0]?.pair;
    this.waiting.delete(id);
    this.resting.delete(id);
    if (!pair) return;

    // An old name in the same file goes in the same step, since `spade` may be in the way of `spade.title`.
    const changes = fills.map((fill) => {
      const leaving = fill.vacates && fileId(fill.vacates.pair.target) === id ? removals(fill.vacates.keys) : [];
      return { fill, edits: [...leaving, ...fill.edits] };
    });
    const result = this.write(pair, changes);
    if (!result) return;
    const written: Fill[] = [];
    const early: Fill[] = [];
    for (const change of changes) {
      const { fill } = change;
      const reason = result.refused.get(change);
      if (reason === undefined) written.push(fill);
      // The items before it may be in a batch that is still to come.
      else if (!this.closed && arrayOf(fill.unit) !== undefined) early.push(fill);
      // What cannot be moved is still a gap, and is found as one.
      else if (fill.origin !== 'rename') this.tally.fail(pair, fill.unit, reason);
    }
    for (const fill of written) this.tally.fill(fill);
    if (early.length > 0) this.waiting.set(id, early);
    this.vacateOthers(id, written);

    const rest = this.closed ? 0 : restMs(result.bytes?.length ?? 0);
    if (rest > 0) this.resting.set(id, setTimeout(this.flush.bind(this), rest, id));
  }

  private vacateOthers(id: string, written: readonly Fill[]): void {
    const left = written.flatMap(({ vacates }) => (vacates && fileId(vacates.pair.target) !== id ? vacates : []));
    for (const own of groupBy(left, ({ pair }) => fileId(pair.target)).values()) {
      const changes = own.map(({ keys }) => ({ edits: removals(keys) }));
      if (own[0]) this.write(own[0].pair, changes);
    }
  }

  /** Undefined when the file cannot be read or written. */
  private write<Change extends { edits: readonly Edit[] }>(pair: Pair, changes: readonly Change[]) {
    try {
      const result = splice(this.workspace, pair, changes);
      if (result.bytes) {
        this.workspace.writeFile(pair.target.path, result.bytes);
        this.tally.files.add(pair.target.path);
      }
      return result;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.tally.failFile(pair, error.message);
      return undefined;
    }
  }
}
