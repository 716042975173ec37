// Computed with scipy 1.17.1. The first four inputs are those of GrowthBook's own tests (MIT), and the last two are
// counts from the public Cookie Cats experiment.
export const REFERENCE = [
  {
    name: 'mean, fixed horizon',
    control: { n: 3407, sum: 1396.87, sumSquares: 52377.9767 },
    variant: { n: 3461, sum: 2422.7, sumSquares: 134698.29 },
    tuning: 5000,
    expected: {
      df: 5841.742032,
      srmP: 0.5146616285,
      lift: {
        value: 0.7073170732,
        se: 0.3787943617,
        p: 0.06191182746,
        sequentialP: 0.6986728582,
        interval: [-0.4444237691, 1.859057915],
      },
      difference: { value: 0.29, se: 0.1247836316, p: 0.02015840264, sequentialP: 0.2907445592 },
    },
  },
  {
    name: 'proportion, tiny sample',
    control: { n: 28, sum: 14 },
    variant: { n: 30, sum: 16 },
    tuning: 5000,
    expected: {
      df: 55.70744915,
      srmP: 0.7928489826,
      lift: {
        value: 0.06666666667,
        se: 0.2716985569,
        p: 0.8070716832,
        sequentialP: 1,
        interval: [-2.240672313, 2.374005646],
      },
      difference: { value: 0.03333333333, se: 0.1312435436, p: 0.8004455444, sequentialP: 1 },
    },
  },
  {
    name: 'mean, sequential, tuning 1000',
    control: { n: 3000, sum: 1396.87, sumSquares: 52377.9767 },
    variant: { n: 3461, sum: 2422.7, sumSquares: 134698.29 },
    tuning: 1000,
    expected: {
      df: 6087.382549,
      srmP: 9.737846985e-9,
      lift: {
        value: 0.5033610859,
        se: 0.3334122146,
        p: 0.1311652574,
        sequentialP: 1,
        interval: [-0.5584405051, 1.565162677],
      },
      difference: { value: 0.2343766667, se: 0.1298308125, p: 0.0710854498, sequentialP: 1 },
    },
  },
  {
    name: 'proportion, sequential, clear win but SRM',
    control: { n: 3000, sum: 1396 },
    variant: { n: 3461, sum: 2422 },
    tuning: 5000,
    expected: {
      df: 6143.160885,
      srmP: 9.737846985e-9,
      lift: {
        value: 0.5038633517,
        se: 0.0338602148,
        p: 3.143404361e-49,
        sequentialP: 5.174716683e-44,
        interval: [0.4009784967, 0.6067482067],
      },
      difference: { value: 0.234464413, se: 0.01198466559, p: 9.957708731e-83, sequentialP: 6.300128463e-76 },
    },
  },
  {
    name: 'Cookie Cats, day-7 retention',
    control: { n: 44700, sum: 8502 },
    variant: { n: 45489, sum: 8279 },
    tuning: 5000,
    expected: {
      df: 90079.82934,
      srmP: 0.008607987811,
      lift: {
        value: -0.0431190349,
        se: 0.01332960316,
        p: 0.001217579428,
        sequentialP: 0.06651383651,
        interval: [-0.08740643463, 0.001168364834],
      },
      difference: { value: -0.008201298315, se: 0.002592014008, p: 0.001556342527, sequentialP: 0.08328426536 },
    },
  },
  {
    name: 'Cookie Cats, rounds played (one outlier of 49,854)',
    control: { n: 44700, sum: 2344795, sumSquares: 3068811771 },
    variant: { n: 45489, sum: 2333530, sumSquares: 605052202 },
    tuning: 5000,
    expected: {
      df: 58595.48142,
      srmP: 0.008607987811,
      lift: {
        value: -0.0220657814,
        se: 0.02444708102,
        p: 0.3667452798,
        sequentialP: 1,
        interval: [-0.1032908289, 0.05915926609],
      },
      difference: { value: -1.157488454, se: 1.307250417, p: 0.3759243841, sequentialP: 1 },
    },
  },
];
