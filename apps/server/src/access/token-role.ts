import type { Role } from '@leasehold/contract';
import type { TokenRecord } from '@leasehold/store';
import { hasRole } from '../http/roles.ts';

export function hasExpired({ expiresAt }: TokenRecord): boolean {
  return expiresAt !== null && expiresAt <= Date.now();
}

/**
 * What a token may do now, which is never more than its owner may. An admin's work concerns the whole site, so a
 * limited token is at most an operator. Null while it is stopped.
 */
export function effectiveRole(token: Pick<TokenRecord, 'role' | 'owner' | 'scope'>): Role | null {
  const { owner, scope } = token;
  const role = scope !== null && token.role === 'admin' ? 'operator' : token.role;
  if (owner === null) return role;
  if (owner.disabled || owner.roleWithdrawnAt !== null) return null;
  return hasRole(owner.role, role) ? role : owner.role;
}
