import type { Entry } from '../formats/types.ts';
import { libraryOf } from '../libraries/index.ts';
import { basesOfCountedLists, formsOfSingle, groupEndingAt } from './groups.ts';
import type { PluralKeys, SourceIndex, SyntaxName, Unit } from './types.ts';

/** A plural group's `text` is this control character, which no real text starts with, and then its forms as JSON. */
const GROUP_MARK = '\u001e';

const isText = ({ key, value }: Entry, syntax: SyntaxName) =>
  value.trim() !== '' && !libraryOf({ syntax }).keys?.settings?.test(key);

function groupUnit(last: Entry, plural: PluralKeys, syntax: SyntaxName, byKey: ReadonlyMap<string, Entry>): Unit {
  const present = [...plural.keys].filter(([, key]) => byKey.has(key));
  const forms = present.map(([ending, key]) => [ending, byKey.get(key)?.value]);
  return {
    id: last.key,
    kind: plural.style === 'suffix' && plural.base.endsWith('_ordinal') ? 'ordinal' : 'cardinal',
    syntax,
    entries: present.flatMap(([, key]) => byKey.get(key) ?? []),
    text: GROUP_MARK + JSON.stringify(forms),
    translatable: isText(last, syntax),
    plural,
  };
}

export function indexSource(entries: readonly Entry[], syntax: SyntaxName): SourceIndex {
  const byKey = new Map(entries.map((entry) => [entry.key, entry]));
  const owners = new Map<string, Unit>();
  const has = (key: string) => byKey.has(key) || owners.has(key);
  const register = (unit: Unit) => {
    for (const key of keysOf(unit)) owners.set(key, unit);
    return unit;
  };

  const library = libraryOf({ syntax });
  const lists = basesOfCountedLists(entries);
  const styles = new Set<PluralKeys['style']>();
  for (const entry of byKey.values()) {
    const plural = groupEndingAt(entry, library, has, lists);
    if (!plural || [...plural.keys.values()].some((key) => owners.has(key))) continue;
    register(groupUnit(entry, plural, syntax, byKey));
    styles.add(plural.style);
  }
  const legacy = styles.has('legacy') && !styles.has('suffix');

  const singleUnit = (entry: Entry): Unit => ({
    id: entry.key,
    kind: 'single',
    syntax,
    entries: [entry],
    text: entry.value,
    translatable: isText(entry, syntax),
    plural: formsOfSingle(entry, library, legacy, has),
  });
  const units = new Set<Unit>();
  for (const entry of byKey.values()) units.add(owners.get(entry.key) ?? register(singleUnit(entry)));
  return { units: [...units], unitOf: (key) => owners.get(key) };
}

/** Every key that any locale could use for the unit. */
export const keysOf = (unit: Unit): string[] => (unit.plural ? [...unit.plural.keys.values()] : [unit.id]);

/** The source texts inside a `Unit.text`: one, or one for each form. */
export function textsOf(text: string): string[] {
  if (!text.startsWith(`${GROUP_MARK}[[`)) return [text];
  try {
    const forms: [string, string][] = JSON.parse(text.slice(1));
    return forms.map(([, value]) => value);
  } catch {
    return [text];
  }
}
