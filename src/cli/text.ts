import colors from 'picocolors';
import { printable } from '../catalog/report/printable.ts';
import { formatCount } from '../catalog/wording.ts';

export { counted, formatCount, shortList } from '../catalog/wording.ts';

/** Users' text as one harmless line of at most about `length` characters. */
export function excerpt(text: string, length: number): string {
  const characters = [...text];
  return printable(characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text);
}

export const paragraphs = (...parts: string[]): string => parts.filter(Boolean).join('\n\n');

export const andMore = (count: number): string =>
  count > 0 ? colors.dim(`…and ${formatCount(count)} more. --json lists them all.`) : '';
