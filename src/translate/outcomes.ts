import type { RunOutcome } from './types.ts';

export type Stop = Extract<RunOutcome, { kind: 'stopped' }>;

export const stop = (reason: Stop['reason'], message: string): Stop => ({ kind: 'stopped', reason, message });

export const CANCELLED = stop('cancelled', 'Translation was interrupted. What had finished is kept.');
