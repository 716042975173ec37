import type { SourceCatalog } from '../catalog/report/files.ts';
import type { AppCode } from './app-code.ts';
import { withKeyless } from './keyless/uses.ts';
import { isScript, parseFile, placer } from './syntax/file.ts';
import { loadParser } from './syntax/parser.ts';
import { usesInAngularTemplate, usesOfService } from './usage/angular.ts';
import { gettextUsesInScript, isDjangoFile, usesInDjango } from './usage/django.ts';
import { isOtherTemplate, isRuby, labelUses, usesInOtherFile } from './usage/find.ts';
import { FORM, isRailsOwn, SourceKeys } from './usage/keys.ts';
import { namespaceSettings, usesInFile } from './usage/script.ts';
import { paraglideUses } from './usage/svelte.ts';
import { type KeyUse, UNKNOWN } from './usage/use.ts';
import { STYLES } from './wrap/strategies.ts';

interface UsageFinding {
  severity: 'error' | 'warning' | 'unknown';
  code: 'missing' | 'unused' | 'dynamic' | 'parse';
  file: string;
  line: number;
  key: string | null;
  message: string;
  nearest?: string;
}

type PlacedUse = KeyUse & { file: string; line: number };

const isCode = (path: string) => isScript(path) || isRuby(path) || isOtherTemplate(path);
const QUOTED = /(?<=['"`:])[\w.-]+/g;
const SETTING = /defaultNS|fallbackNS/;

/** Finds the keys that the `chosen` files use, and i18next's namespace settings in any file. */
async function findUses(code: AppCode, chosen: ReadonlySet<string>, has: (key: string) => boolean, hasPo: boolean) {
  const parse = await loadParser([...chosen].some((path) => isRuby(path) || path.endsWith('.py')));
  const settings = { usesSdk: false, defaultNS: [] as string[], fallbackNS: [] as string[] };
  const quoted = new Set<string>();
  const uses = code.paths.flatMap((path): PlacedUse[] => {
    const read = chosen.has(path) || isScript(path) ? code.read(path) : undefined;
    settings.usesSdk ||= /@localeops\/sdk|\/cdn\/loader/.test(read?.text ?? '');
    if (!read || !(chosen.has(path) || SETTING.test(read.text))) return [];
    const file = isScript(path) ? parseFile(parse, read) : undefined;
    for (const name of ['defaultNS', 'fallbackNS'] as const)
      if (file) settings[name].push(...namespaceSettings(file, name));
    if (!chosen.has(path)) return [];
    if (file) code.noteFault(file);
    for (const [name] of read.text.matchAll(QUOTED)) quoted.add(name);
    const placeOf = placer(read);
    const isDjango = hasPo && isDjangoFile(path);
    const found = [
      ...(file
        ? withKeyless(file, usesInFile(file), has)
        : isDjango
          ? usesInDjango(read, parse)
          : usesInOtherFile(read, parse)),
      ...(file?.scripts.flatMap(({ root }) => usesOfService(root)) ?? []),
      ...(hasPo ? gettextUsesInScript(read) : []),
      ...usesInAngularTemplate(read, parse),
      ...paraglideUses(read),
      ...labelUses(read),
    ];
    const distinct = new Map(found.map((use) => [`${use.start} ${use.key}`, use]));
    return [...distinct.values()].sort((a, b) => a.start - b.start).map((use) => ({ ...use, ...placeOf(use.start) }));
  });
  return { uses, settings, quoted };
}

function nameOf({ key, namespaces }: KeyUse): string {
  const [namespace] = namespaces ?? [];
  return (namespace && !key.includes(':') ? `${namespace}:${key}` : key).replace(/\0+/g, '*');
}

const isWhollyUnknown = ({ key }: KeyUse) => /^[\0.]+$/.test(key);

/** Whether some string in the code is the key, its end, or the plural that it is a form of. */
function isMentioned(key: string, quoted: ReadonlySet<string>): boolean {
  const ends = (name: string) => name.split('.').map((_, at, all) => all.slice(at).join('.'));
  return [key, key.replace(FORM, '')].flatMap(ends).some((name) => quoted.has(name));
}

function dynamic(use: PlacedUse, reached: number): UsageFinding {
  const consequence =
    reached === 0
      ? 'No key of the source fits it.'
      : `It may reach ${reached === 1 ? '1 key, which is' : `${reached} keys, which are`} not called unused.`;
  const message = `The key is made when the code runs. ${consequence}`;
  return { severity: 'unknown', code: 'dynamic', file: use.file, line: use.line, key: nameOf(use), message };
}

function missing(use: PlacedUse, keys: SourceKeys): UsageFinding {
  const nearest = use.isText || use.via === 'gettext' ? undefined : keys.nearestTo(use);
  const message =
    use.isText || use.via === 'gettext'
      ? `The source lacks this text. Run: ${use.isText ? 'localeops extract' : STYLES.django.extract}`
      : `The source has no such key. Add it${nearest ? `, or correct the name: the nearest is ${nearest}` : ''}.`;
  return { severity: 'error', code: 'missing', file: use.file, line: use.line, key: nameOf(use), message, nearest };
}

function unused(
  { path, index }: SourceCatalog,
  isNeeded: (key: string) => boolean,
  doubted: ReadonlySet<string>,
): UsageFinding[] {
  return index.units.flatMap(({ entries, kind, plural, id }) => {
    if (entries.some(({ key }) => isNeeded(key))) return [];
    const key = kind === 'single' ? id : (plural?.base ?? id);
    const message = entries.some((entry) => doubted.has(entry.key))
      ? 'This key is probably unused: no string in the code names it, though a key made at run time could. Check before you remove it.'
      : 'No code that was read uses this key. Remove it, unless something else does.';
    return { severity: 'warning', code: 'unused', file: path, line: entries[0]?.line ?? 1, key, message } as const;
  });
}

/** Compares the keys that the code uses with those that the source files have. `variants` are shown by experiments. */
export async function validateKeys(
  code: AppCode,
  sources: readonly SourceCatalog[],
  files: string[] | undefined,
  variants: readonly string[] = [],
) {
  const broken = sources.flatMap(({ state, findings }) => (state === 'unreadable' ? findings : []));
  if (broken.length > 0) {
    const findings = broken.map(
      ({ severity, file, line, message }): UsageFinding => ({
        severity,
        code: 'parse',
        file,
        line,
        key: null,
        message,
      }),
    );
    return { scanned: 0, total: 0, used: 0, reachable: 0, findings };
  }
  const isWhole = !files?.length;
  const hasPo = sources.some(({ path }) => /\.pot?$/.test(path));
  const chosen = new Set(
    (isWhole ? code.paths : code.select(files)).filter((path) => isCode(path) || (hasPo && isDjangoFile(path))),
  );
  const { uses, settings, quoted } = await findUses(
    code,
    chosen,
    (key) => sources.some(({ entries }) => entries.has(key)),
    hasPo,
  );
  const keys = new SourceKeys(sources, settings);
  const doubted = new Set<string>();
  const [named, reachable] = [new Set<string>(), new Set([...keys.implied(), ...variants])];
  const inCode = uses.flatMap((use) => {
    const reached = new Set(keys.reachedBy(use));
    const isDynamic = use.key.includes(UNKNOWN);
    for (const key of isWhollyUnknown(use) ? reached : []) {
      if (isMentioned(key, quoted)) continue;
      doubted.add(key);
      reached.delete(key);
    }
    for (const key of reached) (isDynamic ? reachable : named).add(key);
    if (isDynamic) return dynamic(use, reached.size);
    return reached.size > 0 || use.isOptional || isRailsOwn(use) ? [] : missing(use, keys);
  });
  const unread = code.unread
    .filter(({ file }) => chosen.has(file))
    .map((each): UsageFinding => ({ severity: 'warning', code: 'parse', key: null, ...each }));
  const unusedKeys = sources.flatMap((source) =>
    unused(source, (key) => named.has(key) || reachable.has(key), doubted),
  );
  const units = sources.flatMap(({ index }) => index.units);
  const used = units.filter(({ entries }) => entries.some(({ key }) => named.has(key))).length;
  return {
    scanned: chosen.size,
    total: units.length,
    used,
    reachable: units.length - used - unusedKeys.length,
    findings: [...inCode, ...unread, ...(isWhole ? unusedKeys : [])],
  };
}
