import { fileId } from '../../catalog/config/file-place.ts';
import type { Config } from '../../catalog/config/types.ts';
import { UserError } from '../../catalog/errors.ts';
import type { ReadResult } from '../../catalog/formats/types.ts';
import { groupBy } from '../../catalog/group.ts';
import { readSources } from '../../catalog/report/files.ts';
import { differingPaths, type Tree } from '../../git/snapshot.ts';
import { layoutOf } from '../../git/tree-files.ts';
import type { ProposalLine } from '../../store/records.ts';
import { configAt } from '../branch-config.ts';
import { type LocaleFileRef, localeFilesOf, type Mapping } from '../environment.ts';
import { fetchFiles } from '../read-files.ts';
import { type Base, lineId } from './types.ts';
import { valuesOf } from './values.ts';

/** Gives undefined where a commit's config is missing or does not fit its files. */
export async function unlessMisconfigured<Result>(read: () => Promise<Result> | Result): Promise<Result | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof UserError && error.code === 'invalid_config') return undefined;
    throw error;
  }
}

/** A commit's layout by its own config, and then with the locales that the config does not list. */
async function mappingsAt({ repository, limits }: Base, commit: string): Promise<Mapping[]> {
  const listed = await unlessMisconfigured(() => configAt(repository, commit, commit));
  if (!listed) return [];
  const tree = await repository.tree(commit);
  const configs: Config[] = [listed];
  if (listed.locales || listed.files.some((set) => set.locales)) {
    configs.push({ ...listed, locales: undefined, files: listed.files.map((set) => ({ ...set, locales: undefined })) });
  }
  const mappings = configs.map((config) =>
    unlessMisconfigured(async () => ({ config, layout: await layoutOf(repository, tree, config, limits) })),
  );
  return (await Promise.all(mappings)).flatMap((mapping) => mapping ?? []);
}

/** The paths of a commit's locale files, listed or not. */
export async function localePathsAt(base: Base, commit: string): Promise<Set<string>> {
  return new Set((await mappingsAt(base, commit)).flatMap((mapping) => localeFilesOf(mapping).paths()));
}

const sourceOf = (fileRef: LocaleFileRef, locale: string): LocaleFileRef => ({
  ...fileRef,
  path: fileRef.fileGroup.source,
  locale,
});

/** Reads files of one tree. A file whose source the base does not have takes its shape from that tree's source. */
async function readFiles(base: Base, tree: Tree, fileRefs: readonly LocaleFileRef[], sourceLocale: string) {
  const strangers = fileRefs.filter((fileRef) => !base.shapeOf(fileRef)).map((each) => sourceOf(each, sourceLocale));
  const fetched = await fetchFiles(base.repository, tree, [...fileRefs, ...strangers], base.limits);
  const sources = new Map<string, ReadResult>();
  for (const source of strangers) {
    if (tree.has(source.path) && !sources.has(source.path)) sources.set(source.path, fetched.read(source));
  }
  return (fileRef: LocaleFileRef) => {
    const source = sources.get(fileRef.fileGroup.source);
    return fetched.read(fileRef, source?.ok ? source.shape : base.shapeOf(fileRef));
  };
}

const firstOfEach = (fileRefs: readonly LocaleFileRef[]) =>
  [...groupBy(fileRefs, fileId).values()].flatMap((same) => same.slice(0, 1));

type Lines = Map<string, ProposalLine>;

function addLines(lines: Lines, { locale, path }: LocaleFileRef, values: ReadonlyMap<string, string>): void {
  for (const [key, value] of values) lines.set(lineId({ locale, key }), { locale, key, path, value });
}

const markedKeys = (read: ReadResult) =>
  new Set(read.ok ? read.entries.flatMap(({ key, stale }) => (stale ? key : [])) : []);

/** A line of a branch, with the values that its key had at the fork and has on the base. */
export interface BranchLine {
  line: ProposalLine;
  forked: string | null;
  /** Where the base's file is broken or unlisted, this is the fork's value. */
  git: string | null;
  /** The base's file still has the fork's value, under a name that the branch does not know. */
  isRenamed: boolean;
}

/**
 * How a branch differs from the commit that it forked from. Each commit is read under its own layout and keys are
 * compared by name, so it does not matter where the base has moved the files since.
 */
