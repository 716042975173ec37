import { disableAutoMerge, holdOn } from '../../github/hold.ts';
import { bindingRules, nameObstacle, ruleObstacle, unknownObstacle } from '../../github/obstacles.ts';
import type { ManagedPull } from '../../github/pull-request.ts';
import { AUTO_MERGE_OFF } from '../proposal/held.ts';
import type { ProposalHost } from '../proposal/host.ts';

const STOP_EVERY_PUSH = ['update', 'pull_request', 'merge_queue', 'required_status_checks'];

/** `branches` gives at least those whose names could clash with the proposal's. */
export function proposalHost(pull: ManagedPull, branches: () => Promise<Iterable<string>>): ProposalHost {
  const { github, head } = pull;
  const openId = () => (pull.latest?.state === 'open' ? pull.latest.nodeId : undefined);

  async function causes(isNew: boolean) {
    const clash = isNew ? nameObstacle(head, await branches()) : undefined;
    if (clash) return { sure: clash };
    const rules = await bindingRules(github, head);
    const sure = rules.filter(({ type }) => (isNew ? type === 'creation' : STOP_EVERY_PUSH.includes(type)));
    const likely = rules.filter(({ type }) => type !== 'creation');
    return { sure: ruleObstacle(head, sure), likely: ruleObstacle(head, likely) };
  }

  return {
    get leftOver() {
      return pull.leftOver;
    },
    set leftOver(commit) {
      pull.leftOver = commit;
    },
    async hold() {
      const id = openId();
      return id ? holdOn(github, id) : undefined;
    },
    async stopAutoMerge() {
      if (!pull.latest) return;
      await disableAutoMerge(github, pull.latest.nodeId);
      const { octokit, owner, repo } = github;
      const comment = { owner, repo, issue_number: pull.latest.number, body: AUTO_MERGE_OFF.message };
      await octokit.request('POST /repos/{owner}/{repo}/issues/{issue_number}/comments', comment);
    },
    obstacle: async (isNew) => (await causes(isNew)).sure,
    async explain(isNew, answer) {
      const { sure, likely } = await causes(isNew);
      return sure ?? likely ?? unknownObstacle(head, answer);
    },
  };
}
