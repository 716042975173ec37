import { MAX_VALUE_BYTES } from './limits.ts';

/**
 * A string that no database could store is read with a mark in place of its fault. It keeps its key, fails its check and
 * can be edited, while the rest of its file is used as usual. The marks are Unicode noncharacters, which no text has.
 */
const [NUL, HALF, CUT] = ['\ufdd0', '\ufdd1', '\ufdd2'];
const MARK = /[\ufdd0-\ufdd2]/;

const FAULTS: Record<string, string> = {
  [NUL]: 'The string holds the NUL character (\\u0000), which cannot be stored. Remove it.',
  [HALF]: 'The string holds half of a character (a lone surrogate, such as \\ud83d). Complete the pair, or remove it.',
  [CUT]: `The string is over the limit of ${MAX_VALUE_BYTES / 1024} KiB. Split it into several keys.`,
};

const KEPT_OF_OVERSIZE = 200;

export const isOversize = (value: string): boolean =>
  value.length * 3 > MAX_VALUE_BYTES && Buffer.byteLength(value) > MAX_VALUE_BYTES;

export function withDamageMarked(value: string): string {
  const kept = isOversize(value) ? value.slice(0, KEPT_OF_OVERSIZE).replace(/\p{Surrogate}$/u, '') + CUT : value;
  if (!/[\0\ud800-\udfff]/.test(kept)) return kept;
  return kept.replaceAll('\0', NUL).replace(/\p{Surrogate}/gu, HALF);
}

/** What was wrong with a string that was read with a mark. */
export const damageIn = (value: string): string | undefined =>
  MARK.test(value) ? FAULTS[value.charAt(value.search(MARK))] : undefined;
