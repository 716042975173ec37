import { z } from 'zod';
import { allows } from '../../access/caller.ts';
import { parseInput } from '../../operations/define.ts';
import type { Scope } from '../../store/records.ts';
import { Options } from '../parts/elements.tsx';

const role = z.enum(['read', 'write', 'publish', 'admin']);

const ROLES: Record<z.output<typeof role>, { label: string; scopes: Scope[] }> = {
  read: { label: 'Read', scopes: ['read'] },
  write: { label: 'Edit', scopes: ['read', 'write'] },
  publish: { label: 'Edit and publish', scopes: ['read', 'write', 'publish'] },
  admin: { label: 'Admin', scopes: ['read', 'write', 'publish', 'admin'] },
};

/** The scopes of a chosen role, less those that the chooser lacks. */
export const scopesOfRole = (name: unknown, own: readonly Scope[]): Scope[] =>
  ROLES[parseInput(role, name)].scopes.filter((scope) => allows(own, scope));

export function roleName(scopes: readonly Scope[]): string {
  if (!allows(scopes, 'read')) return 'Run-time text';
  if (allows(scopes, 'publish') && !allows(scopes, 'write')) return 'Publish';
  return ROLES[rolesWithin(scopes).at(-1) ?? 'read'].label;
}

const rolesWithin = (own: readonly Scope[]) => role.options.filter((name) => allows(own, name));

export const RoleSelect = ({ chosen, own }: { chosen: Scope; own: readonly Scope[] }) => (
  <label>
    Rights
    <select name="role">
      <Options all={rolesWithin(own).map((name) => [name, ROLES[name].label])} chosen={chosen} />
    </select>
  </label>
);