export async function readBranch(base: Base, fork: string, head: string) {
  const { repository } = base;
  const [forkTree, headTree, baseTree] = await Promise.all([
    repository.tree(fork),
    repository.tree(head),
    repository.tree(base.commit),
  ]);
  const mappings = [...(await mappingsAt(base, fork)), ...(await mappingsAt(base, head))];
  const layouts = [...mappings.map(localeFilesOf), base.fileRefs];
  const changed = differingPaths(headTree, forkTree).flatMap((path) =>
    firstOfEach(layouts.flatMap((each) => each.at(path))),
  );
  const locales = new Set(changed.map(({ locale }) => locale));
  const paths = new Set([...changed.map(({ path }) => path), ...differingPaths(baseTree, forkTree)]);
  const today = base.fileRefs.all.filter(({ path, locale }) => locales.has(locale) && paths.has(path));
  const sourceLocale = mappings[0]?.config.source ?? '';
  const [atFork, atHead, atBase] = await Promise.all([
    readFiles(base, forkTree, changed, sourceLocale),
    readFiles(base, headTree, changed, sourceLocale),
    readFiles(base, baseTree, today, sourceLocale),
  ]);

  const [before, now, git]: [Lines, Lines, Lines] = [new Map(), new Map(), new Map()];
  const mended: Lines = new Map();
  const unmarked = new Set<string>();
  const unsure = new Set(locales);
  for (const { locale } of today) unsure.delete(locale);
  for (const fileRef of today) {
    const read = atBase(fileRef);
    if (read.ok) addLines(git, fileRef, valuesOf(read, 'on its base'));
    else unsure.add(fileRef.locale);
  }
  for (const fileRef of changed) {
    const [own, read] = [atHead(fileRef), atFork(fileRef)];
    addLines(now, fileRef, valuesOf(own, 'on the proposal'));
    const staying = markedKeys(own);
    for (const key of markedKeys(read)) if (!staying.has(key)) unmarked.add(lineId({ locale: fileRef.locale, key }));
    if (read.ok || unsure.has(fileRef.locale)) addLines(before, fileRef, valuesOf(read, 'on its base'));
    // Where a person mended a broken file on the proposal, the base's values are all there is to compare with.
    else
      for (const [id, line] of git)
        if (line.locale === fileRef.locale && [line.path, now.get(id)?.path].includes(fileRef.path))
          mended.set(id, line);
  }
  for (const [id, line] of mended) if (!before.has(id)) before.set(id, line);

  const strangers = [...git].filter(([id]) => !before.has(id) && !now.has(id));
  const renamed = new Set(strangers.map(([, line]) => `${fileId(line)}\0${line.value}`));
  const lines: BranchLine[] = [];
  for (const [id, place] of new Map([...before, ...now])) {
    const [forked, value] = [before.get(id)?.value ?? null, now.get(id)?.value ?? null];
    const onBase = git.get(id)?.value ?? (unsure.has(place.locale) ? forked : null);
    if (value === forked && !unmarked.has(id)) continue;
    const isRenamed = onBase === null && renamed.has(`${fileId(place)}\0${forked}`);
    lines.push({ line: { ...place, value }, forked, git: onBase, isRenamed });
  }
  return { lines, blobs: new Map(changed.map(({ path }) => [path, headTree.get(path)?.blob ?? ''])) };
}

/** Gives the source text that stands beside each of these lines in a commit. */
export async function sourceTextsAt(base: Base, commit: string, lines: readonly ProposalLine[]) {
  const texts = new Map<ProposalLine, string>();
  const [mapping] = lines.length > 0 ? await mappingsAt(base, commit) : [];
  if (!mapping) return texts;
  const { repository, limits } = base;
  const fileRefs = localeFilesOf(mapping);
  const families = [...new Set(lines.flatMap(({ path }) => fileRefs.groupAt(path) ?? []))];
  const own = new Map(families.map((fileGroup) => [fileGroup.source, fileRefs.sourceOf(fileGroup)]));
  const wanted = [...own.values()].flatMap((fileRef) => fileRef ?? []);
  const fetched = await fetchFiles(repository, await repository.tree(commit), wanted, limits);
  const readFile = (path: string) => {
    const fileRef = own.get(path);
    return fileRef && fetched.file(fileRef)?.bytes;
  };
  const read = readSources({ config: mapping.config, layout: { ...mapping.layout, families }, limits, readFile });
  const sources = new Map(read.map((source) => [source.fileGroup, source]));
  for (const line of lines) {
    const fileGroup = fileRefs.groupAt(line.path);
    const unit = fileGroup && sources.get(fileGroup)?.index.unitOf(line.key);
    if (unit) texts.set(line, unit.text);
  }
  return texts;
}
