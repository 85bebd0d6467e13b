/** Each kind of use, as the API words it. */
import {
  type AddressUse,
  AddressUseKind,
  familyOf,
  isoTime,
  isStaticHost,
  reservationMacs,
  type Subnet,
} from '@leasehold/contract';
import { readOwner } from '@leasehold/dns';
import { type Occupant, rangeAt } from '@leasehold/leases';
import type { Sighting } from '@leasehold/store';
import type { Claim } from '../config/address-index/claims.ts';
import type { Layout } from '../config/address-index/layout.ts';
import type { Account } from './accounting.ts';

const unnamed = { name: null, mac: null } as const;

export const serverUse: AddressUse = { kind: 'server', ...unnamed, description: "The server's own address" };
const routerUse: AddressUse = { kind: 'router', ...unnamed, description: 'A router that clients are told of' };

export function kindOfClaim(claim: Claim): AddressUseKind {
  return claim.kind === 'reservation' && isStaticHost(claim.source) ? 'static-host' : claim.kind;
}

export function claimUse(claim: Claim): AddressUse {
  if (claim.kind === 'record') {
    const { source, zone } = claim;
    const owner = readOwner(source, zone);
    const name = owner.ok ? owner.value : source.name;
    return { kind: 'record', name, mac: null, description: `Named by the record ${name}`, zone };
  }
  if (claim.kind !== 'reservation') return claim.kind === 'router' ? routerUse : serverUse;

  const { hostname, clientId, duid, circuitId } = claim.source;
  const [mac = null] = reservationMacs(claim.source);
  const device = hostname ?? mac ?? clientId ?? duid ?? (circuitId && `the switch port ${circuitId}`);
  const kind = kindOfClaim(claim);
  const description = kind === 'reservation' ? `Reserved for ${device}` : `Static host ${device ?? 'with no name'}`;
  return { kind, name: hostname ?? null, mac, description };
}

export function leaseUse({ address, prefixLength, state, mac, hostname, fqdn }: Occupant): AddressUse {
  if (state === 'declined') return { kind: 'declined', name: null, mac, description: 'Found in use, and set aside' };
  const name = fqdn ?? hostname;
  const given = prefixLength === null ? 'Leased' : `Part of ${address}/${prefixLength}, which is delegated`;
  return { kind: 'lease', name, mac, description: `${given} to ${name ?? mac ?? 'a client with no name'}` };
}

function findingOf({ otherMacs, isSilent }: Sighting, account: Account): AddressUse['finding'] {
  if (otherMacs.length > 0) return 'clash';
  if (account.kind === 'known') return 'expected';
  return account.insteadOf && !isSilent ? 'clash' : 'unknown';
}

/** `account` says whether the other uses of the address explain the device. */
export function foundUse(sighting: Sighting, account: Account): AddressUse {
  const { mac, otherMacs, lastSeenAt } = sighting;
  const finding = findingOf(sighting, account);
  const devices = [mac ?? 'A device', ...otherMacs].join(' and ');
  const isStranger = finding === 'clash' && otherMacs.length === 0;
  const description = `${isStranger ? `Another device, ${mac},` : devices} answered a sweep`;
  return { kind: 'found', name: null, mac, description, finding, seenAt: isoTime(lastSeenAt) };
}

function whyUnusable(subnet: Subnet, { whole }: Layout, value: bigint): string {
  if (familyOf(subnet) === 6) return 'Kept for anycast';
  return value === whole.first ? 'The network address' : 'The broadcast address';
}

/** The uses that an address has by lying in one of the subnet's ranges. */
export function usesOfRanges(subnet: Subnet, layout: Layout, value: bigint): AddressUse[] {
  const uses: AddressUse[] = [];
  const reserved = rangeAt(layout.reservedPrefixes, value)?.reserved;
  if (reserved) {
    const use = claimUse(reserved);
    uses.push({ ...use, description: `${use.description}, as part of ${reserved.source.prefix}` });
  }
  if (rangeAt(layout.exclusions, value)) uses.push({ kind: 'exclusion', ...unnamed, description: 'Excluded' });
  if (rangeAt(layout.unusable, value))
    uses.push({ kind: 'unusable', ...unnamed, description: whyUnusable(subnet, layout, value) });
  return uses;
}

/** In the order of the kinds, and then of the names. A router that several levels name is given once. */
export function inOrder(uses: readonly AddressUse[]): AddressUse[] {
  const rank = ({ kind }: AddressUse): number => AddressUseKind.options.indexOf(kind);
  return [...new Set(uses)].sort(
    (left, right) => rank(left) - rank(right) || (left.name ?? '').localeCompare(right.name ?? ''),
  );
}
