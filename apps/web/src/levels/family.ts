import { addressFamily } from '@leasehold/net';
import { createContext } from 'react';

/** The family of the subnet that is being edited. Undefined outside one, where settings of both may stand. */
export const Family = createContext<4 | 6 | undefined>(undefined);

export function familyIn(cidr: string | undefined): 4 | 6 {
  return addressFamily(cidr ?? '');
}
