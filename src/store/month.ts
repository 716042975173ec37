import type { Time } from './records.ts';

/** The month that usage is counted under, such as `2026-01`, in UTC. */
export const monthOf = (time: Time): string => new Date(time).toISOString().slice(0, 7);
