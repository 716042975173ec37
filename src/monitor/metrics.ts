import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

const REQUEST_SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60];
const WORK_SECONDS = [0.1, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800, 3600];

/** Labels take few values: none is a project, a repository or anything that a user can name. */
export function createMetrics() {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const named = <Label extends string>(name: string, help: string, ...labelNames: Label[]) => ({
    name: `localeops_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const timing = <Label extends string>(name: string, help: string, ...labels: Label[]) =>
    new Histogram({ ...named(name, help, ...labels), buckets: WORK_SECONDS });
  const quota = (name: string, help: string) =>
    new Gauge(named(`github_quota_${name}`, help, 'installation', 'resource'));

  const cachedBundles = { unreported: 0 };
  new Counter({
    ...named('delivery_cache_hits_total', 'Delivery requests answered from memory.'),
    collect() {
      this.inc(cachedBundles.unreported);
      cachedBundles.unreported = 0;
    },
  });
  const modelTokens = new Counter(named('model_tokens_total', 'Tokens that the model was paid for.', 'direction'));
  for (const direction of ['input', 'output']) modelTokens.inc({ direction }, 0);

  return {
    registry,
    cachedBundles,
    modelTokens,
    requests: new Histogram({
      ...named('http_request_seconds', 'Time to answer a request.', 'method', 'route', 'status'),
      buckets: REQUEST_SECONDS,
    }),
    queue: new Gauge(named('queue_jobs', 'Jobs in the queue.', 'state')),
    jobs: timing('job_seconds', 'Time of one attempt at a job.', 'kind', 'outcome'),
    jobWaits: timing('job_wait_seconds', 'Time from when a job was due until it started.'),
    passes: timing('pass_seconds', 'Time of one pass.', 'outcome'),
    mergeToLive: timing('merge_to_live_seconds', "Time from a commit's date until its strings were released."),
    quotaLimit: quota('limit', 'Requests that GitHub allows in an hour.'),
    quotaRemaining: quota('remaining', 'Requests left, as GitHub last said.'),
    quotaReset: quota('reset_timestamp_seconds', 'When GitHub renews the quota.'),
    problems: new Counter(named('problems_total', 'Errors that the operator should look at.')),
  };
}
