import { DAY, MINUTE } from '../../catalog/time.ts';
import { type Effect, type Results, signedPercent } from '../../flags/stats/results.ts';
import type { Tone } from './elements.tsx';

type Lift = Pick<Effect, 'lift' | 'interval'>;

export const OUTCOMES: Record<Effect['outcome'], [Tone, string]> = {
  better: ['good', 'Better'],
  worse: ['bad', 'Worse'],
  unclear: ['plain', 'Unclear'],
  too_few: ['plain', 'Too few'],
};

const STEPS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5];
const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

export const intervalText = ({ interval }: Lift): string => interval?.map(signedPercent).join(' to ') ?? '';

/** How far from zero a scale must reach to hold these intervals. */
export const reachOf = (lifts: readonly Lift[]): number =>
  clamp(Math.max(...lifts.flatMap(({ interval }) => interval?.map(Math.abs) ?? [])) * 1.1, 0.01, 2);

/** One interval as a bar about a line at zero. The figures stand beside it, so it is only a picture. */
export function IntervalBar({ effect: { lift, interval, outcome }, reach }: { effect: Effect; reach: number }) {
  if (lift === null || !interval) return null;
  const x = (value: number) => `${(50 + clamp(value / reach, -1, 1) * 48).toFixed(1)}%`;
  return (
    <svg class={`interval ${OUTCOMES[outcome][0]}`} aria-hidden="true">
      <line class="span" x1={x(interval[0])} x2={x(interval[1])} y1="50%" y2="50%" />
      <line class="zero" x1="50%" x2="50%" y1="0" y2="100%" />
      <circle cx={x(lift)} cy="50%" r="4" />
    </svg>
  );
}

function timeLabel(time: number, span: number): string {
  const text = new Date(time).toISOString().replace('T', ' ');
  return span < 10 * MINUTE ? text.slice(11, 19) : span < 4 * DAY ? text.slice(5, 16) : text.slice(0, 10);
}

/** A variant's lift at each analysis, in the band of its interval. Places are in percent, so it fits any width. */
export function LiftChart({ history, effect }: { history: Results['history']; effect: Effect }) {
  const points = history.flatMap(({ at, lifts }) => {
    const { lift, interval } = lifts.find(({ group }) => group === effect.group) ?? {};
    return interval && typeof lift === 'number' ? { time: Date.parse(at), lift, interval } : [];
  });
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) {
    return <p class="muted">The chart of {effect.group} appears once two analyses have found a lift.</p>;
  }
  // The first intervals are very wide, and would flatten the rest.
  const bounds = points.slice(Math.floor(points.length / 4)).flatMap(({ interval }) => interval);
  const [least, most] = [clamp(Math.min(...bounds), -5, -0.001), clamp(Math.max(...bounds), 0.001, 20)];
  const step = STEPS.find((each) => (most - least) / each <= 6) ?? 5;
  const [bottom, top] = [Math.floor(least / step), Math.ceil(most / step)];
  const span = Math.max(1, last.time - first.time);
  const x = (time: number) => (((time - first.time) / span) * 100).toFixed(2);
  const y = (value: number) => (clamp((top - value / step) / (top - bottom), -100, 100) * 100).toFixed(2);
  const along = (value: (point: (typeof points)[number]) => number) =>
    points.map((point) => `${x(point.time)},${y(value(point))}`);
  const band = [...along(({ interval }) => interval[1]), ...along(({ interval }) => interval[0]).reverse()];
  const ticks = Array.from({ length: top - bottom + 1 }, (_, index) => (bottom + index) * step);
  const summary = `The lift of ${effect.group} went from ${signedPercent(first.lift)} to ${signedPercent(last.lift)}, where its interval is ${intervalText(last)}.`;

  return (
    <figure class={`card chart ${effect.outcome === 'worse' ? 'bad' : effect.outcome === 'better' ? 'good' : 'info'}`}>
      <figcaption>
        <b>{effect.group}</b> <span class="muted">The band is the 95% interval. Times are in UTC.</span>
      </figcaption>
      <svg role="img" aria-label={summary}>
        {ticks.map((tick) => (
          <>
            <line class={tick === 0 ? 'zero' : 'grid'} x1="0" x2="100%" y1={`${y(tick)}%`} y2={`${y(tick)}%`} />
            <text x="-8" y={`${y(tick)}%`} dy="4" text-anchor="end">
              {tick === 0 ? '0' : signedPercent(tick).replace('.0%', '%')}
            </text>
          </>
        ))}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <polygon points={band.join(' ')} />
          <polyline points={along(({ lift }) => lift).join(' ')} />
        </svg>
        <circle cx="100%" cy={`${y(last.lift)}%`} r="4" />
        {(['start', 'middle', 'end'] as const).map((anchor, index) => (
          <text x={`${index * 50}%`} y="100%" dy="20" text-anchor={anchor}>
            {timeLabel(first.time + (span * index) / 2, span)}
          </text>
        ))}
      </svg>
    </figure>
  );
}
