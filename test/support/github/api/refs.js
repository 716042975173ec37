import { git, isAncestor, typeOf, ZERO } from '../git.js';
import { created, found, ok, Refusal, requireFields } from '../http.js';
import { apiUrlOf } from '../json-accounts.js';
import { moveRefs } from '../refs.js';
import { refusalOf } from '../rules.js';
import { nodeId } from '../world.js';
import { objectJson } from './objects.js';

export const readRef = (repo, ref) => git(repo, ['show-ref', '--verify', '--hash', ref], { optional: true })?.trim();

/** Applies `{ ref, before, after, force }` updates, all or none, under GitHub's rules. */
export function updateRefs({ world, actor }, repo, updates) {
  const refuse = (message) => new Refusal(422, message);
  for (const { ref, after, force } of updates) {
    const present = readRef(repo, ref);
    if (!/^refs\/(?!pull\/)[^/]+\/./.test(ref)) throw refuse(`${ref} is not a valid ref name.`);
    if (after === ZERO) {
      if (ref === `refs/heads/${repo.defaultBranch}`) throw refuse('Cannot delete the default branch');
    } else if (!typeOf(repo, after)) throw refuse('Object does not exist');
    else if (present && !force && !isAncestor(repo, present, after)) throw refuse('Update is not a fast forward');
    const refusal = ref.startsWith('refs/heads/') && refusalOf(repo, actor.user, ref.slice(11), present, after);
    if (refusal) throw refuse(refusal);
  }
  try {
    moveRefs(world, repo, actor.user, updates);
  } catch (error) {
    throw error.message.startsWith('git update-ref -z') ? refuse('Reference update failed') : error;
  }
}

function refJson(context, ref) {
  const { world, repo } = context;
  const sha = found(readRef(repo, ref));
  const type = typeOf(repo, sha);
  const url = `${apiUrlOf(world, repo)}/git/${encodeURI(ref)}`;
  return { ref, node_id: nodeId('REF', ref), url, object: { type, ...objectJson(context, type, sha) } };
}

function existingRef({ repo, params }) {
  const ref = `refs/${params.ref}`;
  if (!readRef(repo, ref)) throw new Refusal(422, 'Reference does not exist');
  return ref;
}

function createRef(context) {
  const { repo, body } = context;
  requireFields(body, 'ref', 'sha');
  if (readRef(repo, body.ref)) throw new Refusal(422, 'Reference already exists');
  updateRefs(context, repo, [{ ref: body.ref, after: body.sha }]);
  return created(refJson(context, body.ref));
}

function updateRef(context) {
  const { repo, body } = context;
  requireFields(body, 'sha');
  const ref = existingRef(context);
  updateRefs(context, repo, [{ ref, after: body.sha, force: body.force }]);
  return ok(refJson(context, ref));
}

function deleteRef(context) {
  updateRefs(context, context.repo, [{ ref: existingRef(context), after: ZERO }]);
  return { status: 204 };
}

export const refRoutes = {
  'GET /repos/{owner}/{repo}/git/ref/{ref}': [
    'contents=read',
    (context) => ok(refJson(context, `refs/${context.params.ref}`)),
  ],
  'POST /repos/{owner}/{repo}/git/refs': ['contents=write', createRef],
  'PATCH /repos/{owner}/{repo}/git/refs/{ref}': ['contents=write', updateRef],
  'DELETE /repos/{owner}/{repo}/git/refs/{ref}': ['contents=write', deleteRef],
};
