import { counted } from '../../catalog/wording.ts';
import type { EnvironmentState } from '../../store/records.ts';
import { code, fitted, moreRows, prose, type Section } from '../markdown.ts';
import type { Check } from './check-run.ts';

/** The check on a followed branch's head. Each of `releases` is a profile's name, or `flags`, and a release's id. */
export function releaseCheck(
  { errors, held, environment }: EnvironmentState,
  releases: string[][],
  withheld: string[],
  { stops = [], waits = [] }: { stops?: string[]; waits?: string[] } = {},
): Check {
  const sections: Section[] = [
    {
      heading: 'New translations cannot be proposed',
      columns: ['Cause and fix'],
      rows: stops.map((message) => [prose(message, 1000)]),
    },
    {
      heading: 'The translation pull request is left as it is',
      columns: ['Reason'],
      rows: waits.map((message) => [prose(message)]),
    },
    {
      heading: 'Files with errors: what they hold stays as it was',
      columns: ['Place', 'Error'],
      rows: errors.map(({ file, line, message }) => [code(`${file}:${line}`), prose(message)]),
    },
    {
      heading: 'Held removals: comment `/localeops confirm` on any pull request into this branch to let them through',
      columns: ['File', 'Keys it would lose'],
      rows: held.map(({ file, keys }) => [code(file), String(keys)]),
    },
    { heading: 'Not released', columns: ['Reason'], rows: withheld.map((message) => [prose(message)]) },
    {
      heading: 'Releases',
      columns: ['Profile', 'Release'],
      rows: releases.map((names) => names.map((name) => code(name))),
    },
  ];
  const obstacles = [
    errors.length > 0 && `${counted(errors.length, 'error')} in the files`,
    held.length > 0 && 'a removal awaits confirmation',
    withheld.length > 0 && 'some strings are held back',
  ].filter(Boolean);
  const profiles = releases.filter(([name]) => name !== 'flags').length;
  const what = [profiles > 0 && counted(profiles, 'profile'), profiles < releases.length && 'the flags'].filter(
    Boolean,
  );
  const released =
    releases.length > 0
      ? [`Released ${what.join(' and ')}`, ...obstacles].join('; ')
      : `No release: ${obstacles.join('; ') || 'no live string changed'}`;
  const title = stops.length > 0 ? `${released}; the translation pull request is blocked` : released;
  const opening =
    releases.length > 0
      ? `Apps that read ${code(environment)} now get this commit's ${profiles > 0 ? 'strings' : 'flags'}.`
      : `What is live in ${code(environment)} stays as it was.`;
  const summary = fitted(opening, sections, moreRows);
  return { conclusion: obstacles.length + stops.length > 0 ? 'neutral' : 'success', title, summary };
}

/** The same check, on a commit that could not be read at all. */
export function blockedCheck(conclusion: 'failure' | 'neutral', reason: string): Check {
  const cause = conclusion === 'failure' ? 'the config needs mending' : 'the App does not feed this project';
  return { conclusion, title: `No release: ${cause}`, summary: prose(reason, 4000) };
}
