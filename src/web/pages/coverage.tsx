import { html } from 'hono/html';
import { formatCount, percentage } from '../../catalog/wording.ts';
import { STATES, type State } from '../../sync/survey.ts';
import type { PageRequest } from '../page-request.ts';
import { languageOf } from '../parts/format.ts';
import type { Overview } from './attention.tsx';

type Locale = Overview['locales'][number];
type StateCounts = Record<State, number>;

export const STATE_NAMES = {
  current: 'Current',
  stale: 'Stale',
  review: 'Awaiting review',
  missing: 'Missing',
  withheld: 'Withheld',
  extra: 'Not needed',
};

const FIGURES = ['stale', 'review', 'missing', 'withheld'] as const;
const SORTS = ['locale', 'current', ...FIGURES] as const;
type Sort = (typeof SORTS)[number];

const totalIn = (counts: StateCounts) => STATES.reduce((sum, state) => sum + counts[state], 0);

export const percent = (counts: StateCounts): string =>
  totalIn(counts) === 0 ? '–' : percentage(counts.current, totalIn(counts));

/** SVG, because the content security policy forbids a style attribute. */
export function bar(counts: StateCounts) {
  const total = totalIn(counts) || 1;
  const part = (state: State, end: number) =>
    counts[state] > 0 && html`<rect class="${state}" width="${((end / total) * 100).toFixed(1)}%" height="100%"/>`;
  const { current, stale, review } = counts;
  const label = STATES.map((state) => `${counts[state]} ${STATE_NAMES[state].toLowerCase()}`).join(', ');
  return html`<svg class="bar" role="img" aria-label="${label}">${part('review', current + stale + review)}${part('stale', current + stale)}${part('current', current)}</svg>`;
}

/** A template and not JSX, which takes several times as long over a hundred rows. */
function row(request: PageRequest, counts: Locale, isSource: boolean) {
  const href = request.href('/strings', { profile: counts.profile });
  const cell = (state: (typeof FIGURES)[number]) =>
    counts[state] > 0
      ? html`<td class="figure roomy ${state}"><a href="${href}&amp;state=${state}">${formatCount(counts[state])}</a></td>`
      : html`<td class="figure roomy none">–</td>`;
  const language = languageOf(counts.locale).name;
  const code = language !== counts.locale && html` <span class="code">${counts.locale}</span>`;
  const name = html`<a href="${href}">${language}</a>${code}`;
  const mark = isSource && html` <span class="badge plain">Source</span>`;
  return html`<tr><th scope="row">${name}${mark}</th><td><div class="meter">${bar(counts)}<span>${percent(counts)}</span></div></td>${FIGURES.map(cell)}</tr>`;
}

function sorted(locales: Locale[], sort: Sort, isReversed: boolean): Locale[] {
  const nameOf = ({ locale }: Locale) => languageOf(locale).name.toLowerCase();
  const byName = locales
    .map((locale) => ({ locale, name: nameOf(locale) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ locale }) => locale);
  const order = sort === 'locale' ? byName : byName.sort((a, b) => b[sort] - a[sort]);
  return isReversed ? order.reverse() : order;
}

export function CoverageTable({ request, data }: { request: PageRequest; data: Overview }) {
  const asked = request.field('sort') ?? 'locale';
  const sort = SORTS.find((name) => name === asked.replace(/^-/, '')) ?? 'locale';
  const isReversed = asked.startsWith('-');
  const heading = (name: Sort) => {
    const next = name === sort && !isReversed ? `-${name}` : name;
    const direction = (name === 'locale') === isReversed ? 'descending' : 'ascending';
    const isFigure = name !== 'locale' && name !== 'current';
    return (
      <th scope="col" class={isFigure ? 'figure roomy' : undefined} aria-sort={name === sort ? direction : undefined}>
        <a href={`${request.href('', { environment: request.field('environment'), sort: next })}#locales`}>
          {name === 'locale' ? 'Locale' : STATE_NAMES[name]}
        </a>
      </th>
    );
  };
  return (
    <section class="stack tight" id="locales">
      <div class="row spread">
        <h2>Locales</h2>
        <ul class="legend">
          {STATES.map((state) => (
            <li class={state}>{STATE_NAMES[state]}</li>
          ))}
        </ul>
        {data.locales.length > 12 && (
          <input
            class="scripted"
            type="search"
            data-filter="coverage"
            aria-label="Find a locale"
            placeholder="Find a locale"
          />
        )}
      </div>
      <div class="card flush">
        <table id="coverage">
          <thead>
            <tr>{SORTS.map(heading)}</tr>
          </thead>
          <tbody>
            {sorted(data.locales, sort, isReversed).map((each) =>
              row(request, each, each.locale === data.sourceLocale),
            )}
          </tbody>
        </table>
      </div>
    </section>
  );
}
