import { encodeDomainList } from '@leasehold/net';
import { Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** One option holds this much. A small client neither joins options nor takes a reply with room for much more. */
const ONE_OPTION_BYTES = 255;

export function SearchListSize({ names }: { names: readonly string[] }): ReactNode {
  const bytes = encodeDomainList(names).length;
  const fits = bytes <= ONE_OPTION_BYTES;
  return (
    <Stack gap={4}>
      <Progress
        size={4}
        value={(100 * bytes) / ONE_OPTION_BYTES}
        color={fits ? undefined : 'yellow'}
        aria-label="Encoded size"
      />
      <Text size="xs" c="dimmed">
        {bytes} bytes encoded, of the {ONE_OPTION_BYTES} that a small client can take.
        {!fits && ' The list is sent in parts, and such a client will miss the last names.'}
      </Text>
    </Stack>
  );
}
