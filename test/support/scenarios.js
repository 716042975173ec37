const many = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`k${index}`, `Text ${index}`]));
const POLISH_FORMS = ['one', 'few', 'many', 'other'];
const polish = (name) => POLISH_FORMS.map((form) => `${name}_${form}`);
const english = (name) => ({ [`${name}_one`]: `{{count}} ${name}`, [`${name}_other`]: `{{count}} ${name}s` });

/** Stands for any value that the provider made. */
export const DRAFTED = 'drafted';
const drafted = (keys) => Object.fromEntries(keys.map((key) => [key, DRAFTED]));

/**
 * What every adapter must make of the same repository. `before` is committed with the config, and `change` after it.
 * `after` is the Polish file as it is then proposed, or written. The work tree removes nothing and has no backfill
 * cap, so `onFiles` gives its result where that matters.
 */
export const SCENARIOS = [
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
];
