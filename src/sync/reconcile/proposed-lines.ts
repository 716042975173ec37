import { groupBy } from '../../catalog/group.ts';
import type { ProposalLine } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';

/** Gives each locale's lines on record for a proposal's branch. It asks the store once, and only when needed. */
export function proposedLines(project: ProjectStore, branch: string): (locale: string) => Promise<ProposalLine[]> {
  const load = async () => {
    const stored = await project.proposal(branch);
    return groupBy([...(stored?.current?.lines ?? []), ...(stored?.next?.lines ?? [])], ({ locale }) => locale);
  };
  let byLocale: ReturnType<typeof load> | undefined;
  return async (locale) => {
    byLocale ??= load();
    return (await byLocale).get(locale) ?? [];
  };
}
