import { List, Text } from '@mantine/core';
import type { ReactNode } from 'react';

export function DnsChanges({ changes }: { changes: readonly string[] }): ReactNode {
  return (
    <div className="well">
      <Text size="sm" fw={600} mb={4}>
        What will change
      </Text>
      <List size="sm" spacing={4} className="value">
        {changes.map((change) => (
          <List.Item key={change}>{change}</List.Item>
        ))}
      </List>
    </div>
  );
}
