import { libraryOf } from '../libraries/index.ts';
import { oncePer } from '../once.ts';
import type { PluralCategory } from '../plurals/cldr.ts';
import { markupProblems, readMarkup } from '../syntaxes/markup.ts';
import { broken, doubtful, type Message, type Problem } from '../syntaxes/syntax.ts';
import { placeholderProblems } from './placeholders.ts';
import { sourceForm } from './slots.ts';
import { messageOfSource, sourceOf } from './source.ts';
import { hasToken } from './tokens.ts';
import type { Unit } from './types.ts';

const countName = (unit: Unit) => libraryOf(unit).countName ?? 'count';

/** Whether a form for exactly one number may leave this value out: it is the count, or the source's singular lacks it. */
function isSpelledOut(unit: Unit, name: string): boolean {
  const singular = sourceForm(unit, 'one');
  const other = sourceForm(unit, 'other');
  if (other && messageOfSource(unit, other.value).count === name) return true;
  const isCount = countName(unit) === '*' ? sourceOf(unit).names.size === 1 : name === countName(unit);
  return isCount || (!!singular && !messageOfSource(unit, singular.value).placeholders.has(name));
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

const MOST_REMEMBERED = 8;

/** Most translations of a message have the same placeholders and tags, so these are compared once for all of them. */
function problemsBySyntax(unit: Unit, text: string, value: string, setting: Setting): Problem[] {
  const { syntax, texts, passed } = sourceOf(unit);
  const source = texts.get(text)?.message;
  if (!source) return [];
  const target = syntax.read(value, source);
  const isUsual = target.isShared && !setting.form && !unit.learned && text === unit.text;
  if (isUsual && passed.includes(target)) return [];
  const problems = compareMessages(unit, text, value, target, setting);
  // What passes with no supplied names passes with any.
  const passesAlways = isUsual && problems.length === 0 && setting.supplied.length === 0;
  if (passesAlways && passed.length < MOST_REMEMBERED) passed.push(target);
  return problems;
}

function compareMessages(unit: Unit, text: string, value: string, target: Message, setting: Setting): Problem[] {
  const { locale, supplied, form } = setting;
  const { syntax, texts, isBroken, names, markup } = sourceOf(unit);
  const entry = unit.entries[0];
  const own = texts.get(text);
  if (!entry || !own) return [];

  const source = own.message;
  // A broken source is reported by itself, and is no ground for calling its translations errors.
  if (isBroken) return target.fault ? [{ code: 'syntax', weight: 'note', message: target.fault }] : [];
  if (target.fault) return [broken('syntax', target.fault)];

  const { keys, tagsAreComponents = false } = libraryOf(unit);
  const isSpare = (name: string) => form?.exact === true && isSpelledOut(unit, name);
  const problems = placeholderProblems(target, {
    source,
    isPassed: (name) =>
      names.has(name) ||
      isSupplied(name, supplied) ||
      (unit.kind !== 'single' && name === countName(unit)) ||
      keys?.supplied?.some(([pattern, given]) => given.includes(name) && pattern.test(entry.key)) ||
      syntax.supplies?.(name, source, entry, unit.namesInFile) === true,
    isSpare,
  });
  if (!source.ownsTags && (text.includes('<') || value.includes('<'))) {
    // The parser of `<Trans>` takes `</ 0>` for `</0>`.
    const found = readMarkup(tagsAreComponents ? target.prose.replace(/<\/ +/g, '</') : target.prose);
    problems.push(...markupProblems(own.markup, markup, found, tagsAreComponents));
  }
  if (syntax.compare) problems.push(...syntax.compare(source, target, locale, entry));
  for (const token of unit.learned ?? []) {
    const isSpelled = form?.exact && !hasToken(sourceForm(unit, 'one')?.value ?? text, token);
    if (!hasToken(text, token) || hasToken(value, token) || isSpelled) continue;
    problems.push(
      doubtful('placeholder', `The source's ${token} is left out, and other translations keep it. Copy it unchanged.`),
    );
  }
  return problems.filter(({ tag, isAboutOmission }) =>
    isAboutOmission ? ![...source.placeholders.keys()].every(isSpare) : tag === undefined || !supplied.includes(tag),
  );
}

const asPlain = oncePer((unit: Unit): Unit => ({ ...unit, syntax: 'plain', isGuess: false }));
const isError = ({ weight }: Problem) => weight === 'broken';

/** What is wrong with `value` as a translation of `text`, which is one of the unit's source texts. */
export function compareTexts(unit: Unit, text: string, value: string, setting: Setting): Problem[] {
  const problems = problemsBySyntax(unit, text, value, setting);
  if (!unit.isGuess || !problems.some(isError) || problemsBySyntax(asPlain(unit), text, value, setting).some(isError)) {
    return problems;
  }
  // A name with no value fails in every library. The rest fails only if the guess is right.
  return problems.map((problem) =>
    isError(problem) && !problem.isAboutUnknownName ? { ...problem, weight: 'doubtful' } : problem,
  );
}
