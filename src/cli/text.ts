import { printable } from '../catalog/report/printable.ts';

/** `toLocaleString` would load ICU's number data, which takes longer than checking a small project. */
export const number = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

export function shortList(items: readonly string[], most: number): string {
  return items.length <= most
    ? items.join(', ')
    : `${items.slice(0, most - 1).join(', ')} and ${items.length - most + 1} more`;
}

/** Users' text as one harmless line of at most about `length` characters. */
export function excerpt(text: string, length: number): string {
  const characters = [...text];
  return printable(characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text);
}

export const paragraphs = (...parts: string[]): string => parts.filter(Boolean).join('\n\n');
