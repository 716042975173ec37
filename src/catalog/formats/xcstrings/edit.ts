import { groupBy } from '../../group.ts';
import { isCategory } from '../../plurals/cldr.ts';
import { type Part, partsFault, splitParts } from '../../syntaxes/apple/parts.ts';
import { quoted } from '../fault.ts';
import type { EditJob } from '../format.ts';
import { asCollection, field } from '../tree/nodes.ts';
import type { Edit } from '../types.ts';
import type { Catalog } from './catalog.ts';
import { hasRoomForForms, heldIn } from './entries.ts';
import { type Patch, setIn } from './patch.ts';

type Job = Pick<EditJob<unknown>, 'file' | 'edits' | 'expected' | 'refuse'>;

/** An edit, with the string and the plural form that its key names. */
type Placed = Edit & { name: string; form: string | undefined };

/** A text that a localization is to have. Without a state, it stays as it is. */
type Wanted = Part & { newState?: string };

function place(catalog: Catalog, { file, expected }: Job, edit: Edit): Placed {
  const whole = edit.key.slice(file.prefix.length);
  const cut = whole.lastIndexOf('.');
  const [name, form] = [whole.slice(0, cut), whole.slice(cut + 1)];
  const mayBeForm = cut > 0 && isCategory(form) && hasRoomForForms(catalog, name);
  // In the source, `pot.other` beside a text for `pot` is a new string.
  const isForm =
    file.locale !== catalog.source ||
    (catalog.strings.has(name) ? expected.get(file.prefix + name) == null : edit.segments?.length === 2);
  return mayBeForm && isForm ? { ...edit, name, form } : { ...edit, name: whole, form: undefined };
}

function obstacle(catalog: Catalog, locale: string, { name, value, form }: Placed): string | undefined {
  const string = catalog.strings.get(name);
  const own = string?.localizations.get(locale);
  if (value === null) return undefined;
  if (!string && locale !== catalog.source)
    return `The catalog has no string ${quoted(name)}. Add it to the source first.`;
  if (name === '' || string?.isLeftAlone || (own && !own.leaves)) {
    return `${quoted(name)} is marked "Don't translate", or is of a kind that is not read. Edit it in Xcode.`;
  }
  return form ? undefined : partsFault(splitParts(value));
}

function pathOf({ substitution, cases }: Part): string[] {
  const variations = cases.flatMap((each) => ['variations', ...each]);
  return [...(substitution ? ['substitutions', substitution.name] : []), ...variations, 'stringUnit'];
}

/** The texts that a localization has after its edits. Refuses a whole text beside plural forms. */
function textsAfter(catalog: Catalog, job: Job, name: string, edits: readonly Placed[]): Wanted[] | undefined {
  const leaves = catalog.strings.get(name)?.localizations.get(job.file.locale)?.leaves ?? [];
  const keyOf = (form: string | undefined) => job.file.prefix + name + (form ? `.${form}` : '');
  const held = new Map<string | undefined, Wanted[]>(
    heldIn(catalog, name, leaves).map((each) => [each.form, each.leaves]),
  );
  for (const { form, value, stale } of edits) {
    const newState = stale ? 'needs_review' : 'translated';
    const parts: Part[] = form ? [{ cases: [['plural', form]], text: value ?? '' }] : splitParts(value ?? '');
    if (value === null) held.delete(form);
    else
      held.set(
        form,
        parts.map((part) => ({ ...part, newState })),
      );
  }
  // What Xcode put there as a stand-in gives way.
  const isMixed = () => held.has(undefined) && held.size > 1;
  for (const form of isMixed() ? [...held.keys()] : []) if (job.expected.get(keyOf(form)) == null) held.delete(form);
  if (!isMixed()) return [...held.values()].flat();
  const message = `${quoted(name)} can have one text or plural forms, but not both. Remove the one to write the other.`;
  for (const { key } of edits) job.refuse(key, message);
  return undefined;
}

/** Removes each old text with all that holds nothing else, and writes the new ones. */
function patchTexts(patch: Patch, at: readonly string[], before: readonly Part[], after: readonly Wanted[]): void {
  const startsOf = (part: Part) => pathOf(part).map((_, end, path) => path.slice(0, end + 1));
  const needed = new Set(after.flatMap(startsOf).map((path) => JSON.stringify(path)));
  for (const part of before) {
    const unneeded = startsOf(part).find((path) => !needed.has(JSON.stringify(path)));
    if (unneeded) setIn(patch, [...at, ...unneeded], null);
  }
  for (const part of after) {
    const { substitution, text, newState } = part;
    if (!newState) continue;
    setIn(patch, [...at, ...pathOf(part), 'state'], newState);
    setIn(patch, [...at, ...pathOf(part), 'value'], text);
    if (!substitution) continue;
    const { name, argNum, formatSpecifier } = substitution;
    setIn(patch, [...at, 'substitutions', name, 'argNum'], argNum ? Number(argNum) : null);
    setIn(patch, [...at, 'substitutions', name, 'formatSpecifier'], formatSpecifier || null);
  }
}

/** What one locale's edits change under a catalog's `strings`. `present` has the locale's entries. */
export function patchFor(catalog: Catalog, present: ReadonlyMap<string, Edit>, job: Job): Patch {
  const { locale } = job.file;
  const isSource = locale === catalog.source;
  const changes = job.edits.filter(({ key, value, stale }) => {
    const now = present.get(key);
    return value !== (now?.value ?? null) || (now?.stale && !stale);
  });
  const placed = changes.flatMap((edit) => {
    const each = place(catalog, job, edit);
    const problem = obstacle(catalog, locale, each);
    if (problem) job.refuse(edit.key, problem);
    return problem ? [] : each;
  });

  const patch: Patch = new Map();
  for (const [name, edits] of groupBy(placed, (edit) => edit.name)) {
    const after = textsAfter(catalog, job, name, edits);
    if (!after) continue;
    const string = catalog.strings.get(name);
    const own = string?.localizations.get(locale);
    const at = [name, 'localizations', `${own?.member.name ?? catalog.spellings.get(locale) ?? locale}`];
    // Xcode drops a string that it did not find in the code, unless it is marked as added by hand.
    if (!string) setIn(patch, [name, 'extractionState'], 'manual');
    if (after.length > 0) patchTexts(patch, at, own?.leaves ?? [], after);
    else {
      const isLast = asCollection(field(string?.member.value, 'localizations')?.value)?.members.length === 1;
      setIn(patch, at.slice(0, isSource ? 1 : isLast ? 2 : 3), null);
    }
  }
  return patch;
}
