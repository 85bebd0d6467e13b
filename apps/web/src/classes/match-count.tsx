import type { ClassMatch, ClassPreview, Page } from '@leasehold/contract';
import { Group, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { get, queryString, send } from '../api/client.ts';
import { Mono } from '../ui/values.tsx';
import { counted, formatNumber } from '../ui/wording.ts';

export function MatchCount({ match }: { match: ClassMatch | undefined }): ReactNode {
  const [body] = useDebouncedValue(match ?? {}, 300);
  const { data } = useQuery({
    queryKey: ['on-request', 'class-preview', body],
    queryFn: ({ signal }) => send<ClassPreview>('POST', '/class-preview', { body, signal }),
    placeholderData: keepPreviousData,
    enabled: !JSON.stringify(body).includes('""'),
    gcTime: 0,
  });
  const isUntried = data?.ignored.length === Object.keys(body).length;
  return (
    <Group gap="xs" className="well" role="status" fz="sm">
      <Text size="sm">
        {data === undefined || isUntried
          ? 'Devices that are here now are counted once there is a condition on what their leases record.'
          : `${formatNumber(data.matching)} of ${counted(data.present, 'present device')} ${data.matching === 1 ? 'matches' : 'match'}.`}
        {data &&
          data.ignored.length > 0 &&
          !isUntried &&
          ' Conditions on architecture and other options are not counted.'}
      </Text>
      {!isUntried && <Mono>{data?.examples.join(', ')}</Mono>}
    </Group>
  );
}

/** Counting is a pass over every lease, so it is not done again at each event. */
export function MemberCount({ name }: { name: string }): ReactNode {
  const route = `/leases${queryString({ class: name, state: 'active', limit: 1 })}`;
  const { data } = useQuery({
    queryKey: ['on-request', route],
    queryFn: ({ signal }) => get<Page<unknown>>(route, signal),
    refetchInterval: 30_000,
  });
  return (
    <Link to="/leases" search={{ class: name }} className="link" style={{ whiteSpace: 'nowrap' }}>
      {data ? counted(data.total, 'lease') : 'Leases'}
    </Link>
  );
}
