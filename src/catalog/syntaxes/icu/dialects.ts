import { categoriesOf } from '../../plurals/cldr.ts';
import { broken, type Problem, type Syntax } from '../syntax.ts';
import { icu } from './index.ts';
import { type IcuMessage, readWithoutTags } from './message.ts';
import { type Dialect, rewriteIcu } from './rewrite.ts';

/** ICU as libraries other than FormatJS read it, with tags as plain HTML. */
export function icuWithoutTags(
  respell: Dialect['respell'] = (text) => text,
  sameAs?: Dialect['sameAs'],
): Syntax<IcuMessage> {
  return {
    ...icu,
    read: (text) => ({ ...readWithoutTags(respell(text)), text }),
    // A copy is compared, since FormatJS's objection to the source's own tags does not hold here.
    compare: (source, target, locale, entry) => icu.compare?.(source, { ...target }, locale, entry) ?? [],
    rewrite: (text, locale, reword, wrap) => wrap(rewriteIcu(text, locale, reword, { respell, sameAs })),
  };
}

/** ICU's own MessageFormat. An apostrophe before a tag quotes nothing there. */
const classicIcu = icuWithoutTags((text) => text.replace(/''|'(?=[<>])/g, (mark) => (mark === "'" ? '’' : mark)));

/** PHP gives each argument one type, and a bare `{n}` is a string where the plural's `n` is a number. */
function mixedTypes({ plurals, bare }: IcuMessage): Problem[] {
  return plurals
    .filter(({ value }) => bare.has(value))
    .map(({ value }) =>
      broken('placeholder', `PHP rejects a bare {${value}} beside its plural. Write # or {${value}, number}.`),
    );
}

export const phpIcu: Syntax<IcuMessage> = {
  ...classicIcu,
  compare: (source, target, locale, entry) => [
    ...mixedTypes(target),
    ...(classicIcu.compare?.(source, target, locale, entry) ?? []),
  ],
};

const QUOTES = /''|'[{}#](?:[^']|'')*'(?!')|'/g;
const CUSTOM_FORMAT =
  /(?<=\{ {0,4}\w{1,80} {0,4}), {0,4}(?!(?:plural|select|selectordinal)\b)\w+(?:,[^{}]{0,200})? {0,4}(?=\})/g;

/** A quotation needs its closing apostrophe, and an app may add formatters of its own. */
export const respellMessageformat = (text: string) =>
  text
    .replace(QUOTES, (mark) => (mark === "'" ? '’' : mark))
    .replace(CUSTOM_FORMAT, (format) => ' '.repeat(format.length));

function foreignBranches({ plurals }: IcuMessage, locale: string): Problem[] {
  return plurals.flatMap(({ value, options, pluralType }) => {
    const known = categoriesOf(locale, pluralType)?.map(({ category }): string => category);
    const foreign = Object.keys(options).find((name) => known && !name.startsWith('=') && !known.includes(name));
    if (!foreign) return [];
    const message = `messageformat rejects the branch "${foreign}" of {${value}} in this language. Use ${known?.join(', ')} or =N.`;
    return broken('plural', message);
  });
}

/** The `messageformat` package, which the ICU plugins of ngx-translate and Transloco compile with. */
export function messageformat(respell = respellMessageformat): Syntax<IcuMessage> {
  const base = icuWithoutTags(respell);
  return {
    ...base,
    compare: (source, target, locale, entry) => [
      ...foreignBranches(target, locale),
      ...(base.compare?.(source, target, locale, entry) ?? []),
    ],
    guide: (locale) => `${base.guide(locale)} Write no branch that the language lacks.`,
  };
}
