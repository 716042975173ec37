import { GO } from '../syntaxes/printf/flavours.ts';
import { printfOf } from '../syntaxes/printf/index.ts';
import type { Library } from './library.ts';

/** Messages that a Go program hands to `fmt.Sprintf`. */
export const goFmt: Library = {
  syntax: 'printf',
  dialect: printfOf(GO),
  signs: { text: /%\[\d\][a-z]/, marker: /^go\.mod$/, shows: /%(?:\[\d\])?[sdvq]\b/ },
  plurals: ['map'],
  showsCount: /%(?:\[\d\])?[dv]/,
};
