import type { Reservation } from '@leasehold/contract';
import { useDebouncedValue } from '@mantine/hooks';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { path, send } from '../api/client.ts';
import { NEXT_FREE, type ReservationDraft } from './reservation-draft.ts';

/** The address that the draft would be given now, if it asks for the next free one. A dry run takes nothing. */
export function useNextFree(subnet: string, draft: ReservationDraft = {}): UseQueryResult<string | undefined> {
  const [within] = useDebouncedValue(draft.within, 200);
  const route = path`/subnets/${subnet}/reservations?dryRun=true`;
  return useQuery({
    queryKey: ['config', route, within],
    queryFn: ({ signal }) =>
      send<{ item: Reservation }>('POST', route, { body: { address: NEXT_FREE, within }, signal }),
    select: ({ item }) => item.address,
    enabled: draft.address === NEXT_FREE && within !== '',
    gcTime: 0,
  });
}
