import type { Library } from './library.ts';

export const hugo: Library = { syntax: 'hugo', plurals: ['map'], countName: 'Count', otherIsBare: true };
