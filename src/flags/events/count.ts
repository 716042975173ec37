import { monthOf } from '../../store/month.ts';
import type { ProjectStore } from '../../store/store.ts';

/** The events that were stored for a project in this month of UTC, in all environments. It reads one counter. */
export const eventsThisMonth = async (project: ProjectStore): Promise<number> =>
  (await project.events.counts(monthOf(Date.now()))).stored;
