import colors from 'picocolors';
import type { z } from 'zod';
import { KEYS } from '../../catalog/config/fields.ts';
import { printable } from '../../catalog/report/printable.ts';
import { init } from '../../operations/files/init.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, paragraphs, shortList } from '../text.ts';

export async function run(call: Invocation, options: object): Promise<CommandResult> {
  const json = await runOnFiles(call, init, options);
  return { json, text: () => renderInit(json) };
}

type Result = z.output<typeof init.output>;

const MOST_LEFT_OUT = 12;

function setLines(set: Result['files'][number]): string[] {
  const rows = [
    [
      'Library',
      set.library
        ? `${set.library}, because ${set.reason}`
        : `none: ${set.reason}${set.syntax === 'plain' ? ', so the syntax is plain' : ''}`,
    ],
    ['Source', set.source === KEYS ? 'the keys themselves' : set.source],
    ['Targets', set.locales && (shortList(set.locales, 12) || 'none')],
    ['Keys', set.prefix && `start with "${set.prefix}"`],
    ['Chunks', set.prefix ? undefined : set.chunk],
  ];
  const lines = rows.flatMap(([name = '', text]) =>
    text ? `    ${colors.dim(name.padEnd(8))} ${printable(text)}` : [],
  );
  return [`  ${printable(set.path)}`, ...lines];
}

function leftOutLines({ skipped }: Result): string[] {
  const lines = skipped.slice(0, MOST_LEFT_OUT).map((set) => printable(`Left out ${set.path}: ${set.reason}.`));
  const more = skipped.length - lines.length;
  return more > 0 ? [...lines, `Left out ${more} more, which --json lists.`] : lines;
}

function uncheckedLines({ path, unchecked }: Result['files'][number]): string[] {
  if (unchecked.length === 0) return [];
  const styles = unchecked.map(
    ({ example, key, count }) => `${example} in ${key}${count > 1 ? ` (and ${count - 1} like it)` : ''}`,
  );
  const fix = "If the app fills them in, list what opens and closes them under the set's delimiters.";
  return [printable(`Not checked in ${path}: ${shortList(styles, 5)}. ${fix}`)];
}

function renderInit(result: Result): string {
  const { path, written, text, source, locales, files, aliases, overlays } = result;
  const cautions = [...leftOutLines(result), ...files.flatMap(uncheckedLines)];
  // A dry run prints only YAML, so that it can be redirected into a file.
  if (!written) return paragraphs(text.trimEnd(), cautions.map((line) => `# ${line}`).join('\n'));
  const targets = locales.length
    ? `${counted(locales.length, 'locale')}: ${shortList(locales, 12)}`
    : `none yet: list them under locales in ${path}`;
  const named = Object.entries(aliases).map(([locale, name]) => (locale === name ? name : `${name} (${locale})`));
  const inherited = shortList(
    Object.entries(overlays).map(([locale, parent]) => `${locale} on ${parent}`),
    12,
  );
  const rows: [string, string | false][] = [
    ['Source', source],
    ['Targets', targets],
    ['Overlays', inherited && `${inherited}. They hold only what differs, and get no drafts.`],
    ['Also', named.length > 0 && `taken for locales by their keys: ${shortList(named, 12)}`],
  ];
  return paragraphs(
    `${colors.green('Wrote')} ${path}`,
    rows.flatMap(([name = '', value]) => (value ? `  ${name.padEnd(8)} ${printable(value)}` : [])).join('\n'),
    files.flatMap(setLines).join('\n'),
    cautions.map((line) => colors.yellow(line)).join('\n'),
    'Next: localeops check finds broken messages, and localeops status shows what is missing.',
  );
}
