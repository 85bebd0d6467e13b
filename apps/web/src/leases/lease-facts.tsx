import type { Lease } from '@leasehold/contract';
import { SimpleGrid, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { type Fact, Facts } from '../ui/facts.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { ExactTime, RelativeTime } from '../ui/time.tsx';
import { Dim, Mono, NameLink, SubnetLink, Tags } from '../ui/values.tsx';
import { dnsStatuses } from './lease-words.ts';
import { makerOf } from './maker.tsx';

function mono(text: string | null): ReactNode {
  return text && <Mono>{text}</Mono>;
}

function deviceFacts(lease: Lease): Fact[] {
  return [
    ['Calls itself', lease.hostname],
    ['MAC', mono(lease.mac)],
    ['Maker', makerOf(lease)],
    [lease.address.includes(':') ? 'DUID' : 'Client id', mono(lease.clientId)],
    ['IAID', lease.iaid !== null && mono(String(lease.iaid))],
    ['Vendor class', lease.vendorClass],
    ['User classes', lease.userClasses.join(', ')],
    ['Classes', lease.classes.length > 0 ? <Tags key="classes" values={lease.classes} /> : 'None'],
    ['Interface', lease.interface],
    ['Relay', mono(lease.relay)],
    ['Circuit id', mono(lease.circuitId)],
    ['Remote id', mono(lease.remoteId)],
  ];
}

function leaseFacts(lease: Lease): Fact[] {
  const hasEnded = lease.state === 'released' || lease.state === 'expired';
  return [
    ['Subnet', <SubnetLink key="subnet">{lease.subnet}</SubnetLink>],
    ['From', lease.reserved ? 'Its reservation' : mono(lease.pool)],
    ['Overflow', lease.overflowed && 'The pools of its classes were full, so this one served it.'],
    ['Since', <ExactTime key="since" at={lease.startedAt} />],
    ['Renewed', <RelativeTime key="renewed" at={lease.renewedAt} />],
    [hasEnded ? 'Ended' : 'Ends', <RelativeTime key="ends" at={lease.expiresAt} />],
  ];
}

function dnsFacts({ address, fqdn, dnsStatus, dnsError }: Lease): Fact[] {
  const look = dnsStatuses[dnsStatus];
  return [
    ['Name', fqdn ? <NameLink key="name">{fqdn}</NameLink> : 'None'],
    [
      'Status',
      <div key="status">
        <StateBadge look={look} /> <Dim>{look.meaning}</Dim>
      </div>,
    ],
    [
      'Last error',
      dnsError && (
        <Text span inherit c="var(--mantine-color-error)">
          {dnsError}
        </Text>
      ),
    ],
    [
      'Next',
      dnsStatus === 'conflict' && (
        <Link to="/conflicts" search={{ q: address }} className="link">
          Settle the conflict
        </Link>
      ),
    ],
  ];
}

export function LeaseFacts({ lease }: { lease: Lease }): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, md: 3 }}>
      <Panel title="Device" padded>
        <Facts facts={deviceFacts(lease)} />
      </Panel>
      <Panel title="Lease" padded>
        <Facts facts={leaseFacts(lease)} />
      </Panel>
      <Panel title="DNS" padded>
        <Facts facts={dnsFacts(lease)} />
      </Panel>
    </SimpleGrid>
  );
}
