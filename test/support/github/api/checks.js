import { emit } from '../events.js';
import { resolve, typeOf } from '../git.js';
import { created, found, invalid, ok, page, Refusal, requireFields } from '../http.js';
import { all, webUrlOf } from '../json-accounts.js';
import { checkRunEvent, checkRunJson } from '../json-checks.js';
import { timestamp } from '../world.js';

const SETTABLE = [
  'name',
  'status',
  'conclusion',
  'external_id',
  'details_url',
  'started_at',
  'completed_at',
  'actions',
];

const findCheck = ({ repo, params }) => found(repo.checks.find(({ id }) => id === Number(params.check_run_id)));

function limit(count, most, unit) {
  if (count > most)
    throw new Refusal(422, `Invalid request.\n\nOnly ${most} ${unit} are allowed; ${count} were supplied.`);
}

const limitBytes = (text, most) => limit(Buffer.byteLength(text ?? ''), most, 'bytes');

function checkAnnotation(annotation) {
  requireFields(annotation, 'path', 'start_line', 'end_line', 'annotation_level', 'message');
  const { start_line, end_line, start_column, end_column, title = '' } = annotation;
  if (end_line < start_line || (end_line !== start_line && (start_column || end_column))) {
    throw invalid('CheckRun', { field: 'annotations', code: 'invalid' });
  }
  limit([...title].length, 255, 'characters');
  limitBytes(annotation.message, 65_536);
  limitBytes(annotation.raw_details, 65_536);
}

function checkFields(body) {
  const { output, actions = [] } = body;
  if (body.status === 'completed' || body.completed_at) requireFields(body, 'conclusion');
  limit(actions.length, 3, 'items');
  for (const action of actions) {
    requireFields(action, 'label', 'identifier', 'description');
    limit(action.label.length, 20, 'characters');
    limit(action.identifier.length, 20, 'characters');
    limit(action.description.length, 40, 'characters');
  }
  if (!output) return;
  requireFields(output, 'title', 'summary');
  limitBytes(output.summary, 65_535);
  limitBytes(output.text, 65_535);
  limit(output.annotations?.length, 50, 'items');
  output.annotations?.forEach(checkAnnotation);
}

function apply(check, body) {
  for (const name of SETTABLE) check[name] = body[name] ?? check[name];
  if (body.conclusion) Object.assign(check, { status: 'completed', completed_at: body.completed_at ?? timestamp() });
  const { annotations = [], ...output } = body.output ?? {};
  Object.assign(check.output, output);
  check.annotations.push(...annotations);
}

function announce({ world, repo, actor }, check, action) {
  if (check.app === world.app)
    emit(world, repo, 'check_run', actor.user, () => checkRunEvent(world, repo, check, action));
}

function createCheck(context) {
  const { world, repo, actor, body } = context;
  if (!actor.app) throw new Refusal(403, 'You must authenticate via a GitHub App.');
  requireFields(body, 'name', 'head_sha');
  checkFields(body);
  const { head_sha } = body;
  if (typeOf(repo, head_sha) !== 'commit') throw new Refusal(422, `No commit found for SHA: ${head_sha}`);
  const sibling = repo.checks.find((other) => other.head_sha === head_sha && other.app.id === actor.app.id);
  const check = {
    id: world.nextId(),
    suiteId: sibling?.suiteId ?? world.nextId(),
    app: actor.app,
    head_sha,
    status: 'queued',
    external_id: '',
    details_url: `${world.url}/apps/${actor.app.slug}`,
    started_at: timestamp(),
    ...all('conclusion completed_at', null),
    output: all('title summary text', null),
    actions: [],
    annotations: [],
  };
  apply(check, body);
  repo.checks.push(check);
  announce(context, check, 'created');
  if (body.conclusion) announce(context, check, 'completed');
  return created(checkRunJson(world, repo, check));
}

function updateCheck(context) {
  const { world, repo, actor, body } = context;
  const check = findCheck(context);
  if (check.app.id !== actor.app?.id)
    throw new Refusal(403, 'A check run can only be modified by the App that made it.');
  checkFields(body);
  apply(check, body);
  if (body.conclusion) announce(context, check, 'completed');
  return ok(checkRunJson(world, repo, check));
}

function listChecks(context) {
  const { world, repo, params, query } = context;
  const sha = resolve(repo, `${params.ref}^{commit}`);
  if (!sha) throw new Refusal(422, `No commit found for SHA: ${params.ref}`);
  const newestFirst = repo.checks.filter((check) => check.head_sha === sha).reverse();
  const isLatest = (check) =>
    check === newestFirst.find(({ name, suiteId }) => name === check.name && suiteId === check.suiteId);
  const checks = newestFirst.filter(
    (check) =>
      (query.filter === 'all' || isLatest(check)) &&
      (!query.check_name || check.name === query.check_name) &&
      (!query.status || check.status === query.status) &&
      (!query.app_id || check.app.id === Number(query.app_id)),
  );
  return page(context, checks, (check) => checkRunJson(world, repo, check), 'check_runs');
}

function listAnnotations(context) {
  const { annotations, head_sha } = findCheck(context);
  return page(context, annotations, (annotation) => ({
    ...all('start_column end_column title raw_details', null),
    ...annotation,
    blob_href: `${webUrlOf(context.world, context.repo)}/blob/${head_sha}/${annotation.path}`,
  }));
}

const getCheck = (context) => ok(checkRunJson(context.world, context.repo, findCheck(context)));

export const checkRoutes = {
  'POST /repos/{owner}/{repo}/check-runs': ['checks=write', createCheck],
  'GET /repos/{owner}/{repo}/check-runs/{check_run_id}': ['checks=read', getCheck],
  'PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}': ['checks=write', updateCheck],
  'GET /repos/{owner}/{repo}/check-runs/{check_run_id}/annotations': ['checks=read', listAnnotations],
  'GET /repos/{owner}/{repo}/commits/{ref}/check-runs': ['checks=read', listChecks],
};
