import { namedSyntax } from '../syntaxes/named.ts';
import type { Library } from './library.ts';

/** Inlang's message format, which Paraglide compiles. */
export const paraglide: Library = {
  syntax: 'plain',
  dialect: namedSyntax({
    placeholder: /\\[{}\\]|\{ *([\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.-]*) *(?::[^{}]*)?\}/gu,
    reference: /\{[#/][^{}]*\}/g,
    example: '{name}',
  }),
  signs: {
    packages: {
      'package.json': [
        '@inlang/paraglide-js',
        '@inlang/paraglide-sveltekit',
        '@inlang/paraglide-next',
        '@inlang/paraglide-astro',
      ],
    },
    loads: /\.json$/,
  },
  files: { matchVariants: true },
  plurals: ['map'],
  showsCount: /\{/,
};
