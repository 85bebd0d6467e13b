import type { ConflictParty } from '@leasehold/contract';
import { Badge, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { makerOf } from '../leases/maker.tsx';
import { Facts } from '../ui/facts.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { AddressLink, Mono, Plain, SubnetLink, Tags } from '../ui/values.tsx';
import { partyKinds } from './conflict-words.ts';

interface PartyProps {
  readonly side: 'Holder' | 'Claimant';
  readonly party: ConflictParty;
  readonly contested: string;
}

function NameNow({ party: { fqdn }, contested }: Omit<PartyProps, 'side'>): ReactNode {
  if (fqdn === contested) return <Badge color="green">Has the name</Badge>;
  if (fqdn === null) return <Badge color="red">Has no name</Badge>;
  return (
    <Badge color="blue" maw="100%" title={fqdn}>
      Named {fqdn}
    </Badge>
  );
}

export function Party({ side, party, contested }: PartyProps): ReactNode {
  const { kind, mac, address, clientId, hostname, subnet, classes, lastSeen } = party;
  const isClient = kind === 'client';
  const Address = isClient ? AddressLink : Mono;
  return (
    <Stack className="well" gap={8} miw={0} role="group" aria-label={side}>
      <Group justify="space-between" gap={6}>
        <Text fw={600}>
          <Text span inherit c="dimmed" fw={500} mr={6}>
            {side}
          </Text>{' '}
          <Plain>{isClient ? (hostname ?? partyKinds.client) : partyKinds[kind]}</Plain>
        </Text>
        <NameNow party={party} contested={contested} />
      </Group>
      <Facts
        facts={[
          ['Address', address && <Address>{address}</Address>],
          ['MAC', mac && <Mono>{mac}</Mono>],
          ['Maker', makerOf(party)],
          ['Client id', mac === null && clientId && <Mono>{clientId}</Mono>],
          [
            'Subnet',
            subnet && (
              <Group gap="xs">
                <SubnetLink>{subnet}</SubnetLink>
                <Tags values={classes} />
              </Group>
            ),
          ],
          ['Last seen', lastSeen && <RelativeTime at={lastSeen} />],
        ]}
      />
    </Stack>
  );
}
