import type { HostInterface } from '@leasehold/contract';
import { addressFamily } from '@leasehold/net';
import { Badge, Button, Code, Group, Radio, Stack, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useConfig, useInterfaces } from '../api/queries.ts';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, Mono } from '../ui/values.tsx';

/** An interface, and the one of its addresses whose network is to be served. */
export interface ChosenLink {
  readonly name: string;
  readonly address: string;
}

interface Candidate extends ChosenLink {
  readonly host: HostInterface;
}

function candidatesOf(interfaces: readonly HostInterface[]): Candidate[] {
  return interfaces
    .filter(({ loopback }) => !loopback)
    .flatMap((host) => {
      const addresses = host.addresses.filter((address) => addressFamily(address) === 4);
      return (addresses.length > 0 ? addresses : ['']).map((address) => ({ name: host.name, address, host }));
    })
    .toSorted((left, right) => Number(left.address === '') - Number(right.address === ''));
}

function keyOf({ name, address }: ChosenLink): string {
  return `${name} ${address}`;
}

function Option({ candidate }: { candidate: Candidate }): ReactNode {
  const { name, address, host } = candidate;
  const isServed = useConfig().dhcp.interfaces?.includes(name);
  const label = (
    <Group component="span" gap="xs">
      <b>{name}</b> {address ? <Mono>{address}</Mono> : <Dim>has no IPv4 address; give it a fixed one first</Dim>}
      {!host.up && <Badge color="yellow">Down</Badge>}
      {isServed && <Badge color="green">Already served</Badge>}
    </Group>
  );
  return (
    <Radio className="well" value={keyOf(candidate)} label={label} description={host.mac} disabled={address === ''} />
  );
}

export function ChooseInterface({ onChoose }: { onChoose: (link: ChosenLink) => void }): ReactNode {
  const interfaces = useInterfaces();
  const candidates = candidatesOf(interfaces.data?.items ?? []);
  const [key, setKey] = useState('');
  const chosen = candidates.find((candidate) => keyOf(candidate) === key);

  return (
    <>
      <Panel padded>
        <Stack>
          <Loaded query={interfaces}>
            {() =>
              candidates.length === 0 ? (
                <Empty title="This machine has no interface but loopback">
                  In a container, Leasehold needs the host's network to hear devices.
                </Empty>
              ) : (
                <Radio.Group label="Which network should Leasehold serve?" value={key} onChange={setKey}>
                  <Stack gap="xs" mt="xs">
                    {candidates.map((candidate) => (
                      <Option key={keyOf(candidate)} candidate={candidate} />
                    ))}
                  </Stack>
                </Radio.Group>
              )
            }
          </Loaded>
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={() => void interfaces.refetch()}>
              Look again
            </Button>
            <Button disabled={chosen === undefined} onClick={() => chosen && onChoose(chosen)}>
              Continue
            </Button>
          </Group>
        </Stack>
      </Panel>
      <Text size="sm" c="dimmed">
        Just looking? Run <Code>leasehold demo</Code> for a site with simulated devices; it touches no real network. If
        all your devices are behind relays,{' '}
        <Link to="/subnets" className="link">
          add their subnets by hand
        </Link>
        .
      </Text>
    </>
  );
}
