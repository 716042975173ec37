import { oncePer } from '../catalog/once.ts';
import type { Sources } from './sources.ts';

export const totalOf = oncePer((sources: Sources) => sources.units.filter(({ unit }) => unit.translatable).length);

/** Rounded to two decimals, but never up to complete. */
export const ratio = (count: number, total: number): number =>
  count >= total ? 1 : Math.min(0.99, Math.round((count / total) * 100) / 100);
