/**
 * Random locale files in odd styles. A file is a list of lines, each saying which keys may disturb it: `own` if any of
 * them is edited, `within` only if all of them are removed.
 */

const PIECES = [
  ...['Sow', 'rake', ' ', '  ', '\n', '\n\n', '\t', '\r', ': ', ' #', '#', '- ', '? ', "'", '"', '\\', '/', ',', '.'],
  ...['{{n}}', '%{n}', '[a]', '*x', '&y', '!z', '|', '>', '@', '`', 'é', '日本', '🌱', '\u00a0', '\u2028', '\u0085'],
  ...['\ufeff', '\u007f', '\u001b', 'no', 'On', 'y', '~', 'null', '12', '0x1F', '1e3', '1_000', '12:30', '2024-02-03'],
  ...['---', '...', '<<', '=', ':sym', '.inf', '//', '/*', '$&'],
];
const ODD_NAMES = [
  '__proto__',
  'constructor',
  '7',
  '404',
  'no',
  'true',
  'a b',
  'x: y',
  '#',
  'é',
  '<<<',
  '-',
  'one',
  "'",
];

export function dice(seed) {
  let state = seed;
  const roll = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    const more = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(roll() * limit);
  const pick = (choices) => choices[below(choices.length)];
  const text = () => Array.from({ length: 1 + below(4) }, () => pick(PIECES)).join('');
  return { below, pick, text, chance: (odds) => roll() < odds };
}

/** Nested `[name, value]` pairs, where a leaf is `true` for a string, or a number. */
export function outline(random, depth = 0) {
  const names = Array.from({ length: 1 + random.below(5) }, (_, at) =>
    random.chance(0.25) ? random.pick(ODD_NAMES) : `k${depth}${99 - at}`,
  );
  const value = () => (depth < 2 && random.chance(0.35) ? outline(random, depth + 1) : random.chance(0.92) || 42);
  return [...new Set(names)].map((name) => [name, value()]);
}

export const thinned = (random, pairs) =>
  pairs
    .map(([name, value]) => [name, Array.isArray(value) ? thinned(random, value) : value])
    .filter(([, value]) => value.length !== 0 && random.chance(0.7));

export const keysOf = (pairs, stem = '') =>
  pairs.flatMap(([name, value]) => {
    if (Array.isArray(value)) return keysOf(value, `${stem}${name}.`);
    return value === true ? [stem + name] : [];
  });

const oneLine = (pairs, key, text, comma) =>
  `{${pairs.map(([name, value]) => `${key(name)}: ${Array.isArray(value) ? oneLine(value, key, text, comma) : value === true ? text() : value}`).join(comma)}}`;

export function jsonLines(random, pairs) {
  const unit = random.pick(['  ', '    ', '\t', '']);
  const [comments, trailing] = [random.chance(0.4), random.chance(0.2)];
  const text = () => random.pick(['"Dig"', '"\\u00e9t\\u00e9"', '"a\\/b"', '""', '"// no comment"']);
  const write = (members, stem, indent) =>
    members.flatMap(([name, value], at) => {
      const key = stem + name;
      const head = `${indent}${JSON.stringify(name)}${random.pick([': ', ': ', ' : '])}`;
      const comment = comments && random.chance(0.2) ? random.pick([' // note', ' /* a, b */']) : '';
      const tail = (at < members.length - 1 || trailing ? ',' : '') + comment;
      const above = comments && random.chance(0.2) ? [{ text: `${indent}// about "it",`, within: stem }] : [];
      if (random.chance(0.1)) above.unshift({ text: '', within: stem });
      if (!Array.isArray(value)) return [...above, { text: head + (value === true ? text() : value) + tail, own: key }];
      if (random.chance(0.25)) {
        return [
          ...above,
          { text: head + oneLine(value, JSON.stringify, text, random.pick([',', ', '])) + tail, own: key },
        ];
      }
      const [open, close] = [`${head}{`, `${indent}}${tail}`].map((line) => ({ text: line, within: `${key}.` }));
      return [...above, open, ...write(value, `${key}.`, indent + unit), close];
    });
  return [{ text: '{', within: '' }, ...write(pairs, '', unit), { text: '}', within: '' }];
}

