import { type AddressRun, AddressUseKind, familyOf, type Subnet } from '@leasehold/contract';
import { addressValue, canonicalAddress } from '@leasehold/net';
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
import { addressKinds, countAddresses, IN_USE, kindOfUse, type Place } from './address-words.ts';
import type { AddressAction, AddressActions } from './use-address-actions.tsx';

const filterChoices = [
  { value: IN_USE, label: 'In use' },
  ...[...AddressUseKind.options, 'free' as const].map((value) => ({ value, label: addressKinds[value].label })),
];

/** A run is acted on at the address that was searched for, or else at its first. */
function placeIn(run: AddressRun, find = ''): Place {
  const address = canonicalAddress(find.trim());
  if (address === undefined) return run;
  const value = addressValue(address);
  return value >= addressValue(run.address) && value <= addressValue(run.last) ? { ...run, address } : run;
}

interface RunButtonProps {
  readonly run: AddressRun;
  readonly place: Place;
  readonly actions: readonly AddressAction[];
}

function RunButton({ run, place, actions }: RunButtonProps): ReactNode {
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
          {opener && (
            <AddressMenu place={place} actions={actions} opener={opener} onClose={() => setOpener(undefined)} />
          )}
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
      {run.uses.map((use) => (
        <LabelledMark key={use.kind + use.description} kind={kindOfUse(use)}>
          {use.description + size}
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

  function buttonOf(run: AddressRun): ReactNode {
    const place = placeIn(run, find);
    const showOnMap = { label: 'Show on the map', run: () => change({ view: 'map', from: place.address }) };
    const offered = [...actions.at(place), ...(familyOf(subnet) === 4 ? [showOnMap] : [])];
    return <RunButton run={run} place={place} actions={offered} />;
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
          { header: 'Address', tight: true, cell: buttonOf },
          { header: 'Use', cell: (run) => <Uses run={run} /> },
          { header: 'MAC', tight: true, cell: ({ uses }) => <Mono>{uses.find(({ mac }) => mac)?.mac}</Mono> },
          { header: 'Pool', cell: ({ pool }) => <Plain>{pool}</Plain> },
        ]}
      />
    </>
  );
}
