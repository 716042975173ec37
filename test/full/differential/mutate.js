/** A small seeded generator, so that a failure can be run again. */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const SIGNS = [..."{}%$@:|'<>#,. ", 'x', 'é'];

/** One slip of the kind that translators make: a character lost, doubled or added, mostly near a placeholder. */
export function mutate(text, { below, pick }) {
  const characters = [...text];
  const signs = characters.flatMap((character, at) => (/[{}%$@:|<>]/.test(character) ? at : []));
  const at = Math.min(
    signs.length > 0 && below(5) > 0 ? pick(signs) + below(3) : below(characters.length),
    characters.length - 1,
  );
  const own = characters[at];
  characters[at] = pick(['', own + own, pick(SIGNS) + own, pick(SIGNS) + own]);
  return characters.join('');
}