export function yamlLines(random, pairs, root) {
  const unit = random.pick(['  ', '    ', ' ']);
  const key = (name) => (/^k\d/.test(name) && random.chance(0.8) ? name : JSON.stringify(name));
  const inline = () =>
    random.pick(['Dig', "'it''s'", '"a\\tb"', '""', "! '%n'", '!!str 5', `long${' word'.repeat(40)}`]);
  const scalar = (inner) =>
    random.pick([
      [` ${inline()}`],
      [` ${inline()}`],
      [`   ${inline()} # note`],
      ['', `${inner}below`],
      [' wrapped', `${inner}text`],
      [' "wrapped \\', `${inner}  text"`],
      [' |-', `${inner}one`, '', `${inner}# two`],
      [' >- # note', `${inner}one`, `${inner}two`],
      [' |', `${inner}  deep`],
    ]);
  const write = (members, stem, indent) =>
    members.flatMap(([name, value]) => {
      const own = stem + name;
      const above = random.chance(0.15) ? [{ text: `${indent}# about: it`, within: stem }] : [];
      if (random.chance(0.1)) above.unshift({ text: '', within: stem });
      const head = random.chance(0.07) ? [`${indent}? ${key(name)}`, `${indent}:`] : [`${indent}${key(name)}:`];
      const nested = Array.isArray(value);
      if (nested && random.chance(0.75)) {
        head.push(head.pop() + random.pick(['', '', ' # section', ' &unused']));
        return [
          ...above,
          ...head.map((text) => ({ text, within: `${own}.` })),
          ...write(value, `${own}.`, indent + unit),
        ];
      }
      const flow = nested && oneLine(value, key, inline, random.pick([', ', `,\n${indent}${unit}`]));
      const [first, ...rest] = flow ? ` ${flow}`.split('\n') : value === true ? scalar(indent + unit) : [` ${value}`];
      head.push(head.pop() + first);
      return [...above, ...[...head, ...rest].map((text) => ({ text, own }))];
    });
  const opening = random.pick([[], ['---'], ['# Title', '', '---']]).map((text) => ({ text }));
  return [...opening, ...(root ? [{ text: `${root}:`, within: '' }] : []), ...write(pairs, '', root ? unit : '')];
}

/** YAML in block style, mostly valid, with all that a line-by-line reader could get wrong. */
export function blockYaml(random) {
  const words = () => (random.chance(0.8) ? random.pick(['Dig', 'a:b', 'c#d', 'x - y', '-1', 'é 🌱']) : random.text());
  const escaped = () => random.pick(['\\0', '\\x41', '\\ud83d', '\\U0001F331', '\\_', '\\ ', '\\q', '\\x4']);
  const scalar = () =>
    random.pick([words(), words(), JSON.stringify(words()), `'${words().replaceAll("'", "''")}'`, `"a${escaped()}"`]);
  const name = () => (random.chance(0.8) ? random.pick([...ODD_NAMES.slice(0, 7), 'a', 'b', 'c', 'd.e']) : scalar());
  const after = () => random.pick(['', '', '', '', ' ', ' # note']);
  const filler = (indent) =>
    random.chance(0.8)
      ? []
      : [random.pick(['', indent, `${indent}    `, '# top', `${indent}# about`, `${indent}   #`])];
  const block = (indent) => [
    ` ${random.pick('|>')}${random.pick(['', '', '', '1', '2'])}${random.pick(['', '-', '+'])}`,
    ...[0, 1, 2].slice(random.below(3)).flatMap(() => [`${indent}  ${words()}`, ...filler(indent)]),
  ];
  const value = (indent, depth, isList) => {
    const kind = random.below(depth < 3 ? 10 : 7);
    if (kind < 5) return [`${random.pick([' ', ' ', '  '])}${scalar()}${after()}`];
    if (kind < 7) return kind === 5 ? [after()] : block(indent);
    const inner = collection(indent + random.pick(['', ' ', '  ', '  ', '  ']), depth + 1);
    return isList && kind > 7 ? [inner[0].slice(indent.length + 1), ...inner.slice(1)] : [after(), ...inner];
  };
  function collection(indent, depth) {
    const isList = random.chance(0.25);
    return Array.from({ length: 1 + random.below(3) }).flatMap(() => {
      const [first, ...rest] = value(indent, depth, isList);
      return [...filler(indent), `${indent}${isList ? '-' : `${name()}:`}${first}`, ...rest];
    });
  }
  const opening = random.pick([[], [], ['---'], ['# Title', '--- # note']]);
  return [...opening, ...collection('', 0), ...random.pick([[], [''], ['', '']])].join(
    random.pick(['\n', '\n', '\r\n']),
  );
}

/** Half of the time, the text with a piece put in or cut out. */
export function mutated(random, text) {
  if (random.chance(0.5)) return text;
  const at = random.below(text.length + 1);
  return text.slice(0, at) + (random.chance(0.6) ? random.pick(PIECES) : '') + text.slice(at + random.below(3));
}
