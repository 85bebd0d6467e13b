import type { AddressDetails } from '@leasehold/contract';
import { Alert } from '@mantine/core';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { RelativeTime } from '../ui/time.tsx';

/** For the page of a live lease, which does not list the address's other uses. */
export function ClashWarning({ address }: { address: string }): ReactNode {
  const { data } = useResource<AddressDetails>('leases', path`/addresses/${address}`);
  const clash = data?.uses.find(({ finding }) => finding === 'clash');
  if (clash?.seenAt === undefined) return null;
  return (
    <Alert color="red" p="sm" className="value" title="Two devices have this address">
      {clash.description} <RelativeTime at={clash.seenAt} />.
    </Alert>
  );
}
