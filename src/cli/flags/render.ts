import { printable } from '../../catalog/report/printable.ts';
import { singular } from '../../flags/changes.ts';
import type { FlagChange } from '../../flags/state.ts';

export const changeLines = (changes: readonly FlagChange[]): string =>
  changes.map(({ section, name, message }) => printable(`${singular(section)} ${name}: ${message}`)).join('\n');

export const lines = (...texts: (string | false | null | undefined)[]): string =>
  texts.flatMap((text) => (text ? text.split('\n').map(printable) : [])).join('\n');

interface Answer {
  outcome: string;
  environment: string;
  branch: string | null;
  url: string | null;
  notes: string[];
  changes: FlagChange[];
}

export function outcomeText({ outcome, environment, branch, url, notes, changes }: Answer): string {
  const ends: Record<string, string> = {
    proposed: `Merge ${url ?? branch} to make this live in ${environment}.`,
    unpublished: 'To make this live, run: localeops flags publish',
    live: `This is live in ${environment}.`,
    unchanged: changes.length > 0 ? 'That undid all that was waiting.' : 'Nothing changed.',
  };
  return lines(changeLines(changes), ...notes, ends[outcome]);
}
