import type { Finding } from '../../catalog/finding.ts';
import type { Edit } from '../../catalog/formats/types.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { Pair } from '../../catalog/report/files.ts';

export type Origin = 'rename' | 'memory' | 'model' | 'pseudo';

/** One unit's new values in one file. */
export interface Fill {
  pair: Pair;
  unit: Unit;
  origin: Origin;
  edits: readonly Edit[];
  /** The keys that a rename leaves. */
  vacates?: { pair: Pair; keys: readonly string[] };
  /** The text that a moved translation was made for, where a keyless text was edited. */
  staleFrom?: string;
}

type Counts = Record<Origin | 'unchanged' | 'failed' | 'remaining', number>;

/** What a run has come to so far, counted in units. */
export class Tally {
  readonly locales: Record<string, Counts> = {};
  readonly files = new Set<string>();
  readonly failures: { file: string; locale: string; key: string; message: string }[] = [];
  /** Drafts that were written although the glossary doubts them. */
  readonly warnings: Tally['failures'] = [];
  readonly findings: Finding[] = [];
  readonly usage = { input: 0, output: 0 };
  /** Aborts when a file turns out not to be writable. */
  readonly unwritable = new AbortController();

  of(locale: string): Counts {
    this.locales[locale] ??= { rename: 0, memory: 0, model: 0, pseudo: 0, unchanged: 0, failed: 0, remaining: 0 };
    return this.locales[locale];
  }

  fill({ pair: { target }, origin, edits }: Fill): void {
    const counts = this.of(target.locale);
    counts[edits.every(({ key, value }) => target.get(key) === value) ? 'unchanged' : origin]++;
    if (origin !== 'rename') counts.remaining--;
  }

  fail({ target }: Pair, unit: Unit, message: string): void {
    this.failures.push({ file: target.path, locale: target.locale, key: unit.id, message });
    this.of(target.locale).failed++;
    this.of(target.locale).remaining--;
  }

  failFile({ target: { path, locale } }: Pair, message: string): void {
    this.unwritable.abort();
    if (this.findings.some(({ file }) => file === path)) return;
    this.findings.push({ severity: 'error', code: 'parse', file: path, line: 1, locale, key: null, message });
  }
}
