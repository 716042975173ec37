import { openPullNumber } from '../../sync/host/pull.ts';
import type { PageRequest } from '../page-request.ts';
import type { PassSummary } from './pass.tsx';

/** The proposal's open pull request. A pass's report does not name it, but the App keeps its number in a note. */
export async function pullRequestUrl({ service: { store }, membership }: PageRequest, { proposal }: PassSummary) {
  const projectId = membership.project.id;
  const link = proposal && (await store.links.find({ projectId }));
  const number = link && (await openPullNumber(store.project(projectId), proposal.branch));
  return number ? `${link.url}/pull/${number}` : undefined;
}
