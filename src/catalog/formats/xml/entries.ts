import type { Finding } from '../../finding.ts';
import { FileFault, oversize, quoted, unstorable } from '../fault.ts';
import type { Entry, FilePlace } from '../types.ts';

/** Gathers a file's entries, each key once, and what is wrong with them. */
export class EntryList {
  readonly findings: Finding[] = [];
  private readonly byKey = new Map<string, Entry>();

  constructor(private readonly file: FilePlace) {}

  report(
    code: Finding['code'],
    line: number,
    key: string | null,
    message: string,
    severity: Finding['severity'] = 'error',
  ) {
    this.findings.push({ severity, code, file: this.file.path, line, locale: this.file.locale, key, message });
  }

  /** Of two with one key, the last is kept. `twice` says how grave that is. */
  add(entry: Entry, twice: Finding['severity'] = 'error'): void {
    const { key, value, line } = entry;
    const fault = oversize(key, value) ?? unstorable(value);
    if (fault) throw new FileFault(line, fault);
    const other = this.byKey.get(key);
    if (other) {
      const message = `The key ${quoted(key)} is on line ${other.line} and again on line ${line}. Remove one.`;
      this.report('duplicate', line, key, message, twice);
      this.byKey.delete(key);
    }
    this.byKey.set(key, entry);
  }

  get entries(): Entry[] {
    return [...this.byKey.values()];
  }
}
