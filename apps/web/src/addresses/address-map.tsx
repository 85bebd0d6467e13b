import type { AddressRun, Page, Subnet } from '@leasehold/contract';
import { cidr, contains, formatIpv4, formatIpv4Range, type Ipv4Range, ipv4, parseIpv4 } from '@leasehold/net';
import { Button, Group, Stack, TextInput } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { get, path, queryString } from '../api/client.ts';
import { verbatim } from '../forms/inputs.tsx';
import { useFilters } from '../ui/filters.tsx';
import { Failure, Loaded } from '../ui/loaded.tsx';
import { Mono } from '../ui/values.tsx';
import { AddressGrid } from './address-grid.tsx';
import { LabelledMark } from './address-mark.tsx';
import { type AddressKind, addressKinds, kindOf } from './address-words.ts';
import { BLOCK_SIZE, blockAt, placesIn } from './blocks.ts';
import type { AddressActions } from './use-address-actions.tsx';

/** Explains the kinds that are on the map, and the pools' colours. */
function Legend({ runs, subnet: { pools = [] } }: { runs: readonly AddressRun[]; subnet: Subnet }): ReactNode {
  const shown = new Set(runs.filter(({ free, pool }) => !free || pool === null).map(kindOf));
  const kinds = (Object.keys(addressKinds) as AddressKind[]).filter((kind) => shown.has(kind));
  return (
    <Group gap="md" fz="xs" style={{ rowGap: 6 }}>
      {kinds.map((kind) => (
        <LabelledMark key={kind} kind={kind} />
      ))}
      {pools.map(
        ({ range, classes }, index) =>
          runs.some(({ pool }) => pool === range) && (
            <LabelledMark key={range} kind="free" pool={index}>
              {classes?.length ? `Pool for ${classes.join(', ')}` : `Pool ${range}`}
            </LabelledMark>
          ),
      )}
    </Group>
  );
}

function BlockChooser({ subnet, block }: { subnet: Subnet; block: Ipv4Range }): ReactNode {
  const [, change] = useFilters();
  const [problem, setProblem] = useState<string>();
  const network = cidr(subnet.cidr);

  function step(label: string, to: number): ReactNode {
    const isInside = to >= network.first && to <= network.last;
    return (
      <Button variant="default" size="xs" disabled={!isInside} onClick={() => change({ from: formatIpv4(ipv4(to)) })}>
        {label}
      </Button>
    );
  }

  function goTo(text: string): void {
    const address = parseIpv4(text.trim());
    if (address !== undefined && contains(network, address)) change({ from: formatIpv4(address) });
    else setProblem(`Give an address in ${subnet.cidr}`);
  }

  return (
    <Group gap="xs" justify="space-between" fz="sm">
      <Mono>{formatIpv4Range(block)}</Mono>
      <Group gap="xs" align="flex-start">
        <TextInput
          {...verbatim}
          size="xs"
          w={140}
          aria-label="Go to address"
          placeholder="Go to address"
          enterKeyHint="go"
          error={problem}
          onChange={() => setProblem(undefined)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && goTo(currentTarget.value)}
        />
        {step('Earlier', block.first - BLOCK_SIZE)}
        {step('Later', block.first + BLOCK_SIZE)}
      </Group>
    </Group>
  );
}

/** An IPv4 subnet, a block at a time. */
export function AddressMap({ subnet, actions }: { subnet: Subnet; actions: AddressActions }): ReactNode {
  const [{ from = '' }] = useFilters();
  const block = blockAt(subnet, from);
  const route =
    path`/subnets/${subnet.name}/addresses` + queryString({ range: formatIpv4Range(block), limit: BLOCK_SIZE });
  const query = useQuery({
    queryKey: ['leases', route],
    queryFn: ({ signal }) => get<Page<AddressRun>>(route, signal),
    placeholderData: keepPreviousData,
  });
  const pools = (subnet.pools ?? []).map(({ range }) => range);

  return (
    <Stack gap="xs" p="md">
      {cidr(subnet.cidr).prefixLength < 24 && <BlockChooser subnet={subnet} block={block} />}
      {query.isRefetchError && <Failure error={query.error} retry={() => void query.refetch()} />}
      <Loaded query={query}>
        {({ items }) => (
          <>
            <AddressGrid
              key={`${items[0]?.address} ${from}`}
              places={placesIn(items)}
              pools={pools}
              wanted={from}
              actions={actions}
            />
            <Legend runs={items} subnet={subnet} />
          </>
        )}
      </Loaded>
    </Stack>
  );
}
