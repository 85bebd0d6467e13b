import type { Impact } from '@leasehold/contract';
import { Alert, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';

export function ImpactNotice({ impact, children }: { impact: readonly Impact[]; children?: ReactNode }): ReactNode {
  if (impact.length === 0) return null;
  return (
    <Alert color="yellow" p="sm" mb="sm" title="This affects devices that are here now">
      <Stack gap={6} mah={180} style={{ overflowY: 'auto' }}>
        {impact.map(({ message, count, examples }) => (
          <div key={message} className="value">
            {message}
            <Text size="xs">
              {examples.map(({ address, fqdn, hostname }) => fqdn ?? hostname ?? address).join(', ')}
              {count > examples.length && ', …'}
            </Text>
          </div>
        ))}
      </Stack>
      {children}
    </Alert>
  );
}
