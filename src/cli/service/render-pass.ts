import pc from 'picocolors';
import { printable } from '../../catalog/report/printable.ts';
import type { PassReport } from '../../store/records.ts';
import type { WatchListener } from '../../sync/loop.ts';
import { heldRemoval, passCounts } from '../../sync/pass-wording.ts';
import { printError } from '../print-error.ts';
import { counted, shortList } from '../text.ts';

const MOST_NOTES = 8;

/** What a pass changed, in one line. Empty when it changed nothing. */
export function changesLine(report: PassReport): string {
  const { proposal } = report;
  const released = report.releases.map(({ profile }) => profile);
  const parts = [
    ...passCounts(report),
    released.length > 0 && `released ${shortList(released, 5)}`,
    report.flags && `released ${counted(report.flags.changes, 'flag change')}`,
    proposal?.changed && `${proposal.branch} now has ${counted(proposal.entries, 'string')}`,
  ].filter(Boolean);
  return parts.length > 0 ? printable(`${report.branch} at ${report.commit?.slice(0, 7)}: ${parts.join(', ')}`) : '';
}

/** What needs a person, or was left out. */
export function passNotes({ errors, held, skipped }: PassReport): string[] {
  const confirm = 'To go ahead, run localeops sync --confirm.';
  return [
    ...errors.map(({ file, line, message }) => `${pc.red('error')} ${printable(`${file}:${line}: ${message}`)}`),
    ...held.map((removal) => `${pc.yellow('held')} ${printable(heldRemoval(removal))}. ${confirm}`),
    ...skipped.map(({ reason, message }) => `${pc.yellow(reason)} ${printable(message)}`),
  ];
}

function notesOf(report: PassReport): string[] {
  const notes = passNotes(report);
  return notes.length > MOST_NOTES ? [...notes.slice(0, MOST_NOTES), 'GET /v1/syncs has more.'] : notes;
}

/** Prints each pass that changed something, and each note when it first appears. */
export function passPrinter(out: NodeJS.WritableStream): WatchListener {
  const shown = new Map<string, string[]>();
  return {
    passed(report) {
      const notes = notesOf(report);
      const news = notes.filter((note) => !shown.get(report.branch)?.includes(note));
      // The welcome speaks for the first pass.
      const changes = shown.size > 0 ? changesLine(report) : '';
      shown.set(report.branch, notes);
      for (const line of [changes, ...news.map((note) => `  ${note}`)]) if (line) out.write(`${line}\n`);
    },
    failed: printError,
  };
}
