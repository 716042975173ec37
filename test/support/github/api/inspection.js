// What an operator's tools read: the App's visibility and webhook, a file, and branches by their names' start.
import { git } from '../git.js';
import { found, ok } from '../http.js';
import { appJson } from '../json-accounts.js';

function getFile({ repo, params, query }) {
  const name = `${query.ref ?? 'HEAD'}:${params.path}`;
  const text = found(git(repo, ['cat-file', 'blob', name], { optional: true }));
  return ok({ type: 'file', path: params.path, encoding: 'base64', content: Buffer.from(text).toString('base64') });
}

function matchingRefs({ repo, params }) {
  const matching = [...repo.refs].filter(([ref]) => ref.startsWith(`refs/${params.ref}`));
  return ok(matching.map(([ref, sha]) => ({ ref, object: { type: 'commit', sha } })));
}

export const inspectionRoutes = {
  'GET /apps/{app_slug}': ['anyone', ({ world }) => ok(found(world.app.public && appJson(world)))],
  'GET /app/hook/config': ['app', ({ world }) => ok({ url: found(world.app.webhookUrl), content_type: 'json' })],
  'GET /app/hook/deliveries': ['app', ({ world }) => ok(world.deliveries.slice(0, 100))],
  'GET /repos/{owner}/{repo}/contents/{path}': ['contents=read', getFile],
  'GET /repos/{owner}/{repo}/git/matching-refs/{ref}': ['contents=read', matchingRefs],
};
