import { found, ok, page } from '../http.js';
import { rulesOn } from '../rules.js';
import { fullName } from '../world.js';

function getRuleset({ repo, params, actor }) {
  const { id, name, enforcement, rules, bypass } = found(
    repo.rulesets.find(({ id }) => id === Number(params.ruleset_id)),
  );
  const current_user_can_bypass = bypass.includes(actor.user?.login) ? 'always' : 'never';
  return ok({ id, name, target: 'branch', source: fullName(repo), enforcement, rules, current_user_can_bypass });
}

export const ruleRoutes = {
  'GET /repos/{owner}/{repo}/rules/branches/{branch}': [
    'metadata=read',
    (context) => page(context, rulesOn(context.repo, context.params.branch), (rule) => rule),
  ],
  'GET /repos/{owner}/{repo}/rulesets/{ruleset_id}': ['metadata=read', getRuleset],
};
