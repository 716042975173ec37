import type { Lookup, Unit } from '../../catalog/messages/types.ts';
import { readContents, readSources } from '../../catalog/report/files.ts';
import type { ProposalLine } from '../../store/records.ts';
import { type CommitFiles, readerOf } from '../upload/commit-files.ts';

type Place = Pick<ProposalLine, 'path' | 'key'>;

/** What one commit holds for a line of the proposal. */
export interface View {
  unit(place: Place): Unit | undefined;
  value(place: Place): string | null;
}

export function viewOf(files: CommitFiles): View {
  const sources = new Map(files.sources.map((source) => [source.path, source]));
  const sourceOf = (path: string) => sources.get(files.base.fileRefs.get(path)?.fileGroup.source ?? '');
  const read = new Map<string, Lookup>();
  return {
    unit: ({ path, key }) => sourceOf(path)?.index.unitOf(key),
    value({ path, key }) {
      const fileRef = files.base.fileRefs.get(path);
      if (!fileRef) return null;
      const place = { path, locale: fileRef.locale, prefix: fileRef.fileGroup.prefix };
      const get = read.get(path) ?? readContents(files, place, sourceOf(path)?.shape).get;
      read.set(path, get);
      return get(key) ?? null;
    },
  };
}

/** An earlier commit, read by today's layout. */
export async function viewAt(files: CommitFiles, commit: string): Promise<View> {
  const earlier = { ...files, readFile: await readerOf(files.base, await files.base.repository.tree(commit)) };
  return viewOf({ ...earlier, sources: readSources(earlier) });
}
