import type { Config, GlossaryTerm } from '../config/types.ts';
import { damageIn } from '../damage.ts';
import type { FindingCode, MessageFinding, Severity } from '../finding.ts';
import { categoriesOf, listCategories, type PluralCategory } from '../plurals/cldr.ts';
import { SYNTAXES } from '../syntaxes/index.ts';
import { broken, doubtful, type Problem } from '../syntaxes/syntax.ts';
import { compareTexts } from './compare.ts';
import { gapsIn, hasMainForm, heldEndings, sourceTextFor } from './forms.ts';
import { glossaryProblems } from './glossary.ts';
import { meaningOf, type PluralSlot, slotsOf } from './slots.ts';
import { dialectOf, messageOfSource, sourceOf, syntaxOf } from './source.ts';
import type { Conventions, Lookup, PluralKeys, SyntaxName, Unit } from './types.ts';

export type Rules = Pick<Config, 'checks' | 'placeholders'> & { glossary: readonly GlossaryTerm[] };

export const DEFAULT_RULES: Rules = { checks: {}, placeholders: [], glossary: [] };

export const rulesOf = ({ checks, placeholders, translate }: Config): Rules => ({
  checks,
  placeholders,
  glossary: translate.glossary,
});

/** Undefined when the check is off. */
export function severityOf(code: FindingCode, rules: Rules, fallback: Severity): Severity | undefined {
  const severity = rules.checks[code] ?? fallback;
  return severity === 'off' ? undefined : severity;
}

const MOST_PROBLEMS = 50;

function findingsOf(key: string, problems: readonly Problem[], rules: Rules, machine = false): MessageFinding[] {
  const findings: MessageFinding[] = [];
  // Errors go first, so that none is lost where a text has more problems than anyone would read.
  const listed =
    problems.length > MOST_PROBLEMS
      ? problems.toSorted((a, b) => Number(b.weight === 'broken') - Number(a.weight === 'broken'))
      : problems;
  for (const { code, weight, message } of listed) {
    if (findings.length === MOST_PROBLEMS) break;
    const severity = severityOf(code, rules, weight === 'broken' ? 'error' : 'warning');
    if (!severity || findings.some((finding) => finding.message === message)) continue;
    findings.push({ severity: weight === 'note' ? 'warning' : machine ? 'error' : severity, code, key, message });
  }
  return findings;
}

function isPlain(unit: Unit, text: string, value: string): boolean {
  if (unit.learned || unit.delimiters) return false;
  const { special } = unit.library ? dialectOf(unit) : SYNTAXES[unit.syntax];
  return !special.test(text) && !special.test(value) && !damageIn(value);
}

function textProblems(unit: Unit, value: string, locale: string, rules: Rules, form?: PluralCategory): Problem[] {
  const damage = damageIn(value);
  if (damage) return [broken('parse', damage)];
  const text = form ? sourceTextFor(unit, form) : unit.text;
  const problems = isPlain(unit, text, value)
    ? []
    : compareTexts(unit, text, value, { locale, supplied: rules.placeholders, form });
  if (rules.glossary.length === 0) return problems;
  return [...problems, ...glossaryProblems(messageOfSource(unit, text).prose, value, locale, rules.glossary)];
}

function groupProblems(
  unit: Unit,
  plural: PluralKeys,
  locale: string,
  slots: readonly PluralSlot[],
  held: ReadonlySet<string>,
): Problem[] {
  // What a context lacks is taken from the keys without one.
  const gaps = categoriesOf(locale) && !unit.context ? gapsIn(unit, plural, slots, held) : [];
  if (gaps.length === 0) return [];
  const counts = gaps.some(({ everyday }) => everyday) ? listCategories(gaps) : 'other, which only fractions take';
  const message = `There is no plural form for ${counts}. Add ${gaps.map(({ key }) => key).join(', ')}.`;
  return [(hasMainForm(plural, slots, held) ? doubtful : broken)('plural', message)];
}

/**
 * What is wrong with a locale's translation of a unit; nothing when it has no text for it. A group that lacks its main
 * form is both untranslated and an error. With `machine`, what a person is only warned about is an error too.
 */
export function checkUnit(
  unit: Unit,
  locale: string,
  get: Lookup,
  rules: Rules,
  options?: { machine?: boolean },
): MessageFinding[] {
  if (!unit.translatable) return [];
  if (unit.plural) return checkForms(unit, unit.plural, locale, get, rules, options?.machine);
  const value = get(unit.id);
  if (!value || (rules.glossary.length === 0 && isPlain(unit, unit.text, value))) return [];
  const problems = textProblems(unit, value, locale, rules);
  return findingsOf(unit.id, problems, rules, options?.machine);
}

function checkForms(unit: Unit, plural: PluralKeys, locale: string, get: Lookup, rules: Rules, machine?: boolean) {
  const held = heldEndings(unit, plural, get);
  if (held.size === 0) return [];
  const slots = slotsOf(unit, plural, locale, held);
  const findings: MessageFinding[] = [];
  let lastKey = unit.id;
  for (const [ending, key] of plural.keys) {
    const value = get(key);
    if (!value) continue;
    const form = unit.kind === 'single' && key === unit.id ? undefined : meaningOf(ending, slots);
    findings.push(...findingsOf(key, textProblems(unit, value, locale, rules, form), rules, machine));
    lastKey = key;
  }
  const problems = groupProblems(unit, plural, locale, slots, held);
  return [...findings, ...findingsOf(lastKey, problems, rules, machine)];
}

const NAME_THE_LIBRARY = 'If the app takes it as it is, set "library", or "syntax: plain", in localeops.yml.';

/** The source's own faults. */
export function checkSourceUnit(unit: Unit, locale: string, rules: Rules): MessageFinding[] {
  if (!unit.translatable) return [];
  const { special } = dialectOf(unit);
  const findings = unit.entries.flatMap((entry) => {
    const damage = damageIn(entry.value);
    if (damage) return findingsOf(entry.key, [broken('parse', damage)], rules);
    if (!special.test(entry.value)) return [];
    const message = messageOfSource(unit, entry.value);
    // The guess is dropped for such a text, but it may as well be a slip.
    const doubt = unit.isGuess ? dialectOf(unit).read(entry.value).fault : undefined;
    if (doubt) return findingsOf(entry.key, [doubtful('syntax', `${doubt} ${NAME_THE_LIBRARY}`)], rules);
    const problems = message.fault
      ? [broken('syntax', message.fault)]
      : sourceOf(unit).syntax.compare?.(message, message, locale, entry);
    return findingsOf(entry.key, problems ?? [], rules);
  });
  const { plural } = unit;
  if (!plural) return findings;
  const held = heldEndings(unit, plural, (key) => unit.entries.find((entry) => entry.key === key)?.value);
  const problems = groupProblems(unit, plural, locale, slotsOf(unit, plural, locale, held), held);
  return [...findings, ...findingsOf(unit.id, problems, rules)];
}

/** A key that the source lacks has nothing to be compared with, so only its syntax is judged. */
export function checkOrphan(
  key: string,
  value: string,
  name: SyntaxName,
  rules: Rules,
  conventions: Conventions = {},
): MessageFinding[] {
  const syntax = syntaxOf({
    ...conventions,
    syntax: name,
    text: value,
    entries: [{ key, value, segments: [], line: 0 }],
  });
  const fault = damageIn(value) ?? (syntax.special.test(value) ? syntax.read(value).fault : undefined);
  return fault ? findingsOf(key, [broken('syntax', fault)], rules) : [];
}
