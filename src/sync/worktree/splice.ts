import { placeIn } from '../../catalog/config/file-place.ts';
import { unlessRefused } from '../../catalog/errors.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import type { Edit } from '../../catalog/formats/types.ts';
import { type Pair, readContents } from '../../catalog/report/files.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';

const OVERTAKEN = 'It was edited while the command ran, and that edit stays.';

/** Applies each change wholly or not at all, to the file as it is now. Gives no bytes where none change. */
export function splice<Change extends { edits: readonly Edit[] }>(
  workspace: Workspace,
  { source, target }: Pair,
  changes: readonly Change[],
): { bytes: Uint8Array | undefined; refused: Map<Change, string> } {
  const { limits } = workspace;
  const place = placeIn(source.fileGroup, target.path, target.locale);
  const before = workspace.readFile(target.path);
  const sourceBytes = workspace.readFile(source.path);
  const original = sourceBytes && { ...placeIn(source.fileGroup, source.path, source.locale), bytes: sourceBytes };

  const siblings = () =>
    Object.entries(source.fileGroup.targets).flatMap(([locale, path]) => {
      const bytes = unlessRefused(() => workspace.readFile(path));
      return bytes ? { ...placeIn(source.fileGroup, path, locale), bytes } : [];
    });

  const refused = new Map<Change, string>();
  const now = readContents({ limits, readFile: () => before }, place, source.shape);
  for (const change of changes) {
    if (change.edits.some(({ key }) => now.get(key) !== target.get(key))) refused.set(change, OVERTAKEN);
  }
  for (;;) {
    const rest = changes.filter((change) => !refused.has(change));
    if (rest.length === 0) return { bytes: undefined, refused };
    const edits = rest.flatMap((change) => change.edits);
    const result = editLocaleFile({ ...place, bytes: before }, original, edits, { limits, siblings });
    const reasons = new Map(result.refused.map(({ key, message }) => [key, message]));
    let isPartial = false;
    for (const change of rest) {
      const faults = change.edits.flatMap(({ key }) => reasons.get(key) ?? []);
      if (faults[0] === undefined) continue;
      refused.set(change, faults[0]);
      isPartial ||= faults.length < change.edits.length;
    }
    if (isPartial) continue;
    const isSame = before && result.bytes && Buffer.compare(before, result.bytes) === 0;
    return { bytes: isSame ? undefined : result.bytes, refused };
  }
}
