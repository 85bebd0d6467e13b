import { type AddressDetails, familyOf, type Subnet } from '@leasehold/contract';
import { Button, Group, Stack, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { useConfig, useResource } from '../api/queries.ts';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Dim, Mono } from '../ui/values.tsx';
import { LabelledMark } from './address-mark.tsx';
import { describeUses, kindOfUse } from './address-words.ts';
import { useAddressActions } from './use-address-actions.tsx';

function Actions({ details, subnet }: { details: AddressDetails; subnet: Subnet }): ReactNode {
  const actions = useAddressActions(subnet);
  const offered = actions.at(details).filter(({ href }) => href !== path`/leases/${details.address}`);
  const search = familyOf(subnet) === 4 ? { from: details.address } : { find: details.address };
  return (
    <Group gap="xs" mt={4}>
      {offered.map(({ label, run }) => (
        <Button key={label} variant="default" size="xs" maw="100%" onClick={run}>
          {label}
        </Button>
      ))}
      <Link to="/subnets/$name" params={{ name: subnet.name }} search={search} className="link value">
        Show in {subnet.name}
      </Link>
      {actions.editor}
    </Group>
  );
}

function Details({ details }: { details: AddressDetails }): ReactNode {
  const subnet = useConfig().subnets.find(({ name }) => name === details.subnet);
  return (
    <Stack gap="xs" p="md" fz="sm">
      {subnet && details.free && <LabelledMark kind="free">{describeUses(details)}</LabelledMark>}
      {details.uses.map(({ kind, finding, description, mac, seenAt }) => (
        <Group key={kind + description} gap="sm">
          <LabelledMark kind={kindOfUse({ kind, finding })}>{description}</LabelledMark>
          {mac && !description.includes(mac) && <Mono>{mac}</Mono>}
          {seenAt && (
            <Dim>
              answered <RelativeTime at={seenAt} />
            </Dim>
          )}
        </Group>
      ))}
      {subnet ? <Actions details={details} subnet={subnet} /> : <Text size="sm">It is in none of the subnets.</Text>}
    </Stack>
  );
}

/** For an address that has no live lease. */
export function AddressUses({ address }: { address: string }): ReactNode {
  const query = useResource<AddressDetails>('leases', path`/addresses/${address}`);
  return (
    <Panel title="What uses this address" description="It has no lease of its own now.">
      <Loaded query={query}>{(details) => <Details details={details} />}</Loaded>
    </Panel>
  );
}
