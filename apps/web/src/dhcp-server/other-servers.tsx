import type { OtherServer, Page } from '@leasehold/contract';
import { Alert, List } from '@mantine/core';
import { type UseMutationResult, useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { path, send } from '../api/client.ts';
import { Failure } from '../ui/loaded.tsx';
import { Mono } from '../ui/values.tsx';

/** Takes the name of an interface. */
export type ServerSearch = UseMutationResult<Page<OtherServer>, Error, string>;

export function useServerSearch(): ServerSearch {
  return useMutation({ mutationFn: (name) => send<Page<OtherServer>>('POST', path`/interfaces/${name}/find-servers`) });
}

export function OtherServers({ search: { data, error, variables: name } }: { search: ServerSearch }): ReactNode {
  if (error) return <Failure error={error} />;
  if (data === undefined) return null;
  if (data.items.length === 0) {
    return (
      <Alert color="green" p="sm">
        No other DHCP server answered on {name}.
      </Alert>
    );
  }
  return (
    <Alert color="red" p="sm" title={`Another DHCP server answers on ${name}`}>
      <List size="sm" mb={4}>
        {data.items.map(({ address, offered, routers }) => (
          <List.Item key={address}>
            <Mono>{address}</Mono>
            {offered && ` offered ${offered}`}
            {routers.length > 0 && `, with the router ${routers.join(', ')}`}
          </List.Item>
        ))}
      </List>
      Devices would take an address from whichever server is quicker. Switch the other one off; it is often the router.
    </Alert>
  );
}
