const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const LETTERS = new Map(Object.entries(CONTROLS).map(([letter, control]) => [control, letter]));

/** Foundation knows `\U00e9` only with a capital. Before any other character, a backslash is dropped. */
export const unescaped = (raw: string): string =>
  raw.replace(/\\(?:U([\da-fA-F]{1,4})|([0-7]{1,3})|(.))/gs, (_, hex?: string, octal?: string, other = '') => {
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
    return octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (CONTROLS[other] ?? other);
  });

export function inQuotes(value: string): string {
  const escaped = value.replace(/["\\\p{Cc}\u2028\u2029]/gu, (character) => {
    if (character === '"' || character === '\\') return `\\${character}`;
    const letter = LETTERS.get(character);
    return letter ? `\\${letter}` : `\\U${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  });
  return `"${escaped}"`;
}
