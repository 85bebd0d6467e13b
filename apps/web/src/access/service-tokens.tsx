import type { User } from '@leasehold/contract';
import { Alert, List, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Plain } from '../ui/values.tsx';

/** What goes on working when the user is disabled or deleted. */
export function ServiceTokens({ user: { username, serviceTokens } }: { user: User }): ReactNode {
  if (serviceTokens.length === 0) return null;
  return (
    <Alert color="yellow" title="These service tokens keep working">
      <List size="sm">
        {serviceTokens.map(({ id, name, role }) => (
          <List.Item key={id}>
            <Plain>{name}</Plain> ({role})
          </List.Item>
        ))}
      </List>
      <Text size="sm" mt="xs">
        <Plain>{username}</Plain> issued them, and may still have their secrets. Replace them under API tokens.
      </Text>
    </Alert>
  );
}
