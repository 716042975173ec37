import { everydayCategories, rulesFor } from '../../plurals/cldr.ts';
import { type Choice, compileChoice } from './expression.ts';

/** A `Plural-Forms` header. */
export interface PluralRule {
  count: number;
  choose: Choice;
  header: string;
}

const MOST_FORMS = 10;
export const COUNTS = [...Array.from({ length: 201 }, (_, n) => n), 1000, 1001, 20_000];

/** Undefined for a header that gettext would reject. */
export function parseRule(header: string): PluralRule | undefined {
  const count = Number(/nplurals\s*=\s*(\d+)/.exec(header)?.[1]);
  const choose = compileChoice(/\bplural\s*=([^;]*)/.exec(header)?.[1] ?? '');
  const isSound = count <= MOST_FORMS && choose && COUNTS.every((n) => choose(n) >= 0 && choose(n) < count);
  return isSound ? { count, choose, header } : undefined;
}

const FEW = 'n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20)';

/** The ways in which languages count whole numbers, each as the tests for its forms but the last. */
const FAMILIES: string[][] = [
  ['n%10==1 && n%100!=11'],
  ['n%10!=4 && n%10!=6 && n%10!=9'],
  ['n<=1 || (n>=11 && n<=99)'],
  ['n%10==1 && n%100!=11', FEW],
  ['n==1', FEW],
  ['n==1', 'n>=2 && n<=4'],
  ['n==1', 'n==2'],
  ['n==0', 'n==1'],
  ['n<=1', 'n<=10'],
  ['n==1', 'n==0 || (n%100>0 && n%100<20)'],
  ['n%10==1 && n%100!=11', 'n%10>=2 && (n%100<10 || n%100>=20)'],
  ['n%10==0 || (n%100>=11 && n%100<=19)', 'n%10==1'],
  ['n%100==1', 'n%100==2', 'n%100==3 || n%100==4'],
  ['n==1 || n==11', 'n==2 || n==12', 'n>2 && n<20'],
  ['n%10==1', 'n%10==2', 'n%20==0'],
  [
    'n%10==1 && n%100!=11 && n%100!=71 && n%100!=91',
    'n%10==2 && n%100!=12 && n%100!=72 && n%100!=92',
    '(n%10==3 || n%10==4 || n%10==9) && n%100/10!=1 && n%100/10!=7 && n%100/10!=9',
  ],
  ['n==1', 'n==2', 'n>=3 && n<=6', 'n>=7 && n<=10'],
  ['n==1', 'n==2', 'n==0 || (n%100>=3 && n%100<=10)', 'n%100>=11 && n%100<=19'],
  ['n==0', 'n==1', 'n==2', 'n%100>=3 && n%100<=10', 'n%100>=11'],
  ['n==0', 'n==1', 'n==2', 'n==3', 'n==6'],
];

/** What gettext assumes of a file with no header. */
export const DEFAULT_HEADER = 'nplurals=2; plural=(n != 1);';

const HEADERS = [
  DEFAULT_HEADER,
  'nplurals=1; plural=0;',
  'nplurals=2; plural=(n > 1);',
  ...FAMILIES.map((tests) => {
    const chain = tests.map((test, at) => `${test} ? ${at} : `).join('');
    return `nplurals=${tests.length + 1}; plural=(${chain}${tests.length});`;
  }),
];

/** The header that chooses as CLDR does for a locale. Undefined where CLDR has no rules, or none of ours agrees. */
export function headerFor(locale: string): string | undefined {
  const [rules, forms] = [rulesFor(locale, 'cardinal'), everydayCategories(locale)];
  if (!rules || !forms) return undefined;
  const wanted = COUNTS.map((n) => forms.findIndex(({ category }) => category === rules.select(n)));
  return HEADERS.find((header) => {
    const rule = parseRule(header);
    return rule?.count === forms.length && COUNTS.every((n, at) => rule.choose(n) === wanted[at]);
  });
}
