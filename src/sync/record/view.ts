import { fileId, placeIn } from '../../catalog/config/file-place.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { type Contents, readContents, readSources } from '../../catalog/report/files.ts';
import type { ProposalLine } from '../../store/records.ts';
import { fileGroupByName, type LocaleFileRef, pathIn } from '../environment.ts';
import { unlessMisconfigured } from '../proposal/branch-lines.ts';
import { type CommitFiles, openCommit, readerOf } from '../upload/commit-files.ts';

type Place = Pick<ProposalLine, 'locale' | 'path' | 'key'>;

/** What one commit holds for a line of the proposal, wherever the line's file is in that commit. */
export interface View {
  unit(place: Place): Unit | undefined;
  value(place: Place): string | null;
  /** Undefined when the config gives the line no file. */
  file(place: Place): Contents | undefined;
  /** What its file set puts before the key that the file has. */
  prefix(place: Place): string | undefined;
  /** A line that was read under another prefix, by the name that it has in this commit. */
  renamed<Line extends Place>(line: Line, prefix: string | undefined): Line;
}

export function viewOf(files: CommitFiles): View {
  const { fileRefs } = files.base;
  const sources = new Map(files.sources.map((source) => [source.path, source]));
  const sourceOf = (fileRef: LocaleFileRef | undefined) => sources.get(fileRef?.fileGroup.source ?? '');
  const read = new Map<string, Contents>();

  function contentsOf(fileRef: LocaleFileRef): Contents {
    const { path, locale, fileGroup } = fileRef;
    const place = placeIn(fileGroup, path, locale);
    const contents = read.get(fileId(fileRef)) ?? readContents(files, place, sourceOf(fileRef)?.shape);
    read.set(fileId(fileRef), contents);
    return contents;
  }

  function fileRefOf({ locale, path, key }: Place): LocaleFileRef | undefined {
    // A file that cannot be read does not tell which locales it holds.
    const same =
      fileRefs.get({ path, locale }) ?? (sources.get(path)?.state === 'unreadable' ? fileRefs.at(path)[0] : undefined);
    if (same && same.locale !== locale) return same;
    if (same && (sourceOf(same)?.index.unitOf(key) || contentsOf(same).entries.has(key))) return same;
    const fileGroup =
      files.sources.find(({ index }) => index.unitOf(key))?.fileGroup ?? same?.fileGroup ?? fileGroupByName(files, key);
    return fileGroup && fileRefs.get({ path: pathIn(files, fileGroup, locale) ?? '', locale });
  }

  function file(place: Place): Contents | undefined {
    const fileRef = fileRefOf(place);
    return fileRef && contentsOf(fileRef);
  }

  function renamed<Line extends Place>(line: Line, prefix: string | undefined): Line {
    if (prefix === undefined || !line.key.startsWith(prefix)) return line;
    const bare = line.key.slice(prefix.length);
    const same = fileRefs.get(line)?.fileGroup;
    if (same) return { ...line, key: same.prefix + bare };
    // Its file has moved, or was split.
    const holders = files.sources.filter(({ index, fileGroup }) => index.unitOf(fileGroup.prefix + bare));
    const [only] = holders.length === 1 && !sourceOf(fileRefOf(line))?.index.unitOf(line.key) ? holders : [];
    return only ? { ...line, key: only.fileGroup.prefix + bare } : line;
  }

  return {
    file,
    renamed,
    prefix: (place) => fileRefs.get(place)?.fileGroup.prefix,
    unit: (place) => sourceOf(fileRefOf(place))?.index.unitOf(place.key),
    value: (place) => file(place)?.get(place.key) ?? null,
  };
}

/** An earlier commit, read by its own config, or by today's if it has none that works. */
export async function viewAt(files: CommitFiles, commit: string): Promise<View> {
  const { repository, limits } = files.base;
  const own = await unlessMisconfigured(() => openCommit(repository, { branch: commit, commit }, limits));
  if (own) return viewOf(own);
  const earlier = { ...files, readFile: await readerOf(files.base, await repository.tree(commit)) };
  return viewOf({ ...earlier, sources: readSources(earlier) });
}
