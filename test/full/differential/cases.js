import { loadSet } from '../../catalog/messages/corpus-sets.js';
import { corpusPath } from '../../support/corpus.js';
import { mutate, seeded } from './mutate.js';

/** Languages that every library here has plural rules for. */
const LOCALES = /^(?:ar|ca|cs|de|es|fi|fr|he|hu|it|ja|ko|lt|nl|pl|pt-BR|ro|ru|sk|sv|th|tr|uk|zh-CN|zh)$/;

const sets = new Map();
const setOf = (name) => sets.get(name) ?? sets.set(name, loadSet(corpusPath(), name)).get(name);

function pairsIn(name, separator) {
  const joined = (keys, get) => keys.flatMap((key) => get(key) || []).join(separator);
  return setOf(name).chunks.flatMap(({ index, targets }) =>
    index.units.flatMap((unit) => {
      if (!unit.translatable || (unit.kind !== 'single' && !separator) || !/[{%<]/.test(unit.text)) return [];
      const keys = unit.kind === 'single' ? [unit.id] : [...unit.plural.keys.values()];
      const source = unit.entries.map(({ value }) => value).join(separator);
      return targets
        .filter(({ locale }) => LOCALES.test(locale))
        .map(({ locale, values }) => ({ source, locale, text: joined(keys, (key) => values.get(key)) }))
        .filter(({ text }) => text);
    }),
  );
}

const PLACEHOLDER = /%\{(\w+)\}/g;

function respelled({ spell, separator }) {
  return pairsIn('mastodon YAML', separator).flatMap(({ source, text, locale }) => {
    const names = [...new Set([...source.matchAll(PLACEHOLDER)].map(([, name]) => name))];
    const respell = (message) => message.replace(PLACEHOLDER, (_, name) => spell(name, names));
    return names.length > 0 ? { source: respell(source), text: respell(text), locale } : [];
  });
}

/** Up to `count` real translations with placeholders or tags, and as many again with one seeded slip each. */
export function casesFor(library, count, seed) {
  const random = seeded(seed);
  const all = library.spell ? respelled(library) : library.sets.flatMap((name) => pairsIn(name));
  const real = all.filter(() => random.below(all.length) < count);
  const slips = Array.from({ length: count }, () => random.pick(all));
  return [...real, ...slips.map((pair) => ({ ...pair, text: mutate(pair.text, random) }))];
}
