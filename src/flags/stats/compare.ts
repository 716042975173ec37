import tCdf from '@stdlib/stats-base-dists-t-cdf';

export const ALPHA = 0.05;
/** The number of users at which the sequential interval is at its tightest. */
const TUNING = 5000;
/** Below this size, a group whose users all have one value says nothing of how values vary. */
const FEWEST_FOR_NO_VARIANCE = 30;

/** One group's users, each with one number. */
export interface Sample {
  n: number;
  sum: number;
  /** Absent for a proportion, where each number is 0 or 1. */
  sumSquares?: number;
}

export interface Estimate {
  value: number;
  se: number;
  /** Welch's test, which is valid for one look only. */
  p: number;
  /** These two stay valid however often one looks. */
  sequentialP: number;
  interval: [number, number];
}

export interface Comparison {
  df: number;
  difference: Estimate;
  /** Null when the control's mean is zero. */
  lift: Estimate | null;
}

function moments({ n, sum, sumSquares }: Sample) {
  const mean = sum / n;
  const variance = sumSquares === undefined ? mean * (1 - mean) : (sumSquares - sum * mean) / (n - 1);
  // Rounding leaves a trace of variance, of either sign, where every user has the same value.
  return { n, mean, meanVariance: variance > mean ** 2 * 1e-12 ? variance / n : 0 };
}

/**
 * A variant against the control, or null while there are too few users to say anything. The sequential figures are
 * the asymptotic confidence sequence of Waudby-Smith and others, arXiv 2103.06476.
 */
export function compare(control: Sample, variant: Sample, tuning = TUNING): Comparison | null {
  const [a, b] = [moments(control), moments(variant)];
  const variance = a.meanVariance + b.meanVariance;
  if (Math.min(a.n, b.n) < (variance > 0 ? 2 : FEWEST_FOR_NO_VARIANCE)) return null;
  const df = variance ** 2 / (a.meanVariance ** 2 / (a.n - 1) + b.meanVariance ** 2 / (b.n - 1));
  const r = ((a.n + b.n) * (-2 * Math.log(ALPHA) + Math.log(1 - 2 * Math.log(ALPHA)))) / tuning;
  const widthInErrors = Math.sqrt(((2 * (r + 1)) / r) * Math.log(Math.sqrt(r + 1) / ALPHA));

  function estimate(value: number, se: number): Estimate {
    const interval: Estimate['interval'] = [value - se * widthInErrors, value + se * widthInErrors];
    if (se === 0) {
      const p = Math.abs(b.mean - a.mean) > Math.abs(a.mean) * 1e-9 ? 0 : 1;
      return { value, se, interval, p, sequentialP: p };
    }
    const z = value / se;
    const sequentialP = Math.min(1, Math.sqrt(r + 1) * Math.exp((-z * z * r) / (2 * (r + 1))));
    return { value, se, interval, p: 2 * tCdf(-Math.abs(z), df), sequentialP };
  }

  const difference = b.mean - a.mean;
  const liftError = Math.sqrt(b.meanVariance + a.meanVariance * (b.mean / a.mean) ** 2) / Math.abs(a.mean);
  return {
    df,
    difference: estimate(difference, Math.sqrt(variance)),
    lift: a.mean === 0 ? null : estimate(difference / Math.abs(a.mean), liftError),
  };
}
