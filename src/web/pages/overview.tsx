import { counted } from '../../catalog/wording.ts';
import { overview } from '../../operations/hosted/overview.ts';
import { STATES } from '../../sync/survey.ts';
import type { PageRequest } from '../page-request.ts';
import { Choices, Commit, Tile, When } from '../parts/elements.tsx';
import { showPage } from '../parts/layout.tsx';
import { changesOf, PassOutcome } from '../parts/pass.tsx';
import { NoProfiles } from '../parts/profile-picker.tsx';
import { pullRequestUrl } from '../parts/pull-request.ts';
import { NewLocale } from './add-locale.tsx';
import { Attention, type Overview } from './attention.tsx';
import { bar, CoverageTable, percent } from './coverage.tsx';

function Translated({ data: { locales, sourceLocale, total } }: { data: Overview }) {
  const targets = locales.filter(({ locale }) => locale !== sourceLocale);
  const sums = { current: 0, stale: 0, review: 0, missing: 0 };
  for (const target of targets) for (const state of STATES) sums[state] += target[state];
  return (
    <Tile title="Translated" big={percent(sums)}>
      {bar(sums)}
      <p class="muted">
        {counted(total, 'string')} in {counted(targets.length, 'target locale')}
      </p>
    </Tile>
  );
}

type PassProps = { request: PageRequest; report: NonNullable<Overview['lastPass']> };

const Proposal = ({ request, report: { proposal }, url }: PassProps & { url?: string }) => (
  <Tile title="Proposal" big={proposal ? counted(proposal.entries, 'string') : 'Nothing waiting'}>
    {proposal ? (
      <>
        <p>
          {url && (
            <>
              <a href={url}>Open the pull request</a> ·{' '}
            </>
          )}
          <a href={request.href('/drafts', { status: 'submitted' })}>Review drafts</a>
        </p>
        <p class="muted">
          Live once <code>{proposal.branch}</code> is merged
        </p>
      </>
    ) : (
      <p class="muted">Edits and drafts gather here until they are merged.</p>
    )}
  </Tile>
);

const LastPass = ({ request, report }: PassProps) => (
  <section class="card tile">
    <h2>Last pass</h2>
    <p class="big">
      <When time={report.endedAt} /> <PassOutcome report={report} />
    </p>
    <p>
      <a href={request.href('/passes')}>{changesOf(report)}</a>
    </p>
    <p class="muted">
      <code>{report.branch}</code> {report.commit && 'at'} <Commit id={report.commit} />
    </p>
  </section>
);

export async function overviewPage(request: PageRequest) {
  const data = await request.call(overview, { environment: request.field('environment') });
  const { environments, lastPass, locales } = data;
  const choices = environments.map((environment) => ({
    label: environment,
    href: request.href('', { environment }),
    chosen: environment === data.environment,
  }));
  return showPage(
    request,
    { tab: 'Overview', actions: environments.length > 1 && <Choices label="Environment" choices={choices} /> },
    <>
      {locales.length > 0 && (
        <div class="tiles">
          <Translated data={data} />
          {lastPass && <Proposal request={request} report={lastPass} url={await pullRequestUrl(request, lastPass)} />}
          {lastPass && <LastPass request={request} report={lastPass} />}
        </div>
      )}
      <Attention request={request} data={data} />
      {locales.length > 0 ? <CoverageTable request={request} data={data} /> : <NoProfiles />}
      {request.can('write') && <NewLocale request={request} environment={data.environment} />}
    </>,
  );
}
