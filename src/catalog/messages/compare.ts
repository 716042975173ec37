import type { PluralCategory } from './cldr.ts';
import { broken, type Problem } from './dialect.ts';
import { markupProblems, readMarkup } from './markup.ts';
import { placeholderProblems } from './placeholders.ts';
import { sourceForm } from './slots.ts';
import { messageOfSource, sourceOf } from './source.ts';
import type { Unit } from './types.ts';

const countName = ({ syntax }: Unit) => (syntax === 'hugo' ? 'Count' : 'count');

/** A form that means one number may leave out the count, under whatever name the source's singular does. */
function isSpelledOut(unit: Unit, name: string): boolean {
  const singular = sourceForm(unit, 'one');
  return name === countName(unit) || (!!singular && !messageOfSource(unit, singular.value).placeholders.has(name));
}

/** The config names `appName`; a message may have `appName.short`, `{{ appName }}` or `$APPNAME$`. */
function isSupplied(name: string, supplied: readonly string[]): boolean {
  const plain = name.replace(/^\{\{ *| *\}\}$/g, '');
  return supplied.some((given) => plain === given || plain === given.toLowerCase() || plain.startsWith(`${given}.`));
}

interface Setting {
  locale: string;
  /** The names that the config says the app always supplies. */
  supplied: readonly string[];
  form?: PluralCategory;
}

/** What is wrong with `value` as a translation of `text`, which is one of the unit's source texts. */
export function compareTexts(unit: Unit, text: string, value: string, { locale, supplied, form }: Setting): Problem[] {
  const { dialect, texts, isBroken, names, markup } = sourceOf(unit);
  const [entry, own] = [unit.entries[0], texts.get(text)];
  if (!entry || !own) return [];

  const source = own.message;
  const target = dialect.read(value, source);
  // A source that cannot be read says nothing sure about its translations, and is reported itself.
  if (isBroken) return target.fault ? [{ code: 'syntax', weight: 'note', message: target.fault }] : [];
  if (target.fault) return [broken('syntax', target.fault)];

  const problems = placeholderProblems(target, {
    source,
    isPassed: (name) =>
      names.has(name) ||
      isSupplied(name, supplied) ||
      (unit.kind !== 'single' && name === countName(unit)) ||
      dialect.supplies?.(name, source, entry) === true,
    isSpare: (name) => form?.exact === true && isSpelledOut(unit, name),
  });
  if (!source.ownsTags && (text.includes('<') || value.includes('<'))) {
    problems.push(...markupProblems(own.markup, markup, readMarkup(target.prose), unit.syntax === 'i18next'));
  }
  if (dialect.compare) problems.push(...dialect.compare(source, target, locale, entry));
  return problems.filter(({ tag }) => tag === undefined || !supplied.includes(tag));
}
