import { onDemand } from '../../on-demand.ts';
import { oncePer } from '../../once.ts';
import { crlfOrLf } from '../text.ts';
import type { PoFile } from './parse.ts';

/** How a file lays its strings out. */
export interface PoStyle {
  eol: string;
  /** The column at which long strings are wrapped, or 0 for none. */
  width: number;
  /** A string of several lines starts with an empty one. */
  startsEmpty: boolean;
}

const USUAL: PoStyle = { eol: '\n', width: 79, startsEmpty: true };

/** What a file shows of its habits. Its translations say more than its ids, which an extractor may have laid out. */
const habitsOf = oncePer(({ text, messages, header }: PoFile): Partial<PoStyle> => {
  const habits: Partial<PoStyle> = text.includes('\n') ? { eol: crlfOrLf(text) } : {};
  const live = messages.filter((message) => message !== header && !message.isObsolete);
  for (const fields of [live.map(({ id }) => id), live.flatMap(({ strings }) => strings)]) {
    const widths: number[] = [];
    let [unwrapped, startingEmpty, startingFull] = [0, 0, 0];
    for (const { start, end } of fields) {
      const lines = text.slice(start, end).split(/\r?\n/);
      const isWrapped = (line: string, at: number) => at < lines.length - 1 && !/(?:\\n|(?<!\\)")"$/.test(line);
      const wrapped = lines.filter(isWrapped);
      if (wrapped.length > 0) widths.push(wrapped.reduce((most, line) => Math.max(most, line.length), 0));
      else if (lines.some((line) => line.length > 82 && /\S \S+ \S/.test(line.slice(12)))) unwrapped++;
      if (lines.length > 1 && /\s""$/.test(lines[0] ?? '')) startingEmpty++;
      else if (lines.length > 1) startingFull++;
    }
    const widest = widths.sort((a, b) => a - b)[Math.floor((widths.length - 1) * 0.9)] ?? 0;
    if (widths.length + unwrapped > 0) habits.width = unwrapped > widths.length ? 0 : Math.max(widest, USUAL.width);
    if (startingEmpty + startingFull > 0) habits.startsEmpty = startingEmpty >= startingFull;
  }
  return habits;
});

export const styleOf = (own: PoFile, model: PoFile | undefined): PoStyle => ({
  ...USUAL,
  ...(model && habitsOf(model)),
  ...habitsOf(own),
});

/** A keyword and its string, wrapped as gettext's tools wrap it. */
export function renderField(keyword: string, value: string, { eol, width, startsEmpty }: PoStyle): string {
  const message = { msgid: 'x', msgid_plural: keyword.includes('[') ? 'x' : undefined, msgstr: [value] };
  const table = { charset: 'utf-8', headers: {}, translations: { '': { x: message } } };
  const compiled = onDemand.gettext().po.compile(table, { foldLength: width }).toString();
  const lines = compiled
    .slice(compiled.indexOf('"', compiled.lastIndexOf('\nmsgstr')))
    .trimEnd()
    .split('\n');
  if (!startsEmpty && lines.length > 1 && lines[0] === '""') lines.shift();
  return `${keyword} ${lines.join(eol)}`;
}
