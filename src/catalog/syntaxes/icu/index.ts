import type { PluralElement } from '@formatjs/icu-messageformat-parser';
import { categoriesOf, isCategory, isNeeded, listCategories } from '../../plurals/cldr.ts';
import { listTags } from '../markup.ts';
import { broken, doubtful, type Problem, type Syntax } from '../syntax.ts';
import { type IcuMessage, readIcu } from './message.ts';
import { rewriteIcu } from './rewrite.ts';

/** An argument with a type, which no other syntax has. */
export const ICU_ARGUMENT = /(?<!\{)\{\s*\w+\s*,\s*(?:plural|select|selectordinal|number|date|time)\s*[,}]/;

function quotingProblems(source: IcuMessage, target: IcuMessage): Problem[] {
  if (!target.hasQuoting) return [];
  const problems: Problem[] = [];
  const advice = "so it is shown as it is written. Write '' or ’ for the apostrophe.";
  for (const [written, argument = '', tag = ''] of target.prose.matchAll(/\{\s*([^\s{},]+)\s*[,}]|<([\w-]+)>/g)) {
    if (source.prose.includes(written)) continue;
    if (source.placeholders.has(argument)) {
      problems.push(broken('placeholder', `An apostrophe swallows {${argument}}, ${advice}`));
    } else if (source.tags.has(tag)) {
      problems.push(broken('markup', `An apostrophe swallows <${tag}>, ${advice}`));
    }
  }
  return problems;
}

function tagProblems(source: IcuMessage, target: IcuMessage): Problem[] {
  const problems: Problem[] = [];
  const fix = source.tags.size > 0 ? `Use ${listTags(source.tags.keys())}` : 'Remove it';
  for (const tag of target.tags.keys()) {
    if (source.tags.has(tag)) continue;
    problems.push({
      ...broken('markup', `The source has no <${tag}>, so the app cannot render it. ${fix}.`),
      tag,
    });
  }
  for (const [tag, needed] of source.tags) {
    if (!needed || target.tags.has(tag) || target.prose.includes(`<${tag}>`)) continue;
    problems.push(doubtful('markup', `The source's <${tag}> is left out. Put it around the matching words.`));
  }
  return problems;
}

const hasOneBranch = ({ options }: PluralElement) => Object.keys(options).length === 1;

/** A source writes `{n, plural, other {# more}}` for text that is the same for every number. */
const isUniform = (plural: PluralElement, source: IcuMessage) =>
  hasOneBranch(plural) && source.plurals.some((own) => own.value === plural.value && hasOneBranch(own));

function pluralProblems({ value: name, options, offset, pluralType }: PluralElement, locale: string): Problem[] {
  const problems: Problem[] = [];
  for (const selector in options) {
    if (selector.startsWith('=') || isCategory(selector)) continue;
    const fix = 'Name it zero, one, two, few, many, other or =N.';
    problems.push(doubtful('plural', `The branch "${selector}" of {${name}} is never chosen. ${fix}`));
  }
  const gaps = (categoriesOf(locale, pluralType) ?? []).filter(
    (form) =>
      isNeeded(form) &&
      !(form.category in options) &&
      !(form.exact && `=${(form.examples.at(-1) ?? 0) + offset}` in options),
  );
  if (gaps.length > 0) {
    problems.push(doubtful('plural', `{${name}} has no branch for ${listCategories(gaps)}. Add what is lacking.`));
  }
  return problems;
}

const hiddenCounts = (source: IcuMessage, target: IcuMessage): Problem[] =>
  target.plurals
    .filter(({ value }) => source.shown.has(value) && !target.shown.has(value))
    .map(({ value }) => doubtful('placeholder', `The number {${value}} is left out. Put # in the "other" branch.`));

function choiceProblems(source: IcuMessage, target: IcuMessage): Problem[] {
  return [...target.choices].flatMap(([name, choices]) => {
    const known = source.choices.get(name);
    const added = choices.filter((choice) => known && !known.includes(choice));
    // A language may tell more cases apart than the source does; only a swap looks like a translated name.
    if (added.length === 0 || known?.every((choice) => choices.includes(choice))) return [];
    const message = `The source has no choice "${added[0]}" for {${name}}. Keep its names: ${known?.join(', ')}.`;
    return [doubtful('placeholder', message)];
  });
}

const hasStructure = ({ tags, plurals, choices, ownsTags }: IcuMessage) =>
  !ownsTags || tags.size + plurals.length + choices.size > 0;

export const icu: Syntax<IcuMessage> = {
  special: /[{<]/,
  tokens: /\{[^{}]*\}/,

  read: readIcu,

  compare(source, target, locale) {
    if (!hasStructure(source) && !hasStructure(target)) return quotingProblems(source, target);
    const problems = [
      ...quotingProblems(source, target),
      ...tagProblems(source, target),
      ...choiceProblems(source, target),
      ...hiddenCounts(source, target),
      ...target.plurals.flatMap((plural) => (isUniform(plural, source) ? [] : pluralProblems(plural, locale))),
    ];
    if (source === target && !source.ownsTags) {
      const message =
        'FormatJS rejects a tag that has attributes or is not closed. If the app uses it, write <a>…</a> or <br/>.';
      problems.push(doubtful('markup', message));
    }
    return problems;
  },

  rewrite: (text, locale, reword, wrap) => wrap(rewriteIcu(text, locale, reword)),

  guide(locale) {
    const [cardinal, ordinal] = [categoriesOf(locale), categoriesOf(locale, 'ordinal')];
    const branches =
      cardinal && ordinal
        ? `Give each plural these branches: ${listCategories(cardinal.filter(isNeeded))}. ` +
          `Give each selectordinal these: ${listCategories(ordinal.filter(isNeeded))}.`
        : 'Give each plural the branches that the source has.';
    return (
      'ICU MessageFormat. Never translate argument names, the words plural, select, selectordinal, number, date and ' +
      'time, or the names of branches: translate only the text inside each branch. # stands for the number. Keep ' +
      `branches such as =0, and always keep other. ${branches} Keep <tags> under the same names, and close each. ` +
      "An ASCII apostrophe before {, }, < or # starts a quotation: write ’ or '' there."
    );
  },
};
