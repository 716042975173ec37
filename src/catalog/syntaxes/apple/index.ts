import { groupBy } from '../../group.ts';
import { categoriesOf, isCategory, isNeeded, listCategories } from '../../plurals/cldr.ts';
import { APPLE } from '../printf/flavours.ts';
import { printfOf } from '../printf/index.ts';
import { broken, doubtful, type Problem, type Syntax } from '../syntax.ts';
import { inOrder, joinParts, labelOf, type Part, partsFault, splitParts } from './parts.ts';

const printf = printfOf(APPLE);

type AppleMessage = ReturnType<typeof printf.read> & { parts: readonly Part[] };

const REFERENCE = /%(?:(\d{1,3})\$)?#@([^@\n]{1,200})@/g;
/** Xcode lets a placeholder carry a name for its generated symbols, as in `%(count)lld`. */
const SYMBOL_NAME = /(?<=%(?:\d{1,3}\$)?)\(\w{1,80}\)/g;
/** A parameter of an App Intent. */
const PARAMETER = /\$\{\w{1,80}\}/g;
const INFLECTION = /\]\((?:inflect|morphology|agreeWith)[^()]{0,200}\)/;

/** The parts that differ only in their last variation, such as the forms of one plural. */
const siblingsIn = (parts: readonly Part[]) => [
  ...groupBy(
    parts,
    (part) => `${labelOf({ ...part, cases: part.cases.slice(0, -1) })}${part.cases.at(-1)?.[0]}`,
  ).values(),
];

const isPlural = (part: Part | undefined) => part?.cases.at(-1)?.[0] === 'plural';
const formOf = (siblings: readonly Part[], name: string) => siblings.find(({ cases }) => cases.at(-1)?.[1] === name);

function read(text: string, source?: AppleMessage): AppleMessage {
  const parts = splitParts(text);
  const bySubstitution = groupBy(parts, ({ substitution }) => substitution?.name);
  let fault = partsFault(parts);
  const taken = new Map<string, string>();

  /** A reference takes its argument as any placeholder does. */
  const withArguments = (own: string) =>
    own.replace(SYMBOL_NAME, '').replace(REFERENCE, (written, position: string | undefined, name: string) => {
      const substitution = bySubstitution.get(name)?.[0]?.substitution;
      if (!substitution) fault ??= `${written} has no texts. Add lines such as [@${name}=%1$lld plural=other] for it.`;
      const number = substitution?.argNum ?? position;
      return `%${number ? `${number}$` : ''}${substitution?.formatSpecifier || 'd'}`;
    });
  const readOne = (own: string) => printf.read(own, source && own !== source.text ? source : undefined);

  const bodies = (bySubstitution.get(undefined) ?? []).map(({ text: own }) => {
    for (const { index, 0: written, 2: name = '' } of own.includes('#@') ? own.matchAll(REFERENCE) : []) {
      if (taken.has(name) || !bySubstitution.has(name) || taken.size > 50) continue;
      const use = printf.read(withArguments(own.slice(0, index + written.length))).uses.at(-1);
      if (use) taken.set(name, use.argument);
    }
    return readOne(withArguments(own));
  });
  // In a substitution's text, %arg and a placeholder without a number are the substitution's own argument.
  const forms = parts.flatMap(({ substitution, text: own }) => {
    if (!substitution) return [];
    const argument = taken.get(substitution.name) ?? substitution.argNum ?? '1';
    const message = readOne(
      withArguments(own.replaceAll('%arg', `%${argument}$$${substitution.formatSpecifier || 'd'}`)),
    );
    const uses = message.uses.map((use) => (use.isExplicit ? use : { ...use, argument }));
    return { ...message, uses, placeholders: new Map(uses.map((use) => [use.argument, use.written])) };
  });

  const all = [...bodies, ...forms];
  const placeholders = new Map(all.flatMap((message) => [...message.placeholders]));
  for (const [parameter] of text.matchAll(PARAMETER)) placeholders.set(parameter, parameter);
  const shown = new Set(forms.flatMap((form) => [...form.placeholders.keys()]));
  const optional = new Set([...taken.values()].filter((argument) => !shown.has(argument)));
  const prose = all.map((message) => message.prose.replace(PARAMETER, ' ')).join('\n');
  const count = bodies.at(-1)?.count;
  return { text, parts, count, fault, placeholders, optional, prose, uses: all.flatMap(({ uses }) => uses) };
}

function variationProblems({ parts }: AppleMessage, locale: string): Problem[] {
  return siblingsIn(parts).flatMap((siblings): Problem[] => {
    const [first] = siblings;
    if (!first || !isPlural(first)) return [];
    const labelFor = (name: string) => labelOf({ ...first, cases: first.cases.with(-1, ['plural', name]) });
    const stray = siblings.find(({ cases }) => !isCategory(cases.at(-1)?.[1] ?? ''));
    if (stray)
      return [broken('plural', `${labelOf(stray)} is no plural form. Use zero, one, two, few, many or other.`)];
    if (!formOf(siblings, 'other')) return [broken('plural', `There is no line for ${labelFor('other')}. Add it.`)];
    const lacking = categoriesOf(locale)?.filter((form) => isNeeded(form) && !formOf(siblings, form.category)) ?? [];
    if (lacking.length === 0) return [];
    const lines = lacking.map(({ category }) => labelFor(category)).join(', ');
    return [doubtful('plural', `There is no plural form for ${listCategories(lacking)}. Add a line for ${lines}.`)];
  });
}

function withFormsOf(locale: string, siblings: readonly Part[]): readonly Part[] {
  const [other, categories] = [formOf(siblings, 'other'), categoriesOf(locale)];
  if (!other || !isPlural(other) || !categories) return siblings;
  return categories.map(({ category }) => ({ ...other, cases: other.cases.with(-1, ['plural', category]) }));
}

/** Foundation's format strings, with the variations and substitutions of a string catalog. */
export const apple: Syntax<AppleMessage> = {
  special: /[%<$=]/,
  tokens: new RegExp(
    [REFERENCE, /%arg/, /%(?:\d{1,3}\$)?\(\w{1,80}\)[.\d]{0,8}(?:ll?)?[@a-z]/, PARAMETER, INFLECTION, printf.tokens]
      .map(({ source }) => source)
      .join('|'),
    'g',
  ),
  read,

  // SwiftUI writes a call's arguments into its key, and passes them whether or not the source's text shows them.
  supplies: (name, _, { segments }) => printf.read(String(segments[0] ?? '')).placeholders.has(name),

  compare: (source, target, locale, entry) => [
    ...(printf.compare?.(source, target, locale, entry) ?? []),
    ...variationProblems(target, locale),
  ],

  rewrite(text, locale, reword, wrap) {
    const parts = inOrder(siblingsIn(splitParts(text)).flatMap((siblings) => withFormsOf(locale, siblings)));
    return joinParts(
      parts.map((part) => ({ ...part, text: part.substitution ? reword(part.text) : wrap(reword(part.text)) })),
    );
  },

  guide: (locale) =>
    `${printf.guide(locale)} Keep %@, %arg, %#@name@, \${name} and (inflect: true) unchanged. A line that starts with a ` +
    'label such as [device=mac] or [@name=%1$lld plural=one] is one variant of the string: keep the label and the order ' +
    'of the lines, and translate what follows it. Where labels have plural=, write one such line for each of these ' +
    `forms, in this order: ${listCategories(categoriesOf(locale) ?? [{ category: 'other', examples: [] }])}.`,
};
