import type { Library } from './library.ts';

/** Messages that a Go program hands to `fmt.Sprintf`. */
export const goFmt: Library = { syntax: 'printf', signs: { text: /%\[\d\][a-z]/ }, plurals: ['map'] };
