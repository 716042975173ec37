import type { Library } from './library.ts';

/** Inlang's message format, which Paraglide compiles. */
export const paraglide: Library = {
  syntax: 'plain',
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
  files: { reservedKeys: ['$schema'], matchVariants: true },
};
