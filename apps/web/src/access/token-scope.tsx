import type { ApiToken, Config, TokenScope } from '@leasehold/contract';
import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useResource } from '../api/queries.ts';
import type { Field } from '../forms/field.ts';
import { ManyField } from '../forms/inputs.tsx';
import { Dim, Plain } from '../ui/values.tsx';

function listed({ subnets, zones }: TokenScope): string {
  return [...subnets, ...zones].join(', ');
}

export function TokenReach({ scope, lostScope }: ApiToken): ReactNode {
  if (scope === null) return <Dim>Whole site</Dim>;
  return (
    <>
      {listed(scope) === '' ? <Dim>Nothing</Dim> : <Plain>{listed(scope)}</Plain>}
      {lostScope && (
        <Text size="xs" c="var(--mantine-color-error)">
          No longer reaches <Plain>{listed(lostScope)}</Plain>
        </Text>
      )}
    </>
  );
}

export function ScopeFields({ field }: { field: Field<Partial<TokenScope>> }): ReactNode {
  const { subnets = [], zones = [] } = useResource<Config>('config', '/config').data ?? {};
  const isLimited = (field.value?.subnets ?? field.value?.zones) !== undefined;
  const placeholder = isLimited ? 'None' : 'The whole site';
  return (
    <>
      <ManyField
        field={field.at('subnets')}
        label="Limit to subnets"
        description="A limited token sees nothing else, and changes only reservations, records and leases."
        placeholder={placeholder}
        choices={subnets.map(({ name }) => name)}
      />
      <ManyField
        field={field.at('zones')}
        label="Limit to zones"
        description="To name hosts, a limited token needs the zone that their names go in."
        placeholder={placeholder}
        choices={zones.map(({ name }) => name)}
      />
    </>
  );
}
