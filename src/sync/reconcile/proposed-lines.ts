import { groupBy } from '../../catalog/group.ts';
import type { ProposalLine } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { loadUndecided } from '../proposal/undecided.ts';

/** Gives each locale's lines that a proposal has, or that left it unread. It asks the store once, when needed. */
export function proposedLines(
  project: ProjectStore,
  environment: string,
  branch: string,
): (locale: string) => Promise<ProposalLine[]> {
  const load = async () => {
    const stored = await project.proposal(branch);
    return groupBy(
      [
        ...(await loadUndecided(project, environment)),
        ...(stored?.current?.lines ?? []),
        ...(stored?.next?.lines ?? []),
      ],
      ({ locale }) => locale,
    );
  };
  let byLocale: ReturnType<typeof load> | undefined;
  return async (locale) => {
    byLocale ??= load();
    return (await byLocale).get(locale) ?? [];
  };
}
