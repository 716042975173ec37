import { CATEGORIES } from '../../../plurals/cldr.ts';
import type { Member } from '../nodes.ts';
import type { Siblings } from './siblings.ts';

const CLDR_FORM = /^(.*[_.=]|)(?:zero|one|two|few|many|other)$/s;
const LEGACY_FORM = /^(.*)_(?:plural|[0-5])$/s;
const LEGACY_SUFFIXES = ['', '_plural', '_0', '_1', '_2', '_3', '_4', '_5'];

/** The names of all the plural forms that a name could be one of, in order. */
function formsOf(name: string): string[] {
  const stem = CLDR_FORM.exec(name)?.[1];
  if (stem !== undefined) return CATEGORIES.map((category) => stem + category);
  const legacy = LEGACY_FORM.exec(name)?.[1];
  return legacy === undefined ? [name] : LEGACY_SUFFIXES.map((suffix) => legacy + suffix);
}

function nearestEarlier(target: Siblings, source: Siblings, from: Member): Member | undefined {
  for (let earlier = source.before(from); earlier; earlier = source.before(earlier)) {
    const member = earlier.merge ? target.merges.at(-1) : target.live(earlier.name);
    if (member) return member;
  }
  return undefined;
}

/** The member that a new one goes after; undefined puts it first. */
export function placeFor(name: string, target: Siblings, source: Siblings | undefined): Member | undefined {
  const forms = formsOf(name);
  const present = (names: string[]) => names.map((form) => target.live(form)).find(Boolean);
  const inSource = source?.named(name);
  const lower = present(forms.slice(0, forms.indexOf(name)).reverse());
  if (lower && !(inSource && source?.named(lower.name))) return lower;
  const higher = present(forms.slice(forms.indexOf(name) + 1));
  if (higher && !inSource) return target.before(higher);

  const model = inSource ?? forms.map((form) => source?.named(form)).find(Boolean);
  if (!source || !model) return target.last();
  let after = nearestEarlier(target, source, model);
  // The forms that only this locale has stay with their group.
  const group = after ? formsOf(String(after.name)) : [];
  for (const form of after && !group.includes(name) ? group.slice(group.indexOf(String(after.name)) + 1) : []) {
    const extra = source.named(form) ? undefined : target.live(form);
    if (extra && target.before(extra) === after) after = extra;
  }
  return after;
}

/** Moves a place on, so that it parts no message from its notes, and the file's own notes stay on top. */
export function pastNotes(place: Member | undefined, target: Siblings, prefix: string): Member | undefined {
  const belongs = (next: Member | undefined, to: Member | undefined) =>
    next && (next.name === prefix + to?.name || (!place && String(next.name).startsWith(prefix + prefix)));
  let after = place;
  while (belongs(target.after(after), after)) after = target.after(after);
  return after;
}
