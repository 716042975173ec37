/** 1234 as "1,234". `toLocaleString` would load ICU's number data, which takes longer than checking a small project. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

/** "1 key", "2 keys" */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export function shortList(items: readonly string[], most: number): string {
  return items.length <= most
    ? items.join(', ')
    : `${items.slice(0, most - 1).join(', ')} and ${items.length - most + 1} more`;
}

/** Leaves out the middle of a text that is too long, as a message starts with the place and ends with the fix. */
export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  const half = Math.floor((most - 1) / 2);
  return `${text.slice(0, half)}…${text.slice(-half)}`.replace(/\p{Cs}/gu, '');
}

/** How many of `steps` equal parts are done. It rounds down, so that only what is complete shows as full. */
export const stepsDone = (count: number, total: number, steps: number): number =>
  total === 0 ? steps : Math.floor((count * steps) / total);

/** 2 of 3 as "66%", or with one decimal as "66.6%". */
export const percentage = (count: number, total: number, decimals = 0): string =>
  `${stepsDone(count, total, 100 * 10 ** decimals) / 10 ** decimals}%`;
