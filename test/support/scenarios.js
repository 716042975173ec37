const many = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`k${index}`, `Text ${index}`]));
const POLISH_FORMS = ['one', 'few', 'many', 'other'];
const polish = (name) => POLISH_FORMS.map((form) => `${name}_${form}`);
const english = (name) => ({ [`${name}_one`]: `{{count}} ${name}`, [`${name}_other`]: `{{count}} ${name}s` });

/** Stands for any value that the provider made. */
export const DRAFTED = 'drafted';
const drafted = (keys) => Object.fromEntries(keys.map((key) => [key, DRAFTED]));

/**
 * What every adapter must make of the same repository. `before` is committed with the config, and `change` after it, as one commit or several.
 * `after` is the Polish file as it is then proposed, or written. The work tree removes nothing and has no backfill
 * cap, so `onFiles` gives its result where that matters.
 */
export const SCENARIOS = [
  {
    name: 'an edited keyless text keeps its translation',
    syntax: 'icu',
    translate: { limit: 0 },
    before: { en: { 'Water the beds': 'Water the beds' }, pl: { 'Water the beds': 'Podlej grządki' } },
    change: { en: { 'Water all the beds.': 'Water all the beds.' } },
    after: { 'Water all the beds.': 'Podlej grządki' },
  },
  {
    name: 'the translation that extract carried to an edited keyless text is stale, and is drafted again',
    syntax: 'icu',
    before: { en: { 'Water the beds': 'Water the beds' }, pl: { 'Water the beds': 'Podlej grządki' } },
    change: { en: { 'Water all the beds.': 'Water all the beds.' }, pl: { 'Water all the beds.': 'Podlej grządki' } },
    after: { 'Water all the beds.': DRAFTED },
  },
  {
    name: 'a new key is drafted, and a translated one is left',
    before: { en: { save: 'Save' }, pl: { save: 'Zapisz' } },
    change: { en: { save: 'Save', open: 'Open' } },
    after: { save: 'Zapisz', open: DRAFTED },
  },
  {
    name: 'two Polish plurals fit a limit of 2, and a third waits',
    translate: { limit: 2 },
    before: { en: { save: 'Save' }, pl: { save: 'Zapisz' } },
    change: { en: { save: 'Save', ...english('file'), ...english('song'), ...english('tree') } },
    after: { save: 'Zapisz', ...drafted([...polish('file'), ...polish('song')]) },
  },
  {
    name: 'a changed source is drafted again, before an older gap',
    translate: { limit: 1, backfill: 0 },
    before: { en: { old: 'Old', save: 'Save' }, pl: { save: 'Zapisz' } },
    change: { en: { old: 'Old', save: 'Save all' } },
    after: { save: DRAFTED },
  },
  {
    name: 'memory costs nothing of the limit',
    translate: { limit: 0 },
    before: { en: { a: 'Water the beds before noon.' }, pl: { a: 'Podlej grządki.' } },
    change: { en: { a: 'Water the beds before noon.', b: 'Water the beds before noon.', c: 'Rest' } },
    after: { a: 'Podlej grządki.', b: 'Podlej grządki.' },
  },
  {
    name: 'a list is drafted whole or not at all',
    translate: { limit: 2 },
    before: { en: { save: 'Save' }, pl: { save: 'Zapisz' } },
    change: { en: { save: 'Save', steps: ['Dig', 'Sow', 'Reap'], zest: 'Zest' } },
    after: { save: 'Zapisz', zest: DRAFTED },
  },
  {
    name: 'in a new list, memory answers what it can and the provider the rest',
    translate: { limit: 1 },
    before: { en: { a: 'Water the beds before noon.' }, pl: { a: 'Podlej grządki.' } },
    change: { en: { a: 'Water the beds before noon.', steps: ['Dig', 'Water the beds before noon.'] } },
    after: { a: 'Podlej grządki.', steps: [DRAFTED, 'Podlej grządki.'] },
  },
  {
    name: 'a renamed key takes its translation along',
    before: { en: { save: 'Save', open: 'Open' }, pl: { save: 'Zapisz', open: 'Otwórz' } },
    change: { en: { save: 'Save', begin: 'Open' } },
    after: { save: 'Zapisz', begin: 'Otwórz' },
  },
  {
    name: 'a renamed namespace keeps apart two keys that have one text',
    before: { en: { old: { door: 'Open', shop: 'Open' } }, pl: { old: { door: 'Otwórz', shop: 'Otwarte' } } },
    change: { en: { new: { shop: 'Open', door: 'Open' } } },
    after: { new: { door: 'Otwórz', shop: 'Otwarte' } },
  },
  {
    name: 'two keys that are translated differently and become one are no rename',
    before: { en: { tool: 'Spade', card: 'Spade' }, pl: { tool: 'Łopata', card: 'Pik' } },
    change: { en: { spade: 'Spade' } },
    after: { spade: DRAFTED },
    onFiles: { tool: 'Łopata', card: 'Pik', spade: DRAFTED },
  },
  {
    name: 'two keys that are translated alike and become one are a rename',
    before: { en: { tool: 'Spade', card: 'Spade' }, pl: { tool: 'Łopata', card: 'Łopata' } },
    change: { en: { spade: 'Spade' } },
    after: { spade: 'Łopata' },
  },
  {
    name: 'a fix that is merged under the old name follows the rename',
    before: { en: { hi: 'Hello' }, pl: { hi: 'Witaj' } },
    change: [{ en: { greet: 'Hello' } }, { pl: { hi: 'Cześć' } }],
    after: { greet: 'Cześć' },
  },
  {
    name: 'so does one that comes after the translation was moved',
    before: { en: { hi: 'Hello' }, pl: { hi: 'Witaj' } },
    change: [{ en: { greet: 'Hello' }, pl: { greet: 'Witaj' } }, { pl: { greet: 'Witaj', hi: 'Cześć' } }],
    after: { greet: 'Cześć' },
  },
  {
    name: 'an old name that was left behind does not undo a fix under the new one',
    before: { en: { hi: 'Hello' }, pl: { hi: 'Witaj' } },
    change: { en: { greet: 'Hello' }, pl: { hi: 'Witaj', greet: 'Cześć' } },
    after: { greet: 'Cześć' },
    onFiles: { hi: 'Witaj', greet: 'Cześć' },
  },
  ...[
    ['loses an item', [['Dig', 'Water']], ['Kop', 'Podlej']],
    ['loses items at both ends', [['Sow']], ['Siej']],
    ['loses an item twice', [['Sow', 'Water'], ['Water']], ['Podlej']],
    ['is reordered', [['Water', 'Dig', 'Sow']], ['Podlej', 'Kop', 'Siej']],
    ['gains an item', [['Plan', 'Dig', 'Sow', 'Water']], [DRAFTED, 'Kop', 'Siej', 'Podlej']],
    [
      'gains several',
      [['Plan', 'Dig', 'Rake', 'Rest', 'Sow', 'Water']],
      [DRAFTED, 'Kop', DRAFTED, DRAFTED, 'Siej', 'Podlej'],
    ],
    [
      'gains an item twice',
      [
        ['Plan', 'Dig', 'Sow', 'Water'],
        ['Wake', 'Plan', 'Dig', 'Sow', 'Water'],
      ],
      [DRAFTED, DRAFTED, 'Kop', 'Siej', 'Podlej'],
    ],
  ].map(([what, lists, steps]) => ({
    name: `translations stay with their items when a list ${what}`,
    before: { en: { steps: ['Dig', 'Sow', 'Water'] }, pl: { steps: ['Kop', 'Siej', 'Podlej'] } },
    change: lists.map((list) => ({ en: { steps: list } })),
    after: { steps },
  })),
  {
    name: 'a list that a person shifted with its source is left as it is',
    before: { en: { steps: ['Dig', 'Sow', 'Water'] }, pl: { steps: ['Kop', 'Siej', 'Podlej'] } },
    change: { en: { steps: ['Sow', 'Water'] }, pl: { steps: ['Siej', 'Polej'] } },
    after: { steps: ['Siej', 'Polej'] },
  },
  {
    name: 'the translation of a vanished key is removed',
    before: { en: { save: 'Save', open: 'Open' }, pl: { save: 'Zapisz', open: 'Otwórz' } },
    change: { en: { save: 'Save' } },
    after: { save: 'Zapisz' },
    onFiles: { save: 'Zapisz', open: 'Otwórz' },
  },
  {
    name: 'a mass removal is held',
    before: { en: many, pl: many },
    change: { en: { k0: 'Text 0' } },
    after: many,
  },
  {
    name: 'backfill caps older gaps, and not new keys',
    translate: { backfill: 1 },
    before: { en: { a: 'Ant', b: 'Bee' }, pl: {} },
    change: { en: { a: 'Ant', b: 'Bee', c: 'Cat' } },
    after: drafted(['a', 'c']),
    onFiles: drafted(['a', 'b', 'c']),
  },
  {
    name: 'a context that only the translation has moves with its key',
    before: {
      en: { invited: '{{name}} is in' },
      pl: { invited: '{{name}} wszedł', invited_female: '{{name}} weszła' },
    },
    change: { en: { joined: '{{name}} is in' } },
    after: { joined: '{{name}} wszedł', joined_female: '{{name}} weszła' },
  },
  {
    name: 'a plural list gets as many items as the language has forms, and a setting gets none',
    before: { en: { save: 'Save' }, pl: { save: 'Zapisz' } },
    change: { en: { save: 'Save', pots: ['%d pot', '%d pots'], short: { month: 'long' } } },
    after: { save: 'Zapisz', pots: [DRAFTED, DRAFTED, DRAFTED] },
  },
];
