import { type Reservation, staticNamingKeys } from '@leasehold/contract';

/** In place of an address, this has the server take the lowest free one as it saves. */
export const NEXT_FREE = 'next';

export interface ReservationDraft extends Reservation {
  /** The range that the next free address is taken from. Without one, it lies outside the pools. */
  within?: string;
}

/** A device that was served by DHCP loses the settings that only a DHCP client can be given. */
export function asStaticHost(draft: ReservationDraft, wasStatic: boolean): ReservationDraft {
  const { mac, clientId, duid, circuitId, ...rest } = draft;
  if (wasStatic) return rest;
  const { address, within, hostname, comment, tags, naming = {} } = rest;
  const used = Object.entries(naming).filter(([key]) => hostname !== undefined && staticNamingKeys.has(key));
  return { address, within, hostname, comment, tags, naming: used.length > 0 ? Object.fromEntries(used) : undefined };
}
