/** Whether what is on record explains a device that answered at an address. */
import {
  type AddressUse,
  type AddressUseKind,
  type Reservation,
  reservationMacs,
  type Subnet,
} from '@leasehold/contract';

/** These say what is at the address, though not by which hardware address. An exclusion says nothing of the kind. */
const describing: readonly AddressUseKind[] = ['router', 'server', 'static-host', 'record'];

export type Account =
  /** `isByMac`: a lease or a reservation of the address has its hardware address. */
  | { readonly kind: 'known'; readonly isByMac: boolean }
  /** `insteadOf` is the lease or the reservation that gives the address to another device. */
  | { readonly kind: 'unknown'; readonly insteadOf: AddressUse | null };

export type Accountant = (address: string, mac: string | null, uses: readonly AddressUse[]) => Account;

export function accountantFor({ reservations = [] }: Subnet): Accountant {
  const reserved = new Map(reservations.map((reservation) => [reservation.address, reservation]));
  return accountantWith((address) => reserved.get(address));
}

export function accountantWith(reservationAt: (address: string) => Reservation | undefined): Accountant {
  function macsOf(address: string, use: AddressUse): readonly string[] {
    const reservation = use.kind === 'reservation' ? reservationAt(address) : undefined;
    return reservation ? reservationMacs(reservation) : [use.mac ?? []].flat();
  }

  return (address, mac, uses) => {
    const claims = uses.filter(({ kind }) => kind === 'lease' || kind === 'reservation');
    const expected = claims.flatMap((use) => macsOf(address, use));
    if (mac !== null && expected.length > 0 && !expected.includes(mac)) {
      return { kind: 'unknown', insteadOf: claims.find((use) => macsOf(address, use).length > 0) ?? null };
    }
    const isKnown = claims.length > 0 || uses.some(({ kind }) => describing.includes(kind));
    return isKnown
      ? { kind: 'known', isByMac: mac !== null && expected.includes(mac) }
      : { kind: 'unknown', insteadOf: null };
  };
}
