import { expect, test } from 'vitest';
import { chrF } from '../../src/translate/chrf.ts';

// The inputs and scores are those that sacreBLEU publishes in test/test_chrf.py (github.com/mjpost/sacrebleu).
test.each([
  [['a'], ['a'], 3, 100],
  [[''], ['reference'], 3, 0],
  [['a b c'], ['abc'], 3, 100],
  [['a', 'b'], ['a', 'c'], 3, 50],
  [['aa'], ['ab'], 3, 25],
  [
    [' Die    Beziehung zwischen  Obama und Netanjahu ist nicht gerade  freundlich. '],
    ['Das Verhältnis zwischen Obama und Netanyahu ist nicht gerade freundschaftlich.'],
    3,
    64.1302698,
  ],
  [
    ['Co nás nejvíc trápí, protože lékaři si vybírají, kdo bude žít a kdo zemře.'],
    ['Nejvíce smutní jsme z toho, že musíme rozhodovat o tom, kdo bude žít a kdo zemře.'],
    2,
    39.14078509,
  ],
  [
    ['Nebo prostě nemají vybavení, které by jim pomohlo, uvedli lékaři.'],
    ['A někdy nemáme ani potřebný materiál, abychom jim pomohli, popsali lékaři.'],
    2,
    31.22557079,
  ],
  [
    ['Lapali po dechu, jejich životy skončily dřív, než skutečně začaly.'],
    ['Lapali po dechu a pak jejich život skončil - dřív, než skutečně mohl začít, připomněli.'],
    2,
    57.15704367,
  ],
])('chrF of %j against %j, with beta %i, is %f', (drafts, references, beta, score) => {
  const pairs = drafts.map((draft, at) => ({ draft, reference: references[at] }));
  expect(Math.abs(chrF(pairs, beta) - score)).toBeLessThan(1e-4);
});
