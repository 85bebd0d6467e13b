import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ROOT } from '../api/root.ts';

export function Brand(): ReactNode {
  return (
    <Group gap={9} wrap="nowrap">
      <img src={`${ROOT}favicon.svg`} alt="" width={26} height={26} />
      <Text fw={650} size="lg" lts="-0.01em">
        Leasehold
      </Text>
    </Group>
  );
}
