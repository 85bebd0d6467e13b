import type { LookupRequest, LookupResult } from '@leasehold/contract';
import { Button, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { send } from '../api/client.ts';
import { verbatim } from '../forms/inputs.tsx';
import { Failure } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { Answer } from './answer.tsx';

const types = [
  { value: '', label: 'A or PTR' },
  ...'AAAA CAA CNAME DHCID DNSKEY DS HTTPS MX NAPTR NS PTR SOA SRV SSHFP SVCB TLSA TXT'.split(' '),
];

export function LookUp(): ReactNode {
  const [name, setName] = useState('');
  const [type, setType] = useState('');
  const asking = useMutation({ mutationFn: (body: LookupRequest) => send<LookupResult>('POST', '/lookup', { body }) });
  return (
    <Stack maw={860}>
      <Panel padded>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            asking.mutate({ name, type: type || undefined });
          }}
        >
          <Group gap="xs" align="flex-end">
            <TextInput
              {...verbatim}
              label="Name or address"
              flex="1 1 16rem"
              required
              withAsterisk={false}
              value={name}
              onChange={(event) => setName(event.currentTarget.value)}
            />
            <NativeSelect
              label="Type"
              data={types}
              value={type}
              onChange={(event) => setType(event.currentTarget.value)}
            />
            <Button type="submit" loading={asking.isPending}>
              Look up
            </Button>
          </Group>
        </form>
        <Text size="xs" c="dimmed" mt="xs">
          You get the answer that a device would get. Give the full name: no search domain is added.
        </Text>
      </Panel>
      {asking.error && <Failure error={asking.error} />}
      {asking.data && <Answer result={asking.data} />}
    </Stack>
  );
}
