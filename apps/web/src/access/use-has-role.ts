import type { Role } from '@leasehold/contract';
import { useSession } from './session.ts';

const ranks: Record<Role, number> = { viewer: 0, operator: 1, admin: 2 };

/** Whether the caller has this role or a higher one. */
export function useHasRole(least: Role): boolean {
  return ranks[useSession().data?.role ?? 'viewer'] >= ranks[least];
}
