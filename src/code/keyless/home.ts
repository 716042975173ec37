import { isMap, isScalar, parseDocument } from 'yaml';
import { UserError } from '../../catalog/errors.ts';
import { decodeFile, requireFormat } from '../../catalog/formats/read.ts';
import { columnOf, crlfOrLf, lineEnd } from '../../catalog/formats/text.ts';
import { isKeyless } from '../../catalog/keyless.ts';
import type { SourceCatalog } from '../../catalog/report/files.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import { parseIcu } from '../../catalog/syntaxes/icu/parse.ts';
import type { FileChange } from '../codemod/plan.ts';

type Project = ProjectFiles & { configPath: string };

/** Whether the file is in ICU, or nothing says otherwise and all of its set's strings would do as ICU. */
function takesIcu({ config }: Project, sources: readonly SourceCatalog[], { syntax, fileGroup }: SourceCatalog) {
  const set = config.files[fileGroup.set];
  if (set?.library || (set?.syntax ?? 'plain') !== 'plain') return syntax === 'icu';
  const own = sources.filter((other) => other.fileGroup.set === fileGroup.set);
  return own.every(({ entries }) =>
    [...entries.values()].every(({ value }) => !parseIcu(value).fault && !/%\{/.test(value)),
  );
}

/** The source file for keyless text: one in ICU whose keys have no prefix, and the one that has such text already. */
export function homeOfKeyless(project: Project, sources: readonly SourceCatalog[]): SourceCatalog {
  const unreadable = sources.find(({ state }) => state === 'unreadable')?.findings[0];
  if (unreadable)
    throw new UserError('failed', `${unreadable.file}:${unreadable.line} cannot be read. ${unreadable.message}`);
  const held = ({ entries }: SourceCatalog) => [...entries.values()].filter(isKeyless).length;
  const [home] = sources
    .filter((source) => source.fileGroup.prefix === '' && takesIcu(project, sources, source))
    .sort((a, b) => held(b) - held(a));
  if (home) return home;
  const chunked = project.config.files.find(({ path, prefix }) => path.includes('{chunk}') && prefix === undefined);
  const index = chunked?.path.replaceAll('{locale}', project.config.source).replaceAll('{chunk}', 'index');
  const fix =
    index && sources.every(({ syntax }) => /^(?:icu|plain)$/.test(syntax))
      ? `Create ${index}, holding {}.`
      : `Create text/${project.config.source}.json, holding {}, and add this under files: { path: "text/{locale}.json", syntax: icu, chunk: text }`;
  throw new UserError(
    'invalid_config',
    `${project.configPath} has no file in ICU whose keys have no prefix, which keyless text needs. ${fix}`,
  );
}

/** Writes `syntax: icu` for the file's set where the config leaves that open, so that its plurals are checked. */
export function declareIcu(project: Project, { fileGroup }: SourceCatalog): FileChange[] {
  const { configPath: file, config, limits } = project;
  const set = config.files[fileGroup.set];
  const before = project.readFile(file);
  if (!before || set?.library || set?.syntax === 'icu') return [];
  const { text, encode } = decodeFile(requireFormat(file), before, limits);
  const map = parseDocument(text, { schema: 'core', uniqueKeys: false }).getIn(['files', fileGroup.set], true);
  const pairs = isMap(map) ? map.items : [];
  const rangeOf = (name: string, side: 'key' | 'value') => {
    const node = pairs.find(({ key }) => isScalar(key) && key.value === name)?.[side];
    return isScalar(node) ? node.range : undefined;
  };
  const [syntax, key, path] = [rangeOf('syntax', 'value'), rangeOf('path', 'key'), rangeOf('path', 'value')];
  const replace = (start: number, end: number, put: string) => [
    { file, before, after: encode(text.slice(0, start) + put + text.slice(end)) },
  ];
  if (syntax) return replace(syntax[0], syntax[1], 'icu');
  if (!isMap(map) || !key || !path) {
    throw new UserError(
      'invalid_config',
      `${file}: keyless text is in ICU. Give ${set?.path} the setting syntax: icu.`,
    );
  }
  if (map.flow) return replace(path[1], path[1], ', syntax: icu');
  const end = lineEnd(text, path[1]);
  const indent = ' '.repeat(columnOf(text, key[0]));
  return replace(end, end, `${crlfOrLf(text)}${indent}syntax: icu`);
}
