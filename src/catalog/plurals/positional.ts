import { type PositionalLibrary, positionRule } from '../../../sdk/src/format/positions.ts';
import { categoriesOf, everydayForm, type PluralCategory } from './cldr.ts';

/** The forms that a library chooses among by position, in order. Undefined when neither it nor CLDR knows the locale. */
export function positionalForms(library: PositionalLibrary, locale: string): readonly PluralCategory[] | undefined {
  const cldr = categoriesOf(locale);
  const rule = positionRule(library, locale, cldr !== undefined);
  if (!rule) return cldr?.filter(({ everyday }) => everyday);
  return rule.forms.map((category, position) => everydayForm(category, (n) => rule.select(n) === position));
}
