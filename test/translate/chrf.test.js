import { expect, test } from 'vitest';
import { chrF, overlapByOrder } from '../../src/translate/chrf.ts';

const pairsOf = (drafts, references) => drafts.map((draft, at) => ({ draft, reference: references[at] }));

test("the example in Hugging Face's card for chrF, which runs sacreBLEU with its defaults", () => {
  const drafts = [
    'The relationship between cats and dogs is not exactly friendly.',
    'a good bookshop is just a genteel black hole that knows how to read.',
  ];
  const references = [
    'The relationship between dogs and cats is not exactly friendly.',
    'A good bookshop is just a genteel Black Hole that knows how to read.',
  ];
  expect(chrF(pairsOf(drafts, references))).toBeCloseTo(84.64214891738334, 10);
});

// The inputs and scores below are published in test/test_chrf.py of github.com/mjpost/sacrebleu.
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
])('%j against %j', (drafts, references, beta, score) => {
  expect(chrF(pairsOf(drafts, references), beta)).toBeCloseTo(score, 5);
});

// These were scored with eps_smoothing, which takes the mean of each order's F-score, so they check the overlaps.
test.each([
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
])('the sentence %j', (drafts, references, beta, score) => {
  const scores = overlapByOrder(pairsOf(drafts, references)).map(
    ({ precision, recall }) => ((1 + beta ** 2) * precision * recall) / (beta ** 2 * precision + recall),
  );
  expect((100 * scores.reduce((sum, each) => sum + each)) / 6).toBeCloseTo(score, 5);
});
