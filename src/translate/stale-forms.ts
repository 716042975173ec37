import type { Segment } from '../catalog/formats/types.ts';
import { formsFor, heldEndings, likeSegment, sourceTextFor } from '../catalog/messages/forms.ts';
import { meaningOf, slotsOf } from '../catalog/messages/slots.ts';
import type { Form, PluralKeys, Unit } from '../catalog/messages/types.ts';
import type { Values } from './types.ts';

/** The place of any of a unit's keys, worked out from the place of its id. */
export function segmentsOf(unit: Unit, key: string): Segment[] {
  const segments = unit.entries.find((entry) => entry.key === unit.id)?.segments ?? [];
  if (unit.plural?.style === 'map' && key.startsWith(`${unit.id}.`))
    return [...segments, key.slice(unit.id.length + 1)];
  if (key === unit.id) return [...segments];
  const name = key.slice(unit.id.length - String(segments.at(-1)).length);
  return name ? [...segments.slice(0, -1), likeSegment(name, segments.at(-1))] : segments.slice(0, -1);
}

function heldForms(unit: Unit, plural: PluralKeys, locale: string, current: Values): Form[] {
  const held = heldEndings(unit, plural, (key) => current.get(key));
  const slots = slotsOf(unit, plural, locale, held);
  return [...plural.keys].flatMap(([ending, key]) => {
    if (!current.has(key)) return [];
    const meaning = meaningOf(ending, slots);
    const { category, examples } = meaning;
    return {
      key,
      segments: segmentsOf(unit, key),
      source: sourceTextFor(unit, meaning),
      plural: { category, examples },
    };
  });
}

/** A fresh translation's forms, and any that the translator added, which would otherwise keep the old meaning. */
export function staleForms(unit: Unit, locale: string, current: Values): Form[] {
  const { plural } = unit;
  const fresh = formsFor(unit, locale, plural && heldEndings(unit, plural, (key) => current.get(key)));
  if (!plural) return fresh;
  const added = heldForms(unit, plural, locale, current).filter(({ key }) => !fresh.some((form) => form.key === key));
  if (added.length === 0) return fresh;
  // The locale split a single message into forms, or has one text where a map of forms would go.
  const isRearranged = unit.kind === 'single' || (plural.style === 'map' && current.has(plural.base));
  return [...fresh.filter(({ key }) => !isRearranged || current.has(key)), ...added];
}
