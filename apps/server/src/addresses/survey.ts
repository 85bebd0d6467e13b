import type { AddressRun, AddressUse, Subnet } from '@leasehold/contract';
import { type Occupant, type Occupied, rangeAt } from '@leasehold/leases';
import {
  addressValue,
  bitsOfAddresses,
  byFirstValue,
  formatValue,
  hasAddress,
  membersIn,
  type Span,
  spanOf,
  valuesOf,
} from '@leasehold/net';
import type { Sighting } from '@leasehold/store';
import type { AddressIndex } from '../config/address-index/address-index.ts';
import type { Claim } from '../config/address-index/claims.ts';
import { type Layout, layoutOf } from '../config/address-index/layout.ts';
import { accountantWith } from './accounting.ts';
import { type Run, runsOf } from './runs.ts';
import { claimUse, foundUse, inOrder, kindOfClaim, leaseUse, serverUse, usesOfRanges } from './uses.ts';

/** What is known apart from the configuration and the leases. */
export interface Presences {
  readonly machineAddresses: ReadonlySet<string>;
  readonly sightings: ReadonlyMap<string, Sighting>;
}

/** The uses that one address has of its own, and not by lying in a range. `leases` are among them. */
export function ownUses(
  address: string,
  index: AddressIndex,
  { machineAddresses, sightings }: Presences,
  leases: readonly AddressUse[],
): AddressUse[] {
  const claims = index.claimsAt(address);
  const uses = inOrder([...claims.map(claimUse), ...(machineAddresses.has(address) ? [serverUse] : []), ...leases]);
  const sighting = sightings.get(address);
  if (sighting === undefined) return uses;
  const account = accountantWith(() => claims.find((claim) => claim.kind === 'reservation')?.source);
  return [...uses, foundUse(sighting, account(address, sighting.mac, uses))];
}

/** A range of one subnet, as it was at one moment. It knows which addresses are leased, but not to whom. */
export class Survey {
  readonly #subnet: Subnet;
  readonly #index: AddressIndex;
  readonly #layout: Layout;
  readonly #occupied: Occupied;
  readonly #presences: Presences;
  readonly #prefixes: readonly (Span & { readonly occupant: Occupant })[];

  constructor(subnet: Subnet, index: AddressIndex, occupied: Occupied, presences: Presences) {
    this.#subnet = subnet;
    this.#index = index;
    this.#layout = layoutOf(subnet, index);
    this.#occupied = occupied;
    this.#presences = presences;
    this.#prefixes = occupied.prefixes
      .map((occupant) => ({ ...spanOf(`${occupant.address}/${occupant.prefixLength}`), occupant }))
      .sort(byFirstValue);
  }

  runs(range: Span): Iterable<Run> {
    const { machineAddresses, sightings } = this.#presences;
    const { pools, exclusions, unusable, reservedPrefixes } = this.#layout;
    const present = bitsOfAddresses([...machineAddresses, ...sightings.keys()].map(addressValue));
    const singles = membersIn(range, [this.#index.claimed, this.#occupied.active, this.#occupied.declined, present]);
    return runsOf(range, valuesOf(singles), [pools, exclusions, unusable, reservedPrefixes, this.#prefixes]);
  }

  /** Whether the run has one of these kinds of use, or has none and `free` is among them. */
  hasUse({ first, isSingle }: Run, wanted: ReadonlySet<string>): boolean {
    const ofRanges = this.#rangeUses(first);
    if (ofRanges.some(({ kind }) => wanted.has(kind))) return true;
    if (!isSingle) return ofRanges.length === 0 && wanted.has('free');
    if (wanted.has('lease') && hasAddress(this.#occupied.active, first)) return true;
    if (wanted.has('declined') && hasAddress(this.#occupied.declined, first)) return true;
    if (wanted.size === 1 && wanted.has('free')) return false;
    const address = formatValue(first);
    return (
      (wanted.has('server') && this.#presences.machineAddresses.has(address)) ||
      (wanted.has('found') && this.#presences.sightings.has(address)) ||
      this.#index.claimsAt(address).some((claim) => wanted.has(kindOfClaim(claim)))
    );
  }

  /** The texts that a search looks in, other than those of the leases of single addresses. */
  textsOf({ first, isSingle }: Run): unknown[] {
    const reserved = rangeAt(this.#layout.reservedPrefixes, first)?.reserved;
    const { mac, hostname, fqdn } = rangeAt(this.#prefixes, first)?.occupant ?? {};
    const ofRanges = [reserved && textsOfClaim(reserved), mac, hostname, fqdn];
    if (!isSingle) return ofRanges;
    const address = formatValue(first);
    const sighting = this.#presences.sightings.get(address);
    return [...ofRanges, address, sighting?.mac, sighting?.otherMacs, this.#index.claimsAt(address).map(textsOfClaim)];
  }

  /** `occupants` are the leases at the address of a run that is a single one. */
  describe({ first, last, isSingle }: Run, occupants: readonly Occupant[]): AddressRun {
    const address = formatValue(first);
    const leases = occupants.filter(({ prefixLength }) => prefixLength === null).map(leaseUse);
    const uses = inOrder([
      ...(isSingle ? ownUses(address, this.#index, this.#presences, leases) : leases),
      ...this.#rangeUses(first),
    ]);
    const pool = rangeAt(this.#layout.pools, first)?.range ?? null;
    return { address, last: formatValue(last), count: Number(last - first + 1n), free: uses.length === 0, pool, uses };
  }

  #rangeUses(value: bigint): AddressUse[] {
    const occupant = rangeAt(this.#prefixes, value)?.occupant;
    const uses = usesOfRanges(this.#subnet, this.#layout, value);
    return occupant ? [...uses, leaseUse(occupant)] : uses;
  }
}

function textsOfClaim(claim: Claim): unknown[] {
  if (claim.kind === 'record') return [claimUse(claim).name, claim.source.comment];
  if (claim.kind !== 'reservation') return [];
  const { mac, clientId, duid, circuitId, comment, tags } = claim.source;
  return [claim.name, mac, clientId, duid, circuitId, comment, tags];
}
