import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';

export const total = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0);

/** The chance of group sizes at least this far from their weights, if users are assigned and counted fairly. */
export function sampleRatioP(users: readonly number[], weights: readonly number[]): number {
  const perWeight = total(users) / total(weights);
  if (perWeight === 0) return 1;
  const terms = weights.map((weight, index) => ((users[index] ?? 0) - weight * perWeight) ** 2 / (weight * perWeight));
  return 1 - chiSquareCdf(total(terms), weights.length - 1);
}

/** Holm's adjustment of a family of p-values, in the order given. */
export function holm(family: readonly number[]): number[] {
  const adjusted = [...family];
  let highest = 0;
  for (const [rank, [index, p]] of [...family.entries()].sort((a, b) => a[1] - b[1]).entries()) {
    highest = Math.max(highest, Math.min(1, p * (family.length - rank)));
    adjusted[index] = highest;
  }
  return adjusted;
}
