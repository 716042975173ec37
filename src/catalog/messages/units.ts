import type { Entry } from '../formats/types.ts';
import { libraryOf } from '../libraries/index.ts';
import { contextUnitOf } from './contexts.ts';
import { basesOfCountedLists, formsOfSingle, groupEndingAt, numberedGroupAt } from './groups.ts';
import { MARKED } from './marked.ts';
import { settingFinder } from './settings.ts';
import { dialectOf } from './source.ts';
import { tokensIn } from './tokens.ts';
import type { Conventions, PluralKeys, SourceIndex, SyntaxName, Unit } from './types.ts';

/** A plural group's `text` is this control character, which no real text starts with, and then its forms as JSON. */
const GROUP_MARK = '\u001e';

function groupOf(last: Entry, plural: PluralKeys, byKey: ReadonlyMap<string, Entry>) {
  const present = [...plural.keys].filter(([, key]) => byKey.has(key));
  const forms = present.map(([ending, key]) => [ending, byKey.get(key)?.value]);
  return {
    id: last.key,
    kind: plural.style === 'suffix' && plural.base.endsWith('_ordinal') ? 'ordinal' : 'cardinal',
    entries: present.flatMap(([, key]) => byKey.get(key) ?? []),
    text: GROUP_MARK + JSON.stringify(forms),
    plural,
  } as const;
}

export function indexSource(entries: readonly Entry[], syntax: SyntaxName, conventions: Conventions = {}): SourceIndex {
  const byKey = new Map(entries.map((entry) => [entry.key, entry]));
  const owners = new Map<string, Unit>();
  const has = (key: string) => byKey.has(key) || owners.has(key);
  const { learned = [], ...shared } = conventions;
  const library = libraryOf({ syntax, ...shared });
  const namesInFile = dialectOf({ syntax, ...shared }).namesInFile?.(entries);
  const isSetting = settingFinder(entries);
  const isText = (entry: Entry) =>
    entry.value.trim() !== '' && !library.keys?.settings?.test(entry.key) && (library.isAllText || !isSetting(entry));

  const register = (last: Entry, { id, kind, entries, text, plural }: Omit<Unit, 'syntax' | 'translatable'>) => {
    const unit: Unit = { id, kind, syntax, entries, text, translatable: isText(last), plural, ...shared };
    if (namesInFile?.length) unit.namesInFile = namesInFile;
    for (const key of keysOf(unit)) owners.set(key, unit);
    return unit;
  };

  const lists = basesOfCountedLists(entries);
  const styles = new Set<PluralKeys['style']>();
  for (const entry of byKey.values()) {
    const plural = groupEndingAt(entry, library, has, lists) ?? numberedGroupAt(entry, library, byKey);
    if (!plural || [...plural.keys.values()].some((key) => owners.has(key))) continue;
    register(entry, groupOf(entry, plural, byKey));
    styles.add(plural.style);
  }
  const legacy = styles.has('legacy') && !styles.has('suffix');

  const singleUnit = (entry: Entry) =>
    register(entry, {
      id: entry.key,
      kind: 'single',
      entries: [entry],
      text: entry.value,
      plural: formsOfSingle(entry, library, legacy, has),
    });
  const units = new Set<Unit>();
  for (const entry of byKey.values()) units.add(owners.get(entry.key) ?? singleUnit(entry));
  return withLearned(
    indexOf([...units], (key) => owners.get(key)),
    learned,
  );
}

const indexOf = (units: Unit[], find: SourceIndex['unitOf']): SourceIndex => ({
  units,
  unitOf: (key) => find(key) ?? contextUnitOf(key, find),
});

/** An index in which each unit knows the learned tokens in its text. The other units are shared with the given one. */
export function withLearned(index: SourceIndex, learned: readonly string[]): SourceIndex {
  if (learned.length === 0) return index;
  const known = new Set(learned);
  const taught = new Map<Unit, Unit>();
  for (const unit of index.units) {
    const own = unit.entries.flatMap(({ value }) => tokensIn(value).filter((token) => known.has(token)));
    if (own.length > 0) taught.set(unit, { ...unit, learned: [...new Set(own)] });
  }
  if (taught.size === 0) return index;
  const find = (key: string) => {
    const unit = index.unitOf(key);
    return unit && !unit.context ? (taught.get(unit) ?? unit) : undefined;
  };
  return indexOf(
    index.units.map((unit) => taught.get(unit) ?? unit),
    find,
  );
}

/** Every key that any locale could use for the unit. */
export const keysOf = (unit: Unit): string[] => (unit.plural ? [...unit.plural.keys.values()] : [unit.id]);

/** The source texts inside a `Unit.text`: one, or one for each form. */
export function textsOf(text: string): string[] {
  if (text === MARKED) return [];
  if (!text.startsWith(`${GROUP_MARK}[[`)) return [text];
  try {
    const forms: [string, string][] = JSON.parse(text.slice(1));
    return forms.map(([, value]) => value);
  } catch {
    return [text];
  }
}
