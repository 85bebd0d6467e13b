import { type Lease, type Page, reservationMacs, type Subnet } from '@leasehold/contract';
import {
  cidr,
  contains,
  formatIpv4,
  formatIpv4Range,
  hostRange,
  type Ipv4,
  ipRange,
  ipv4,
  parseIpv4,
} from '@leasehold/net';
import { Button, Group, Stack, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { CSSProperties, ReactNode } from 'react';
import { useResource } from '../api/queries.ts';
import { useFilters } from '../ui/filters.tsx';
import { Panel } from '../ui/panel.tsx';

const BLOCK_SIZE = 256;
const tints = ['brand-6', 'indigo-5', 'orange-6', 'grape-5', 'lime-7', 'cyan-6', 'pink-5', 'yellow-7'];

type Use = 'outside' | 'excluded' | 'free' | 'leased' | 'declined';

interface Look {
  readonly use: Use;
  /** The place of its pool in the subnet, or -1. */
  readonly pool?: number;
  readonly isReserved?: boolean;
}

function appearance({ use, pool = -1, isReserved }: Look): object {
  const style = {
    '--tint': `var(--mantine-color-${pool < 0 ? 'gray-6' : tints[pool % tints.length]})`,
  } as CSSProperties;
  return { className: 'address', 'data-use': use, 'data-reserved': isReserved || undefined, style };
}

function classify(address: Ipv4, subnet: Subnet, pool: number, lease: Lease | undefined): Use {
  if (lease) return lease.state === 'declined' ? 'declined' : 'leased';
  const isHost = contains(hostRange(cidr(subnet.cidr)), address);
  if (!isHost || subnet.exclusions?.some((range) => contains(ipRange(range), address))) return 'excluded';
  return pool < 0 ? 'outside' : 'free';
}

const wordsFor: Record<Use, string> = {
  outside: 'In no pool',
  excluded: 'Never given out',
  free: 'Free',
  leased: 'Leased',
  declined: 'Found in use',
};

function Key({ label, ...look }: Look & { label: string }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      <span {...appearance(look)} />
      <Text size="xs" className="value">
        {label}
      </Text>
    </Group>
  );
}

function Legend({ pools = [] }: Subnet): ReactNode {
  return (
    <Group gap="md" style={{ rowGap: 6 }}>
      {pools.map(({ range, classes }, pool) => (
        <Key key={range} use="leased" pool={pool} label={classes?.length ? classes.join(', ') : range} />
      ))}
      <Key use="free" label="Paler: free" />
      <Key use="outside" isReserved label="Reserved" />
      {(['declined', 'excluded', 'outside'] as const).map((use) => (
        <Key key={use} use={use} label={wordsFor[use]} />
      ))}
    </Group>
  );
}

/** A large subnet is shown a block at a time, starting where its first pool does. */
export function AddressMap({ subnet }: { subnet: Subnet }): ReactNode {
  const [{ from = '' }, change] = useFilters();
  const network = cidr(subnet.cidr);
  const pools = (subnet.pools ?? []).map(({ range }) => ipRange(range));
  const wanted = [parseIpv4(from), pools[0]?.first].find((each) => each && contains(network, each)) ?? network.first;
  const first = ipv4(Math.max(network.first, wanted - (wanted % BLOCK_SIZE)));
  const block = { first, last: ipv4(Math.min(network.last, first + BLOCK_SIZE - 1)) };
  const range = formatIpv4Range(block);
  const query = useResource<Page<Lease>>('leases', `/leases?state=active,declined&range=${range}&limit=${BLOCK_SIZE}`);
  const leases = new Map(query.data?.items.map((lease) => [lease.address, lease]));
  const reservations = new Map(subnet.reservations?.map((reservation) => [reservation.address, reservation]));

  function cell(address: Ipv4): ReactNode {
    const text = formatIpv4(address);
    const lease = leases.get(text);
    const reservation = reservations.get(text);
    const pool = pools.findIndex((each) => contains(each, address));
    const use = classify(address, subnet, pool, lease);
    const holder =
      lease?.fqdn ??
      lease?.hostname ??
      lease?.mac ??
      reservation?.hostname ??
      (reservation && reservationMacs(reservation)[0]);
    const title = [text, reservation ? 'Reserved' : wordsFor[use], holder, ...(lease?.classes ?? [])]
      .filter(Boolean)
      .join(' · ');
    const props = { ...appearance({ use, pool, isReserved: reservation !== undefined }), title };
    if (lease === undefined) return <span key={text} {...props} />;
    // The keyboard has the list of leases, and is spared some hundred stops here.
    return (
      <Link key={text} {...props} to="/leases/$address" params={{ address: text }} tabIndex={-1} preload={false} />
    );
  }

  function step(label: string, to: number): ReactNode {
    const isInside = to >= network.first && to <= network.last;
    return (
      <Button variant="default" size="xs" disabled={!isInside} onClick={() => change({ from: formatIpv4(ipv4(to)) })}>
        {label}
      </Button>
    );
  }

  const steps = (
    <>
      {step('Earlier', first - BLOCK_SIZE)}
      {step('Later', first + BLOCK_SIZE)}
    </>
  );
  return (
    <Panel title="Addresses" description={range} actions={network.prefixLength < 24 && steps} padded>
      <Stack gap="sm">
        <div className="address-map" style={{ '--columns': 32 } as CSSProperties}>
          {Array.from({ length: block.last - first + 1 }, (_, offset) => cell(ipv4(first + offset)))}
        </div>
        <Legend {...subnet} />
      </Stack>
    </Panel>
  );
}
