import { type AddressRun, familyOf, type Page, type Subnet } from '@leasehold/contract';
import { cidr, hostRange, prefixLengthOf, rangeSize } from '@leasehold/net';
import { SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import { path, queryString } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { AddButton } from '../ui/buttons.tsx';
import { useFilters } from '../ui/filters.tsx';
import { Panel } from '../ui/panel.tsx';
import { formatNumber } from '../ui/wording.ts';
import { AddressList } from './address-list.tsx';
import { AddressMap } from './address-map.tsx';
import { IN_USE } from './address-words.ts';
import { useAddressActions } from './use-address-actions.tsx';

/** A subnet of more than four blocks opens as a list. */
const SHORTEST_MAPPED_PREFIX = 22;

const views = [
  { value: 'map', label: 'Map' },
  { value: 'list', label: 'List' },
];

function InUse({ subnet }: { subnet: Subnet }): ReactNode {
  const route = path`/subnets/${subnet.name}/addresses` + queryString({ use: IN_USE, limit: 1 });
  const total = useResource<Page<AddressRun>>('leases', route).data?.total;
  if (total === undefined) return '\u00a0';
  const ofAll = familyOf(subnet) === 4 ? ` of ${formatNumber(rangeSize(hostRange(cidr(subnet.cidr))))}` : '';
  return `${formatNumber(total)}${ofAll} in use`;
}

export function SubnetAddresses({ subnet }: { subnet: Subnet }): ReactNode {
  const [{ view, from }, change] = useFilters();
  const actions = useAddressActions(subnet);
  const hasMap = familyOf(subnet) === 4;
  const prefersMap = from !== undefined || prefixLengthOf(subnet.cidr) >= SHORTEST_MAPPED_PREFIX;
  const showsMap = hasMap && (view === undefined ? prefersMap : view === 'map');

  const buttons = (
    <>
      {hasMap && (
        <SegmentedControl
          size="xs"
          aria-label="View"
          data={views}
          value={showsMap ? 'map' : 'list'}
          onChange={(chosen) => change({ view: chosen })}
        />
      )}
      {actions.takeNextFree && <AddButton onClick={actions.takeNextFree}>Next free address</AddButton>}
    </>
  );
  return (
    <Panel title="Addresses" description={<InUse subnet={subnet} />} actions={buttons}>
      {showsMap ? <AddressMap subnet={subnet} actions={actions} /> : <AddressList subnet={subnet} actions={actions} />}
      {actions.editor}
    </Panel>
  );
}
