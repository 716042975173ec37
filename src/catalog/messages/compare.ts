import type { PluralCategory } from './cldr.ts';
import { broken, type Problem } from './dialect.ts';
import { dialectOf } from './dialects.ts';
import { markupProblems } from './markup.ts';
import { placeholderProblems } from './placeholders.ts';
import { sourceForm } from './slots.ts';
import { messageOfSource } from './source.ts';
import type { Unit } from './types.ts';

const isCount = (name: string) => name.toLowerCase() === 'count';

/** What is wrong with `value` as a translation of `text`, which is one of the unit's source texts. */
export function compareTexts(
  unit: Unit,
  text: string,
  value: string,
  locale: string,
  form?: PluralCategory,
): Problem[] {
  const dialect = dialectOf(unit);
  const [entry] = unit.entries;
  if (!entry || (!dialect.special.test(value) && !dialect.special.test(text))) return [];

  const source = messageOfSource(unit, text);
  const forms = unit.entries.map((each) => messageOfSource(unit, each.value));
  const target = dialect.read(value, source);
  // A source that cannot be read says nothing sure about its translations, and is reported itself.
  if (forms.some(({ fault }) => fault)) {
    return target.fault ? [{ code: 'syntax', weight: 'note', message: target.fault }] : [];
  }
  if (target.fault) return [broken('syntax', target.fault)];

  const singular = form?.exact ? sourceForm(unit, 'one') : undefined;
  const problems = placeholderProblems(target, {
    source,
    isPassed: (name) =>
      forms.some(({ placeholders }) => placeholders.has(name)) ||
      (unit.kind !== 'single' && name === (unit.syntax === 'hugo' ? 'Count' : 'count')) ||
      dialect.supplies?.(name, source, entry) === true,
    isSpare: (name) =>
      form?.exact === true &&
      (isCount(name) || (singular !== undefined && !messageOfSource(unit, singular.value).placeholders.has(name))),
  });
  if (!source.ownsTags) {
    const allForms = forms.map(({ prose }) => prose).join('\n');
    problems.push(...markupProblems(source.prose, allForms, target.prose, unit.syntax === 'i18next'));
  }
  return [...problems, ...(dialect.compare?.(source, target, locale, entry) ?? [])];
}
