import { UserError } from '../catalog/errors.ts';

export const TOOLSETS = ['strings', 'loop', 'code', 'flags'] as const;
export type Toolset = (typeof TOOLSETS)[number];

/** Reads a list such as `strings,loop`. Without one, every toolset is loaded. */
export function parseToolsets(list: string | null | undefined): readonly Toolset[] {
  if (list == null || list === 'all') return TOOLSETS;
  return list.split(',').map((name) => {
    const known = TOOLSETS.find((each) => each === name.trim());
    if (known) return known;
    throw new UserError('invalid_input', `There is no toolset "${name}". Give some of: ${TOOLSETS.join(', ')}.`);
  });
}
