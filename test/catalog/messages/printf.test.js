import { expect, test } from 'vitest';
import { placeholderProblems } from '../../../src/catalog/messages/placeholders.ts';
import { APPLE, C, GO, JAVA, PYTHON } from '../../../src/catalog/syntaxes/printf/flavours.ts';
import { printfOf } from '../../../src/catalog/syntaxes/printf/index.ts';

function worst(flavour, text, value) {
  const syntax = printfOf({ APPLE, C, GO, JAVA, PYTHON }[flavour]);
  const source = syntax.read(text);
  const target = syntax.read(value, source);
  const expected = { source, isPassed: (name) => source.placeholders.has(name), isSpare: () => false };
  const weights = [...placeholderProblems(target, expected), ...syntax.compare(source, target)].map(
    ({ weight }) => weight,
  );
  return ['broken', 'doubtful'].find((weight) => weights.includes(weight)) ?? 'fine';
}

test.each([
  ['C', '%s: %lu', '%2$lu : %1$s', 'fine'],
  ['C', '%s: %lu', '%2$lu : %s', 'broken'],
  ['C', '%d', '%s', 'broken'],
  ['C', '%.*f in %s', '%.*f dans %s', 'fine'],
  ['C', '%.*f in %s', '%f dans %s', 'broken'],
  ['C', '%s and %s', '%s', 'doubtful'],
  ['PYTHON', '%(name)s has %(n)d', '%(n)d à %(name)s', 'fine'],
  ['PYTHON', '%(name)s has %(n)d', '%(name)s', 'doubtful'],
  ['PYTHON', '%(name)s', '%(name) est', 'broken'],
  ['PYTHON', '%s and %s', '%s', 'broken'],
  ['PYTHON', '%d pots', '%s pots', 'fine'],
  ['JAVA', '%1$s has %2$,d%n', '%2$d à %1$s (%<s)%n', 'fine'],
  ['JAVA', '%d pots', '%f pots', 'broken'],
  ['JAVA', '%d%% done', '%d% fait', 'broken'],
  ['JAVA', 'On %1$tB', 'En %1$tm', 'fine'],
  ['APPLE', '%@ has %lld', '%2$lld à %1$@', 'fine'],
  ['APPLE', '%lld pots', '%@ pots', 'broken'],
  ['GO', '%[2]s %s', '%[2]v %[3]q', 'fine'],
  ['GO', '%s and %s', '%[2]s', 'doubtful'],
  ['GO', '%s', '%1$s', 'broken'],
  ['GO', 'See a%20b, 100% sure', 'Voir a%20b, 100% sûr', 'fine'],
])('%s: %j as %j is %s', (flavour, source, target, expected) => {
  expect(worst(flavour, source, target)).toBe(expected);
});
