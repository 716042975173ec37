import type { Library } from './library.ts';

export const i18next: Library = { syntax: 'i18next', plurals: ['suffix', 'legacy'], tagsAreComponents: true };
