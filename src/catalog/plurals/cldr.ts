export const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'] as const;
export type Category = (typeof CATEGORIES)[number];

export const isCategory = (text: string): text is Category => (CATEGORIES as readonly string[]).includes(text);

export interface PluralCategory {
  category: Category;
  examples: readonly number[];
  /** Whole numbers below a million select it. False for French `many` and Polish `other`. */
  everyday: boolean;
  /** It means one number, so its text may spell the number out. French `one`, which also takes 0, counts. */
  exact: boolean;
}

const WHOLE = [...Array.from({ length: 26 }, (_, n) => n), 30, 40, 80, 100, 101, 102, 103, 111, 1000];
const RARE = [1_000_000, 2_000_000, 0.5, 1.5, 2.5];
const MAX_EXAMPLES = 5;
const MAX_CACHED = 2000;

/** `Intl` answers for the host's locale when it does not know the one asked for, and rejects `kab-KAB`. */
export function rulesFor(locale: string, type: Intl.PluralRuleType): Intl.PluralRules | undefined {
  for (const tag of [locale.replaceAll('_', '-'), locale.replace(/[-_].*/s, '')]) {
    try {
      if (Intl.PluralRules.supportedLocalesOf(tag).length > 0) return new Intl.PluralRules(tag, { type });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return undefined;
}

/** The form that some whole numbers select. */
export function everydayForm(category: Category, selects: (n: number) => boolean): PluralCategory {
  const whole = WHOLE.filter(selects);
  const exact = whole.length === 1 || whole.every((n) => n <= 1);
  return { category, examples: whole.slice(0, MAX_EXAMPLES), everyday: true, exact };
}

function describe(rules: Intl.PluralRules): PluralCategory[] {
  const used = rules.resolvedOptions().pluralCategories;
  const selected = new Map([...WHOLE, ...RARE].map((n) => [n, rules.select(n)]));
  return CATEGORIES.filter((category) => used.includes(category)).map((category) => {
    const selects = (n: number) => selected.get(n) === category;
    if (WHOLE.some(selects)) return everydayForm(category, selects);
    return { category, examples: RARE.filter(selects), everyday: false, exact: false };
  });
}

const cache = new Map<string, readonly PluralCategory[] | undefined>();

/** A locale's plural categories in CLDR order, or undefined when CLDR has no rules for it. */
export function categoriesOf(
  locale: string,
  type: Intl.PluralRuleType = 'cardinal',
): readonly PluralCategory[] | undefined {
  const id = `${type} ${locale}`;
  if (!cache.has(id)) {
    if (cache.size >= MAX_CACHED) cache.clear();
    const rules = rulesFor(locale, type);
    cache.set(id, rules && describe(rules));
  }
  return cache.get(id);
}

export const everydayCategories = (locale: string) => categoriesOf(locale)?.filter(({ everyday }) => everyday);

/** Whether a translation must have this form. */
export const isNeeded = ({ category, everyday }: PluralCategory) => everyday || category === 'other';

/** Such as `few (2, 3, 4), many (0, 5, 6)`. */
export const listCategories = (categories: readonly Pick<PluralCategory, 'category' | 'examples'>[]) =>
  categories
    .map(({ category, examples }) => (examples.length > 0 ? `${category} (${examples.join(', ')})` : category))
    .join(', ');
