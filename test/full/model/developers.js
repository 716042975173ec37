import { commit, configured, textAt } from './maintainers.js';
import { formOf, isItem, LOCALES, messageOf, withValue } from './view.js';
import { SHARED_TEXT } from './world.js';

const MOST_KEYS = 18;

/** Changes one chunk's entries in each of these locales. */
function inFiles(base, locales, chunk, change) {
  const files = base.files.filter((file) => file.chunk === chunk && locales.includes(file.locale));
  const changed = ({ path, locale }) =>
    Object.fromEntries(change(Object.entries(base.content(locale, chunk)), locale, path));
  return Object.fromEntries(files.map((file) => [file.path, base.text(file.path, changed(file))]));
}

const moved = (world, base, files, to) =>
  Object.fromEntries(
    files.flatMap((file) => [
      [file.path, null],
      [to(file), textAt(world, base, file.path)],
    ]),
  );
const sourceChunks = (base) => base.files.filter(({ locale }) => locale === 'en').map(({ chunk }) => chunk);

/** A developer changes the source alone, or every locale's file with it. */
const reach = (dice) => (dice.chance(0.7) ? ['en'] : LOCALES);

function someMessage({ base }, dice, isWanted = () => true) {
  const key = dice.pick(Object.keys(base.strings.en).filter(isWanted));
  return key && { key, id: messageOf(key), ...base.places[key] };
}

/** What developers commit. Each step has its weight, and gives a line for the log unless it did not apply. */
export const DEVELOPERS = {
  addKey: [
    7,
    (world, line, dice) => {
      const { base } = line;
      if (Object.keys(base.strings.en).length >= MOST_KEYS) return undefined;
      const [name, chunk] = [`m${dice.serial}r0`, dice.pick(sourceChunks(base))];
      const text = dice.pick([
        SHARED_TEXT,
        `Text ${dice.serial}`,
        `Text ${dice.serial}`,
        `Text ${dice.serial} {{name}}`,
      ]);
      const plural = [
        [`${name}_one`, `{{count}} thing ${dice.serial}`],
        [`${name}_other`, `{{count}} things ${dice.serial}`],
      ];
      const added = dice.chance(0.2) ? plural : [[name, text]];
      if (added[0][1] === SHARED_TEXT) world.twins.add(messageOf(name));
      const changes = inFiles(base, ['en'], chunk, (entries) =>
        entries.toSpliced(dice.below(entries.length + 1), 0, ...added),
      );
      return commit(world, line, changes, `${chunk}.${added.join(' ')}`);
    },
  ],
  reword: [
    5,
    (world, line, dice) => {
      const { key } = someMessage(line, dice, (each) => !isItem(each)) ?? {};
      if (!key) return undefined;
      const text = `Text ${dice.serial}${formOf(key) ? ' {{count}}' : dice.pick(['', ' {{name}}', ' {{file}}'])}`;
      return commit(world, line, withValue(line.base, 'en', key, text), `${key} = ${text}`);
    },
  ],
  removeKey: [
    4,
    (world, line, dice) => {
      const { key, id, chunk } = someMessage(line, dice);
      if (new Set(Object.keys(line.base.content('en', chunk)).map(messageOf)).size < 2) return undefined;
      const locales = reach(dice);
      const changes = inFiles(line.base, locales, chunk, (entries) =>
        entries.filter(([name]) => messageOf(name) !== id),
      );
      return commit(world, line, changes, `${key} from ${locales}`);
    },
  ],
  renameKey: [
    5,
    (world, line, dice) => {
      const [{ key, id, chunk }, locales] = [someMessage(line, dice), reach(dice)];
      const stem = /m\d+r\d+/.exec(key)[0];
      const renamed = ([name, value]) => [
        name.replace(/m\d+r\d+/, (own) => (own === stem ? `${id}r${dice.serial}` : own)),
        value,
      ];
      const changes = inFiles(line.base, locales, chunk, (entries) => entries.map(renamed));
      return commit(world, line, changes, `${key} to ${id}r${dice.serial} in ${locales}`);
    },
  ],
  moveKey: [
    2,
    (world, line, dice) => {
      const { base } = line;
      const { key, id, chunk } = someMessage(line, dice);
      const to = dice.pick(sourceChunks(base).filter((other) => other !== chunk));
      const entries = Object.entries(base.content('en', chunk));
      const own = entries.filter(([name]) => messageOf(name) === id);
      if (!to || own.length === entries.length) return undefined;
      const left = inFiles(base, ['en'], chunk, (all) => all.filter(([name]) => messageOf(name) !== id));
      return commit(
        world,
        line,
        { ...left, ...inFiles(base, ['en'], to, (all) => [...all, ...own]) },
        `${key} to ${to}`,
      );
    },
  ],
  renameNamespace: [
    2,
    (world, line, dice) => {
      const { base } = line;
      const [chunk, locales, to] = [dice.pick(sourceChunks(base)), reach(dice), `part${dice.serial}`];
      const files = base.files.filter((file) => file.chunk === chunk && locales.includes(file.locale));
      const changes = moved(world, base, files, ({ locale }) => base.pathOf(locale, to));
      return commit(world, line, changes, `${chunk} to ${to} in ${locales}`);
    },
  ],
  moveFiles: [
    2,
    (world, line, dice) => {
      const { base } = line;
      const to = `lang${dice.serial}`;
      const files = [{ ...base.config.files[0], path: `${to}/{locale}/{chunk}.json` }];
      const changes = moved(world, base, base.files, ({ path }) => path.replace(base.folder, to));
      return commit(world, line, { ...changes, ...configured(base, { files }) }, `to ${to}`);
    },
  ],
  editList: [
    4,
    (world, line, dice) => {
      const { chunk, name } = someMessage(line, dice, isItem) ?? {};
      if (!name) return undefined;
      const list = line.base.content('en', chunk)[name];
      const at = dice.below(list.length);
      const next = dice.pick([
        list.length < 5 ? list.toSpliced(dice.below(list.length + 1), 0, `Item ${dice.serial}`) : list.slice(1),
        list.length > 2 ? list.toSpliced(at, 1) : [...list, `Item ${dice.serial}`],
        [list[at], ...list.toSpliced(at, 1)],
      ]);
      const changes = inFiles(line.base, ['en'], chunk, (entries) =>
        entries.map((entry) => (entry[0] === name ? [name, next] : entry)),
      );
      return commit(world, line, changes, `${list} to ${next}`);
    },
  ],
  translateInGit: [
    6,
    (world, line, dice) => {
      const [{ key }, locale] = [someMessage(line, dice), dice.pick(['fr', 'pl'])];
      const fitting = dice.valueFor('developer', line.base.strings.en[key]);
      const value =
        dice.chance(0.15) && !isItem(key) ? `${fitting} {{wrong}}` : dice.chance(0.15) ? undefined : fitting;
      return commit(world, line, withValue(line.base, locale, key, value), `${locale} ${key} = ${value}`);
    },
  ],
};
