import { withDamageMarked } from '../damage.ts';
import type { Finding, FindingCode, Severity } from '../finding.ts';
import { findingIn, keyFault, quoted, repeated } from './fault.ts';
import type { Entry, FilePlace } from './types.ts';

/** Gathers a flat file's entries, each key once, and what is wrong with them. */
export class EntryList {
  readonly findings: Finding[] = [];
  private readonly byKey = new Map<string, Entry>();

  constructor(private readonly file: FilePlace) {}

  report(code: FindingCode, line: number, key: string | null, message: string, severity: Severity = 'error'): void {
    this.findings.push(findingIn(this.file, { severity, code, line, key, message }));
  }

  /** Whether the key can be stored. One that cannot is reported. */
  admits(key: string, line: number): boolean {
    const fault = keyFault(key);
    if (fault) this.report('parse', line, null, fault);
    return !fault;
  }

  /** Of two with one key, the last is kept. `twice` says how grave that is. */
  add(entry: Entry, twice: Severity): void {
    const { key, line } = entry;
    if (!this.admits(key, line)) return;
    const earlier = this.byKey.get(key);
    if (earlier) {
      this.report('duplicate', line, key, repeated(`The key ${quoted(key)}`, earlier.line, line, twice), twice);
      this.byKey.delete(key);
    }
    entry.value = withDamageMarked(entry.value);
    if (entry.description) entry.description = withDamageMarked(entry.description);
    this.byKey.set(key, entry);
  }

  get entries(): Entry[] {
    return [...this.byKey.values()];
  }
}
