import { CATEGORIES, type Category, categoriesOf, type PluralCategory } from '../../plurals/cldr.ts';
import { COUNTS, type PluralRule } from './plural-rules.ts';

/** One CLDR category's place among a file's `msgstr[n]`. */
export interface PoForm {
  category: Category;
  index: number;
  /**
   * `shared`: the file has fewer forms than the language, so this category shows another's text. `spare`: the file has
   * a form that the language can do without, which repeats the main one unless somebody gave it a text of its own.
   */
  role: 'own' | 'shared' | 'spare';
}

export interface PoForms {
  rule: PluralRule;
  /** In CLDR order. */
  all: PoForm[];
  /** The index that most counts choose. */
  main: number;
}

function usualIndex({ category, examples }: PluralCategory, { choose }: PluralRule): number {
  if (category === 'one') return choose(1);
  const indexes = examples.map(choose);
  const votes = (index: number) => indexes.filter((each) => each === index).length;
  return indexes.reduce((best, index) => (votes(index) > votes(best) ? index : best));
}

/** Names a file's forms by what its own `Plural-Forms` chooses, as headers differ from CLDR in order and in number. */
export function formsOf(rule: PluralRule, locale: string): PoForms {
  const categories = categoriesOf(locale) ?? categoriesOf('en') ?? [];
  const needed = categories.filter(({ everyday }) => everyday);
  const indexes = needed.map((form) => usualIndex(form, rule));
  const all = needed.map(({ category }, at): PoForm => {
    const index = indexes[at] ?? 0;
    return { category, index, role: indexes.lastIndexOf(index) === at ? 'own' : 'shared' };
  });
  const rare = categories.filter(({ everyday }) => !everyday).map(({ category }) => category);
  for (let index = 0; index < rule.count; index++) {
    if (indexes.includes(index)) continue;
    const first = COUNTS.find((n) => rule.choose(n) === index);
    const likely = first === undefined ? rare : CATEGORIES.slice(Math.min(first, 4));
    const category = [...likely, ...CATEGORIES.toReversed()].find((name) => !all.some((f) => f.category === name));
    if (category) all.push({ category, index, role: 'spare' });
  }
  all.sort((a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category));
  return { rule, all, main: indexes.at(-1) ?? 0 };
}

/** The text of each category that has one. */
export function textsByForm({ all, main }: PoForms, strings: readonly string[]): Map<Category, string> {
  const texts = new Map<Category, string>();
  for (const { category, index, role } of all) {
    const text = strings[index];
    if (text && (role !== 'spare' || text !== strings[main])) texts.set(category, text);
  }
  return texts;
}
