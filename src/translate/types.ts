import type { Form, Unit } from '../catalog/messages/types.ts';

/** One locale's values for a unit, by key. */
export type Values = ReadonlyMap<string, string>;

/** A unit that one locale lacks, wholly or in some forms, or has only for an earlier source text. */
export interface Gap {
  unit: Unit;
  /** The keys to write. */
  forms: readonly Form[];
  /** What the locale has for the unit now. */
  current: Values;
  /** The `Unit.text` that `current` was made for, when that is not today's. */
  staleFrom?: string;
}

/** A translation, and the source text that it was made for. */
export interface Reference {
  unit: Unit;
  values: Values;
  /** `unit` is as the source had it earlier. */
  isEarlier?: boolean;
}

/** A machine value that a person replaced. */
export interface Correction {
  source: string;
  machine: string;
  human: string;
}

export interface LocaleTask {
  locale: string;
  gaps: readonly Gap[];
  /** What has been merged, in source order. */
  references: readonly Reference[];
  /** Drafts and edits that await review. They only keep terms alike. */
  unreviewed?: readonly Reference[];
  /** For a regional locale: the locale that it varies, and what has been merged there. */
  parent?: { locale: string; references: readonly Reference[] };
  corrections: readonly Correction[];
}

export interface TokenUsage {
  input: number;
  output: number;
}

export interface BatchResult {
  locale: string;
  /** Each has passed the checks and holds exactly its gap's forms. `warning` is what the glossary still doubts. */
  done: { gap: Gap; values: Values; warning?: string }[];
  /** Faults of the string itself. An outage is no failure of a string: it stops the run. */
  failed: { gap: Gap; reason: string }[];
  usage: TokenUsage;
}

export interface RunOptions {
  /** Awaited as each batch ends, one call at a time, so that finished work is kept before more is paid for. */
  onBatch(result: BatchResult): Promise<void>;
  /** No request starts once this many tokens are spent. */
  tokenBudget?: number;
  maxParallel?: number;
  /** Hears of a long wait for the provider. */
  notice?(message: string): void;
  signal?: AbortSignal;
}

export type RunOutcome =
  | { kind: 'finished' }
  | { kind: 'stopped'; reason: 'auth' | 'unavailable' | 'rejected' | 'budget' | 'cancelled'; message: string };

export interface Translator {
  origin: 'model' | 'pseudo';
  estimate(tasks: readonly LocaleTask[]): TokenUsage;
  /** Never throws for the model's faults. */
  run(tasks: readonly LocaleTask[], options: RunOptions): Promise<RunOutcome>;
}
