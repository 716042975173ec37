import { readLocaleFile } from '../../catalog/formats/read.ts';
import { blobId } from '../../git/blob-id.ts';
import { differingPaths, type Tree } from '../../git/snapshot.ts';
import type { BranchState, ProposalLine } from '../../store/records.ts';
import { fetchFiles } from '../read-files.ts';
import type { Plan } from './plan.ts';
import { type Base, lineId } from './types.ts';
import { differingKeys, valuesOf } from './values.ts';

/** Whether each of `lines` is among `others`, with the same value and in the same file. */
export function areAmong(lines: readonly ProposalLine[], others: readonly ProposalLine[]): boolean {
  const byId = new Map(others.map((line) => [lineId(line), line]));
  return lines.every((line) => {
    const other = byId.get(lineId(line));
    return other?.value === line.value && other.path === line.path;
  });
}

/** Git may put keys in another order than a splice would. It may also leave a file broken, or with a key twice. */
async function saysTheSame(base: Base, merged: Tree, path: string, content: Uint8Array | string): Promise<boolean> {
  const { repository, fileRefs, limits } = base;
  if (!fileRefs.has(path)) return false;
  const fetched = await fetchFiles(repository, merged, fileRefs.at(path), limits);
  const bytes = typeof content === 'string' ? (await repository.read([content])).get(content) : content;
  return fileRefs.at(path).every((fileRef) => {
    const file = fetched.file(fileRef);
    if (!file || !bytes) return false;
    const options = { shape: base.shapeOf(fileRef), limits };
    const [result, planned] = [readLocaleFile(file, options), readLocaleFile({ ...file, bytes }, options)];
    if (!result.ok || !planned.ok || result.findings.length > planned.findings.length) return false;
    return differingKeys(valuesOf(result, 'once merged'), valuesOf(planned, 'on the proposal')).length === 0;
  });
}

/** Drops a planned commit if merging the branch as it is gives the same result. A push costs approvals and a CI run. */
export async function unlessAlreadyThere(base: Base, known: BranchState | null, plan: Plan): Promise<Plan> {
  const { repository } = base;
  if (!known || plan.kind !== 'commit' || !areAmong(plan.state.lines, known.lines)) return plan;
  if ((await repository.mergeBase(known.base, base.commit)) !== known.base) return plan;
  const merge = await repository.merge(known.commit, base.commit, known.base);
  if (merge.conflicts.length > 0) return plan;

  const { from, files } = plan.commit;
  const [merged, start] = await Promise.all([repository.tree(merge.tree), repository.tree(from)]);
  for (const path of new Set([...differingPaths(merged, start), ...files.keys()])) {
    const content = files.has(path) ? files.get(path)?.content : start.get(path)?.blob;
    const blob = content instanceof Uint8Array ? blobId(content, base.commit) : content;
    if (blob === merged.get(path)?.blob) continue;
    if (!content || !(await saysTheSame(base, merged, path, content))) return plan;
  }
  return { kind: 'keep', state: { ...known, serves: plan.state.serves, skipped: plan.state.skipped } };
}
