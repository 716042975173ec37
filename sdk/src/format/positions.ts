// The plural rules of libraries that choose a form by its position. They are older than CLDR's present ones. The
// service checks and drafts by this same file, so it must import nothing.

type Category = Intl.LDMLPluralRule;

interface Rule {
  /** The CLDR category that is nearest in meaning to each position. */
  forms: readonly Category[];
  select(count: number): number;
}

const CATEGORIES: readonly Category[] = ['zero', 'one', 'two', 'few', 'many', 'other'];

/** The position of the first list that holds the count, or else the position after the lists. */
const among =
  (...lists: number[][]) =>
  (count: number) => {
    const at = lists.findIndex((counts) => counts.includes(count));
    return at < 0 ? lists.length : at;
  };
const endsInOne = (n: number) => n % 10 === 1 && n % 100 !== 11;

const SINGLE: Rule = { forms: ['other'], select: () => 0 };
const PAIR: Rule = { forms: ['one', 'other'], select: among([1]) };
const MALTESE: Rule = {
  forms: ['one', 'few', 'many', 'other'],
  select: (n) => (n === 1 ? 0 : n === 0 || (n % 100 > 1 && n % 100 < 11) ? 1 : n % 100 > 10 && n % 100 < 20 ? 2 : 3),
};

interface Table {
  /** Languages, and their rule. `cldr` stands for the forms that CLDR gives whole numbers. */
  languages: [string, Rule | 'cldr'][];
  otherwise: Rule | 'cldr';
}

const TABLES = {
  /** Before version 21. */
  i18next: {
    languages: [
      ['fa ka ky ug', SINGLE],
      ['br se', PAIR],
      ['cy', { forms: ['one', 'two', 'other', 'many'], select: (n) => (n === 8 || n === 11 ? 3 : among([1], [2])(n)) }],
      [
        'he',
        {
          forms: ['one', 'two', 'many', 'other'],
          select: (n) => (n > 10 && n % 10 === 0 ? 2 : among([1], [2], [])(n)),
        },
      ],
      ['kw', { forms: ['one', 'two', 'few', 'other'], select: among([1], [2], [3]) }],
      ['lv', { forms: ['one', 'other', 'zero'], select: (n) => (endsInOne(n) ? 0 : n === 0 ? 2 : 1) }],
      ['mt', MALTESE],
      ['sl', { forms: ['other', 'one', 'two', 'few'], select: (n) => (among([1], [2], [3, 4])(n % 100) + 1) % 4 }],
    ],
    otherwise: 'cldr',
  },
  symfony: {
    languages: [
      ['bh gun he nah oc', PAIR],
      ['cy', { forms: ['one', 'two', 'many', 'other'], select: among([1], [2], [8, 11]) }],
      ['ga', { forms: ['one', 'two', 'other'], select: among([1], [2]) }],
      ['lv', { forms: ['zero', 'one', 'other'], select: (n) => (n === 0 ? 0 : endsInOne(n) ? 1 : 2) }],
      ['mt', MALTESE],
      [
        'af am ar be bg bn bs ca cs da de el en eo es et eu fa fi fil fo fr fur fy gl gu ha hi hr hu hy is it ku lb ln ' +
          'lt mg mk ml mn mr nb ne nl nn no nso om or pa pap pl ps pt ro ru sh sk sl so sq sr sv sw ta te ti tk uk ur wa zu',
        'cldr',
      ],
    ],
    // For any other language, Turkish among them, Symfony always takes the first branch.
    otherwise: SINGLE,
  },
  polyglot: {
    languages: [
      ['id ja ko lo ms th zh', SINGLE],
      ['ar bs cs fr hr is lt mk pl ro ru sk sl sr uk', 'cldr'],
    ],
    // For a language that it does not list, Polyglot takes the English rule.
    otherwise: PAIR,
  },
} satisfies Record<string, Table>;

export type PositionalLibrary = keyof typeof TABLES;

/** Undefined where the library follows CLDR, or where `isKnown` is false and the library does not name the language. */
export function positionRule(library: PositionalLibrary, locale: string, isKnown = true): Rule | undefined {
  const { languages, otherwise }: Table = TABLES[library];
  const language = locale.replace(/[-_].*/s, '');
  const rule = languages.find(([names]) => names.split(' ').includes(language))?.[1] ?? (isKnown ? otherwise : 'cldr');
  return rule === 'cldr' ? undefined : rule;
}

/** The position of the form that the library takes for a count. */
export function positionOf(library: PositionalLibrary, locale: string, count: number): number {
  const rule = positionRule(library, locale);
  return rule ? rule.select(count) : cldrPosition(locale, count);
}

/** A count's position among the forms that CLDR gives whole numbers. */
export function cldrPosition(locale: string, count: number): number {
  const rules = new Intl.PluralRules(locale);
  const used = new Set(Array.from({ length: 26 }, (_, n) => rules.select(n))).add(rules.select(100));
  const forms = CATEGORIES.filter((category) => used.has(category));
  const at = forms.indexOf(rules.select(count));
  return at < 0 ? forms.length - 1 : at;
}
