import type { Role } from '@leasehold/contract';
import type { TokenRecord } from '@leasehold/store';
import { hasRole } from '../http/roles.ts';

export function hasExpired({ expiresAt }: TokenRecord): boolean {
  return expiresAt !== null && expiresAt <= Date.now();
}

/** What a token may do now, which is never more than its owner may. Null while it is stopped. */
export function effectiveRole({ role, owner }: Pick<TokenRecord, 'role' | 'owner'>): Role | null {
  if (owner === null) return role;
  if (owner.disabled || owner.roleWithdrawnAt !== null) return null;
  return hasRole(owner.role, role) ? role : owner.role;
}
