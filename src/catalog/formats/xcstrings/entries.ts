import { withDamageMarked } from '../../damage.ts';
import type { Finding } from '../../finding.ts';
import { CATEGORIES, isCategory } from '../../plurals/cldr.ts';
import { joinParts } from '../../syntaxes/apple/parts.ts';
import { findingIn, keyFault, quoted, repeated } from '../fault.ts';
import { asCollection, field, type Member } from '../tree/nodes.ts';
import type { Entry, FilePlace } from '../types.ts';
import type { Catalog, CatalogString, Leaf } from './catalog.ts';

/** Whether `name.one` and the like are free to name the forms of a plural. Else it is one value, with labels. */
export const hasRoomForForms = ({ strings }: Catalog, name: string): boolean =>
  !CATEGORIES.some((category) => strings.has(`${name}.${category}`));

/** The category of a text that varies by the count alone. */
function categoryOf({ substitution, cases }: Leaf): string | undefined {
  const [kind, name = ''] = cases[0] ?? [];
  return !substitution && cases.length === 1 && kind === 'plural' && isCategory(name) ? name : undefined;
}

/** One entry of a string in one locale, and the texts that make it up. */
export interface Held {
  /** Undefined for the string as a whole. */
  form: string | undefined;
  leaves: Leaf[];
}

export function heldIn(catalog: Catalog, name: string, leaves: Leaf[]): Held[] {
  if (leaves.length === 0) return [];
  const isPlural = leaves.every(categoryOf) && hasRoomForForms(catalog, name);
  return isPlural ? leaves.map((leaf) => ({ form: categoryOf(leaf), leaves: [leaf] })) : [{ form: undefined, leaves }];
}

const needsWork = ({ state }: Leaf) => state === 'needs_review' || state === 'new';

/** Xcode fills a new localization with nothing, or with the source's text. */
function isUntranslated({ leaves }: Held, name: string, source: readonly Leaf[]): boolean {
  const isCopy = (text: string) => text === '' || text === name || source.some((leaf) => leaf.text === text);
  return leaves.every(({ state, text }) => state === 'new' && isCopy(text));
}

/** The earlier places of a string that the file has twice, and of a locale that it has twice for one string. */
function repeatsIn(catalog: Catalog, locale: string): { name: string; earlier: Member }[] {
  const spelling = catalog.spellings.get(locale);
  return catalog.body.members.flatMap((member) => {
    const name = `${member.name}`;
    if (member.shadowedBy) return locale === catalog.source ? { name, earlier: member } : [];
    const lists = asCollection(member.value)?.members.filter((each) => each.shadowedBy && locale === catalog.source);
    const own = asCollection(field(member.value, 'localizations')?.value)?.members ?? [];
    const twice = [...(lists ?? []), ...own.filter((each) => each.shadowedBy && each.name === spelling)];
    return twice.map((earlier) => ({ name, earlier }));
  });
}

function entriesOf(catalog: Catalog, name: string, string: CatalogString, { locale, prefix }: FilePlace): Entry[] {
  const isSource = locale === catalog.source;
  const description = string.comment ? { description: withDamageMarked(string.comment) } : undefined;
  const held = heldIn(catalog, name, string.localizations.get(locale)?.leaves ?? []);
  // Where the source has no text of its own, the app shows the key.
  if (isSource && held.length === 0) {
    return [
      { key: prefix + name, segments: [name], value: withDamageMarked(name), line: string.member.line, ...description },
    ];
  }
  const source = string.localizations.get(catalog.source)?.leaves ?? [];
  return held
    .filter((each) => isSource || !isUntranslated(each, name, source))
    .map(({ form, leaves }) => {
      const segments = form ? [name, form] : [name];
      const value = withDamageMarked(form ? (leaves[0]?.text ?? '') : joinParts(leaves));
      const mark = !isSource && leaves.some(needsWork) ? ({ stale: true } as const) : undefined;
      return { key: prefix + segments.join('.'), segments, value, line: leaves[0]?.line ?? 1, ...description, ...mark };
    });
}

export function readLocaleOf(catalog: Catalog, file: FilePlace): { entries: Entry[]; findings: Finding[] } {
  const { locale, prefix } = file;
  const entries: Entry[] = [];
  const findings = repeatsIn(catalog, locale).map(({ name, earlier }): Finding => {
    const line = earlier.shadowedBy?.line ?? 1;
    const message = repeated(quoted(`${earlier.name}`), earlier.line, line);
    return findingIn(file, { severity: 'warning', code: 'duplicate', line, key: prefix + name, message });
  });
  for (const [name, string] of catalog.strings) {
    if (string.isLeftAlone) continue;
    const message = keyFault(prefix + name);
    if (!message) entries.push(...entriesOf(catalog, name, string, file));
    else if (locale === catalog.source) {
      findings.push(
        findingIn(file, { severity: 'error', code: 'parse', line: string.member.line, key: null, message }),
      );
    }
  }
  return { entries, findings };
}
