import type { Config } from '../../catalog/config/types.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import { groupBy } from '../../catalog/group.ts';
import { formsFor } from '../../catalog/messages/forms.ts';
import { arrayOf } from '../../translate/arrays.ts';
import type { NeedGroup, Translation } from './types.ts';

/** A list is written whole, so its items that are never translated, such as an icon's name, are copied from the source. */
export function withCopiedItems<Place>(
  groups: NeedGroup<Place>[],
  translations: readonly Translation<Place>[],
  { ignore }: Pick<Config, 'ignore'>,
): NeedGroup<Place>[] {
  const listOf = ([need]: NeedGroup<Place>) => need && arrayOf(need.gap.unit);
  if (!groups.some(listOf)) return groups;
  const isIgnored = keyMatcher(ignore);
  const fixed = translations.filter(
    ({ unit, get, pending }) =>
      !pending &&
      (!unit.translatable || unit.entries.some(({ key }) => isIgnored(key))) &&
      unit.entries.every(({ key, value }) => value !== '' && !get(key)),
  );
  const byList = groupBy(fixed, ({ unit }) => arrayOf(unit));
  return groups.map((group) => {
    const list = listOf(group);
    const copies = ((list && byList.get(list)) || []).map(({ unit, locale, place }) => {
      const forms = formsFor(unit, locale);
      const recalled = new Map(forms.map(({ key, source }) => [key, source]));
      return {
        gap: { unit, forms, current: new Map() },
        locale,
        place,
        recalled,
        isBackfill: group[0]?.isBackfill ?? true,
      };
    });
    return [...group, ...copies];
  });
}
