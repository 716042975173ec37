import { readSources, type SourceCatalog } from '../../catalog/report/files.ts';
import { isScript, parseFile, placer } from '../../code/syntax/file.ts';
import { loadParser } from '../../code/syntax/parser.ts';
import { isOtherTemplate, isRuby, labelUses, usesInOtherFile } from '../../code/usage/find.ts';
import { isRailsOwn, SourceKeys } from '../../code/usage/keys.ts';
import { namespaceSettings, usesInFile } from '../../code/usage/script.ts';
import { UNKNOWN, type Use } from '../../code/usage/use.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import type { FilesContext } from '../files/shared.ts';
import { type Code, openCode } from './project.ts';
import type { ValidateInput, Validation } from './validate.ts';

type Finding = Validation['findings'][number];
type Placed = Use & { file: string; line: number };

const isCode = (path: string) => isScript(path) || isRuby(path) || isOtherTemplate(path);
const SETTING = /defaultNS|fallbackNS/;

/** The uses in `chosen`, and the settings in any file. */
async function survey(code: Code, chosen: ReadonlySet<string>) {
  const parse = await loadParser([...chosen].some(isRuby));
  const settings = { usesSdk: false, defaultNS: [] as string[], fallbackNS: [] as string[] };
  const uses = code.paths.flatMap((path): Placed[] => {
    const read = chosen.has(path) || isScript(path) ? code.read(path) : undefined;
    settings.usesSdk ||= /@localeops\/sdk|\/cdn\/loader/.test(read?.text ?? '');
    if (!read || !(chosen.has(path) || SETTING.test(read.text))) return [];
    const file = isScript(path) ? parseFile(parse, read) : undefined;
    for (const name of ['defaultNS', 'fallbackNS'] as const)
      if (file) settings[name].push(...namespaceSettings(file, name));
    if (!chosen.has(path)) return [];
    if (file) code.noteFault(file);
    const placeOf = placer(read);
    const found = [...(file ? usesInFile(file) : usesInOtherFile(read, parse)), ...labelUses(read)];
    const distinct = new Map(found.map((use) => [`${use.start} ${use.key}`, use]));
    return [...distinct.values()].sort((a, b) => a.start - b.start).map((use) => ({ ...use, ...placeOf(use.start) }));
  });
  return { uses, settings };
}

function nameOf({ key, namespaces }: Use): string {
  const [namespace] = namespaces ?? [];
  return (namespace && !key.includes(':') ? `${namespace}:${key}` : key).replace(/\0+/g, '*');
}

function dynamic(use: Placed, reached: number): Finding {
  const consequence =
    reached === 0
      ? 'No key of the source fits it.'
      : `It may reach ${reached === 1 ? '1 key, which is' : `${reached} keys, which are`} not called unused.`;
  const message = `The key is made when the code runs. ${consequence}`;
  return { severity: 'unknown', code: 'dynamic', file: use.file, line: use.line, key: nameOf(use), message };
}

function missing(use: Placed, keys: SourceKeys): Finding {
  const nearest = keys.nearestTo(use);
  const message = `The source has no such key. Add it${nearest ? `, or correct the name: the nearest is ${nearest}` : ''}.`;
  return { severity: 'error', code: 'missing', file: use.file, line: use.line, key: nameOf(use), message, nearest };
}

function unused({ path, index }: SourceCatalog, isNeeded: (key: string) => boolean): Finding[] {
  return index.units.flatMap(({ entries, kind, plural, id }) => {
    if (entries.some(({ key }) => isNeeded(key))) return [];
    const key = kind === 'single' ? id : (plural?.base ?? id);
    const message = 'No code that was read uses this key. Remove it, unless something else does.';
    return { severity: 'warning', code: 'unused', file: path, line: entries[0]?.line ?? 1, key, message } as const;
  });
}

export async function runValidate({ dir, env }: FilesContext, { files }: ValidateInput): Promise<Validation> {
  const sources = readSources(await openWorkspace(dir, env));
  const broken = sources.flatMap(({ state, findings }) => (state === 'unreadable' ? findings : []));
  if (broken.length > 0) {
    const findings = broken.map(
      ({ severity, file, line, message }): Finding => ({ severity, code: 'parse', file, line, key: null, message }),
    );
    return { scanned: 0, total: 0, used: 0, reachable: 0, findings };
  }
  const code = await openCode(dir);
  const isWhole = !files?.length;
  const chosen = new Set((isWhole ? code.paths : code.select(files)).filter(isCode));
  const { uses, settings } = await survey(code, chosen);
  const keys = new SourceKeys(sources, settings);
  const [named, reachable] = [new Set<string>(), new Set(keys.implied())];
  const inCode = uses.flatMap((use) => {
    const reached = new Set(keys.reachedBy(use));
    const isDynamic = use.key.includes(UNKNOWN);
    for (const key of reached) (isDynamic ? reachable : named).add(key);
    if (isDynamic) return dynamic(use, reached.size);
    return reached.size > 0 || use.isOptional || isRailsOwn(use) ? [] : missing(use, keys);
  });
  const unread = code.unread
    .filter(({ file }) => chosen.has(file))
    .map((each): Finding => ({ severity: 'warning', code: 'parse', key: null, ...each }));
  const idle = sources.flatMap((source) => unused(source, (key) => named.has(key) || reachable.has(key)));
  const units = sources.flatMap(({ index }) => index.units);
  const used = units.filter(({ entries }) => entries.some(({ key }) => named.has(key))).length;
  return {
    scanned: chosen.size,
    total: units.length,
    used,
    reachable: units.length - used - idle.length,
    findings: [...inCode, ...unread, ...(isWhole ? idle : [])],
  };
}
