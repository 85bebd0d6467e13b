import { Alert, Box, Button, Skeleton, Stack } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { hasStatus } from '../api/client.ts';

export function Loading(): ReactNode {
  return (
    <Stack p="md" gap="sm" aria-busy="true">
      <Skeleton height={14} width="40%" />
      <Skeleton height={14} width="85%" />
      <Skeleton height={14} width="65%" />
    </Stack>
  );
}

export function Failure({ error, retry }: { error: Error; retry?: () => void }): ReactNode {
  return (
    <Alert color="red" p="sm" className="value">
      {error.message}
      {retry && (
        <Button variant="default" size="compact-sm" ml="sm" onClick={retry}>
          Try again
        </Button>
      )}
    </Alert>
  );
}

interface LoadedProps<Data> {
  readonly query: UseQueryResult<Data>;
  /** Shown when the API has no such thing. */
  readonly missing?: ReactNode;
  readonly children: (data: Data) => ReactNode;
}

/** What was loaded stays on the screen when a later refresh fails. */
export function Loaded<Data>({ query, missing, children }: LoadedProps<Data>): ReactNode {
  if (missing && hasStatus(query.error, 404)) return missing;
  if (query.data !== undefined) return children(query.data);
  if (query.error === null) return <Loading />;
  return (
    <Box p="md">
      <Failure error={query.error} retry={() => void query.refetch()} />
    </Box>
  );
}
