import { isRandomMac } from '@leasehold/net';
import type { ReactNode } from 'react';
import { Dim, Plain } from '../ui/values.tsx';

/** Null when there is nothing to say, so that a list of facts leaves the line out. */
export function makerOf({ mac, maker }: { mac: string | null; maker: string | null }): ReactNode {
  if (maker !== null) return <Plain>{maker}</Plain>;
  return mac !== null && isRandomMac(mac) ? <Dim>Random MAC</Dim> : null;
}
