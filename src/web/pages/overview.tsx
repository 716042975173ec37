import { STATES } from '../../hosted/survey.ts';
import { overview } from '../../operations/hosted/overview.ts';
import type { PageRequest } from '../page-request.ts';
import { Choices, Commit, When } from '../parts/elements.tsx';
import { amount } from '../parts/format.ts';
import { show } from '../parts/layout.tsx';
import { changesOf, PassOutcome, type Report } from '../parts/pass.tsx';
import { NoProfiles } from '../parts/profile-picker.tsx';
import { pullRequestUrl } from '../parts/pull-request.ts';
import { Attention, type Overview } from './attention.tsx';
import { bar, CoverageTable, percent } from './coverage.tsx';

function Translated({ data: { locales, sourceLocale, total } }: { data: Overview }) {
  const targets = locales.filter(({ locale }) => locale !== sourceLocale);
  const sums = { current: 0, stale: 0, review: 0, missing: 0 };
  for (const target of targets) for (const state of STATES) sums[state] += target[state];
  return (
    <section class="card tile">
      <h2>Translated</h2>
      <p class="big">{percent(sums)}</p>
      {bar(sums)}
      <p class="muted">
        {amount(total, 'string')} in {amount(targets.length, 'target locale')}
      </p>
    </section>
  );
}

const Proposal = ({ visit, report: { proposal }, url }: { visit: PageRequest; report: Report; url?: string }) => (
  <section class="card tile">
    <h2>Proposal</h2>
    <p class="big">{proposal ? amount(proposal.entries, 'string') : 'Nothing waiting'}</p>
    {proposal ? (
      <>
        <p>
          {url && (
            <>
              <a href={url}>Open the pull request</a> ·{' '}
            </>
          )}
          <a href={visit.href('/drafts', { status: 'submitted' })}>Review drafts</a>
        </p>
        <p class="muted">
          Live once <code>{proposal.branch}</code> is merged
        </p>
      </>
    ) : (
      <p class="muted">Edits and drafts gather here until they are merged.</p>
    )}
  </section>
);

const LastPass = ({ visit, report }: { visit: PageRequest; report: Report & { endedAt: string } }) => (
  <section class="card tile">
    <h2>Last pass</h2>
    <p class="big">
      <When time={report.endedAt} /> <PassOutcome report={report} />
    </p>
    <p>
      <a href={visit.href('/passes')}>{changesOf(report)}</a>
    </p>
    <p class="muted">
      <code>{report.branch}</code> {report.commit && 'at'} <Commit id={report.commit} />
    </p>
  </section>
);

export async function overviewPage(visit: PageRequest) {
  const data = await visit.call(overview, { environment: visit.field('environment') });
  const { environments, lastPass, locales } = data;
  const choices = environments.map((environment) => ({
    label: environment,
    href: visit.href('', { environment }),
    chosen: environment === data.environment,
  }));
  return show(
    visit,
    { tab: 'Overview', actions: environments.length > 1 && <Choices label="Environment" choices={choices} /> },
    <>
      {locales.length > 0 && (
        <div class="tiles">
          <Translated data={data} />
          {lastPass && <Proposal visit={visit} report={lastPass} url={await pullRequestUrl(visit, lastPass)} />}
          {lastPass && <LastPass visit={visit} report={lastPass} />}
        </div>
      )}
      <Attention visit={visit} data={data} />
      {locales.length > 0 ? <CoverageTable visit={visit} data={data} /> : <NoProfiles />}
    </>,
  );
}
