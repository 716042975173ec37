import { libraryOf } from '../libraries/index.ts';
import type { PluralCategory } from '../plurals/cldr.ts';
import { markupProblems, readMarkup } from '../syntaxes/markup.ts';
import { broken, type Problem } from '../syntaxes/syntax.ts';
import { placeholderProblems } from './placeholders.ts';
import { sourceForm } from './slots.ts';
import { messageOfSource, sourceOf } from './source.ts';
import type { Unit } from './types.ts';

const countName = (unit: Unit) => libraryOf(unit).countName ?? 'count';

/** Whether a form for exactly one number may leave this value out: it is the count, or the source's singular lacks it. */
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
  const { syntax, texts, isBroken, names, markup } = sourceOf(unit);
  const [entry, own] = [unit.entries[0], texts.get(text)];
  if (!entry || !own) return [];

  const source = own.message;
  const target = syntax.read(value, source);
  // A broken source is reported by itself, and is no ground for calling its translations errors.
  if (isBroken) return target.fault ? [{ code: 'syntax', weight: 'note', message: target.fault }] : [];
  if (target.fault) return [broken('syntax', target.fault)];

  const { keys, tagsAreComponents = false } = libraryOf(unit);
  const problems = placeholderProblems(target, {
    source,
    isPassed: (name) =>
      names.has(name) ||
      isSupplied(name, supplied) ||
      (unit.kind !== 'single' && name === countName(unit)) ||
      keys?.supplied?.some(([pattern, given]) => given.includes(name) && pattern.test(entry.key)) ||
      syntax.supplies?.(name, source, entry) === true,
    isSpare: (name) => form?.exact === true && isSpelledOut(unit, name),
  });
  if (!source.ownsTags && (text.includes('<') || value.includes('<'))) {
    problems.push(...markupProblems(own.markup, markup, readMarkup(target.prose), tagsAreComponents));
  }
  if (syntax.compare) problems.push(...syntax.compare(source, target, locale, entry));
  return problems.filter(({ tag }) => tag === undefined || !supplied.includes(tag));
}
