import { z } from 'zod';
import type { PageRequest } from '../page-request.ts';
import type { PassSummary } from './pass.tsx';

const noted = z.object({ open: z.int() });

/** The proposal's open pull request. A pass's report does not name it, but the App keeps its number in a note. */
export async function pullRequestUrl({ service: { store }, membership }: PageRequest, { proposal }: PassSummary) {
  const projectId = membership.project.id;
  const link = proposal && (await store.links.find({ projectId }));
  const pull = link && noted.safeParse(await store.project(projectId).note(`github-pull:${proposal.branch}`)).data;
  return pull ? `${link.url}/pull/${pull.open}` : undefined;
}
