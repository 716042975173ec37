import { z } from 'zod';
import { allows } from '../../access/caller.ts';
import { parseInput } from '../../operations/define.ts';
import type { Scope } from '../../store/records.ts';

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
  if (allows(scopes, 'publish') && !allows(scopes, 'write')) return 'Publish';
  return ROLES[role.options.findLast((scope) => allows(scopes, scope)) ?? 'read'].label;
}

export const RoleSelect = ({ chosen, own }: { chosen: Scope; own: readonly Scope[] }) => (
  <label>
    Rights
    <select name="role">
      {role.options
        .filter((name) => allows(own, name))
        .map((name) => (
          <option value={name} selected={name === chosen}>
            {ROLES[name].label}
          </option>
        ))}
    </select>
  </label>
);
