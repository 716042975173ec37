import type { Entry } from '../formats/types.ts';
import { basesOfCountedLists, formsOfSingle, groupEndingAt } from './groups.ts';
import { isFormatSetting } from './settings.ts';
import type { PluralKeys, SourceIndex, Syntax, Unit } from './types.ts';

/** A group's text is its forms as JSON, after a control character (the record separator) that starts no real text. */
const GROUP_MARK = '\u001e';

const isText = ({ key, value }: Entry, syntax: Syntax) => value.trim() !== '' && !isFormatSetting(key, syntax);

function groupUnit(last: Entry, plural: PluralKeys, syntax: Syntax, byKey: ReadonlyMap<string, Entry>): Unit {
  const entries: Entry[] = [];
  const forms: [string, string][] = [];
  for (const [ending, key] of plural.keys) {
    const entry = byKey.get(key);
    if (!entry) continue;
    entries.push(entry);
    forms.push([ending, entry.value]);
  }
  return {
    id: last.key,
    kind: plural.style === 'suffix' && plural.base.endsWith('_ordinal') ? 'ordinal' : 'cardinal',
    syntax,
    entries,
    text: GROUP_MARK + JSON.stringify(forms),
    translatable: isText(last, syntax),
    plural,
  };
}

export function indexSource(entries: readonly Entry[], syntax: Syntax): SourceIndex {
  const byKey = new Map<string, Entry>();
  for (const entry of entries) byKey.set(entry.key, entry);
  const owners = new Map<string, Unit>();
  const has = (key: string) => byKey.has(key) || owners.has(key);
  const register = (unit: Unit) => {
    for (const key of keysOf(unit)) owners.set(key, unit);
    return unit;
  };

  const lists = basesOfCountedLists(entries);
  const styles = new Set<PluralKeys['style']>();
  for (const entry of byKey.values()) {
    const plural = groupEndingAt(entry, syntax, has, lists);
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
    plural: formsOfSingle(entry, syntax, legacy, has),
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
