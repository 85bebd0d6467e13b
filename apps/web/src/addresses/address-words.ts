import type { AddressDetails, AddressRun, AddressUse, AddressUseKind } from '@leasehold/contract';
import {
  type Icon,
  IconAlertTriangle,
  IconBookmark,
  IconCheck,
  IconDeviceLaptop,
  IconExclamationMark,
  IconPin,
  IconQuestionMark,
  IconRouter,
  IconServer,
  IconWorld,
} from '@tabler/icons-react';
import { counted } from '../ui/wording.ts';

/** `clash` and `expected` are found devices too, but look different from one that nothing accounts for. */
export type AddressKind = AddressUseKind | 'free' | 'clash' | 'expected';

/** A kind with no icon is told by its pattern or its outline, so that colour never stands alone. */
export const addressKinds: Record<AddressKind, { readonly label: string; readonly icon?: Icon }> = {
  router: { label: 'Router', icon: IconRouter },
  server: { label: 'Server', icon: IconServer },
  'static-host': { label: 'Static host', icon: IconPin },
  reservation: { label: 'Reservation', icon: IconBookmark },
  lease: { label: 'Lease', icon: IconDeviceLaptop },
  declined: { label: 'Declined', icon: IconAlertTriangle },
  record: { label: 'Record', icon: IconWorld },
  found: { label: 'Found', icon: IconQuestionMark },
  clash: { label: 'Clash', icon: IconExclamationMark },
  expected: { label: 'Answered', icon: IconCheck },
  exclusion: { label: 'Exclusion' },
  unusable: { label: 'Unusable' },
  free: { label: 'Free' },
};

/** The uses that count an address as in use, as the API's filter. Excluded and unusable addresses are only kept back. */
export const IN_USE = 'router,server,static-host,reservation,lease,declined,record,found';

/** An address, or a run of them, with what uses it. */
export type Place = Pick<AddressDetails, 'address' | 'pool' | 'uses'>;

export function kindOfUse({ kind, finding }: Pick<AddressUse, 'kind' | 'finding'>): AddressKind {
  return finding === 'clash' || finding === 'expected' ? finding : kind;
}

/** The API lists the use that matters most first, but a clash matters more. */
export function kindOf({ uses }: Pick<Place, 'uses'>): AddressKind {
  return uses.some(({ finding }) => finding === 'clash') ? 'clash' : (uses[0]?.kind ?? 'free');
}

export function describeUses({ uses, pool }: Place): string {
  if (uses.length > 0) return uses.map(({ description }) => description).join(' · ');
  return pool === null ? 'Free, outside the pools' : `Free, in the pool ${pool}`;
}

export function countAddresses({ count }: Pick<AddressRun, 'count'>): string {
  return count > 2 ** 32 ? 'billions of addresses' : counted(count, 'address', 'addresses');
}
