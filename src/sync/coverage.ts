import { oncePer } from '../catalog/once.ts';
import type { Sources } from './sources.ts';

export const totalOf = oncePer((sources: Sources) => sources.units.filter(({ unit }) => unit.translatable).length);

/** For programs: rounded to two decimals, but never up to complete. People are shown a `percentage`. */
export const ratio = (count: number, total: number): number =>
  count >= total ? 1 : Math.min(0.99, Math.round((count / total) * 100) / 100);
