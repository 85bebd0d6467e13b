import { type AddressRun, familyOf, type Subnet } from '@leasehold/contract';
import { Group, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { path } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { NoMatches } from '../ui/empty.tsx';
import { FilterSelect, SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Dim, Mono, Plain } from '../ui/values.tsx';
import { LabelledMark } from './address-mark.tsx';
import { AddressMenu } from './address-menu.tsx';
import { addressKinds, countAddresses, IN_USE } from './address-words.ts';
import type { AddressAction, AddressActions } from './use-address-actions.tsx';

const filterChoices = [
  { value: IN_USE, label: 'In use' },
  ...Object.entries(addressKinds).map(([value, { label }]) => ({ value, label })),
];

/** A run is acted on at its first address. */
function RunButton({ run, actions }: { run: AddressRun; actions: readonly AddressAction[] }): ReactNode {
  const [opener, setOpener] = useState<HTMLElement>();
  const address = <Mono>{run.address}</Mono>;
  return (
    <>
      {actions.length === 0 ? (
        address
      ) : (
        <span className="address-opener">
          <button
            type="button"
            className="link"
            aria-haspopup="menu"
            onClick={(event) => setOpener(event.currentTarget)}
          >
            {address}
          </button>
          {opener && <AddressMenu place={run} actions={actions} opener={opener} onClose={() => setOpener(undefined)} />}
        </span>
      )}
      {run.last !== run.address && (
        <>
          {' '}
          <Dim>to</Dim> <Mono>{run.last}</Mono>
        </>
      )}
    </>
  );
}

function Uses({ run }: { run: AddressRun }): ReactNode {
  const size = run.count > 1 ? ` (${countAddresses(run)})` : '';
  return (
    <Stack gap={2}>
      {run.free && <LabelledMark kind="free">Free{size}</LabelledMark>}
      {run.uses.map(({ kind, description }) => (
        <LabelledMark key={kind + description} kind={kind}>
          {description + size}
        </LabelledMark>
      ))}
    </Stack>
  );
}

/** The addresses that are in use and the free runs between them, for a subnet of any size. */
export function AddressList({ subnet, actions }: { subnet: Subnet; actions: AddressActions }): ReactNode {
  const [{ find, use }, change] = useFilters();
  const paged = usePaged<AddressRun>(
    'leases',
    path`/subnets/${subnet.name}/addresses`,
    { q: find, use },
    { limit: 25 },
  );

  function actionsAt(run: AddressRun): AddressAction[] {
    const showOnMap = { label: 'Show on the map', run: () => change({ view: 'map', from: run.address }) };
    return [...actions.at(run), ...(familyOf(subnet) === 4 ? [showOnMap] : [])];
  }

  return (
    <>
      <Group gap="xs" className="panel-head">
        <SearchBox parameter="find" label="Search addresses" placeholder="Name, address or MAC" />
        <FilterSelect parameter="use" label="Use" unset="Used and free" choices={filterChoices} />
      </Group>
      <PagedTable
        label="Addresses"
        paged={paged}
        rowKey={({ address }) => address}
        empty={<NoMatches />}
        columns={[
          { header: 'Address', tight: true, cell: (run) => <RunButton run={run} actions={actionsAt(run)} /> },
          { header: 'Use', cell: (run) => <Uses run={run} /> },
          { header: 'MAC', tight: true, cell: ({ uses }) => <Mono>{uses.find(({ mac }) => mac)?.mac}</Mono> },
          { header: 'Pool', cell: ({ pool }) => <Plain>{pool}</Plain> },
        ]}
      />
    </>
  );
}
