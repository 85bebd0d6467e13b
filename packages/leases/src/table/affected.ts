/** Which leases a change of configuration may bear on. Its preview, and the reviews that follow it, read only these. */
import { familyOf, isSameValue, reservationMacs } from '@leasehold/contract';
import type { PolicyChange } from '../policy/compile.ts';
import { addressesOf } from '../policy/reservations.ts';
import type { Subnet } from '../policy/subnet.ts';
import type { Topology } from '../policy/topology.ts';
import type { Holdings } from './holdings.ts';
import type { Slot } from './slot.ts';

export function affectsEveryLease({ difference, before, after }: PolicyChange): boolean {
  const { areSettingsChanged } = difference;
  return (
    areSettingsChanged ||
    before.classifier !== after.classifier ||
    !isSameValue(before.config.nodes, after.config.nodes)
  );
}

/** The subnets of one topology that the other has compiled anew, lacks, or has on a link with other subnets. */
function subnetsChanged(topology: Topology, other: Topology): Subnet[] {
  if (topology === other) return [];
  return topology.subnets.filter((subnet) => {
    if (other.subnetOf(subnet.settings.cidr) !== subnet) return true;
    const [link, otherLink] = [topology.segmentOf(subnet).subnets, other.segmentOf(subnet).subnets];
    return link.length !== otherLink.length || link.some((each, index) => each !== otherLink[index]);
  });
}

function* slotsIn(subnets: ReadonlySet<Subnet>, { slots }: Holdings): Generator<Slot | undefined> {
  const networks = new Map(subnets.values().map((subnet) => [subnet.settings.cidr, subnet]));
  for (const { family, first, last } of networks.values()) {
    yield;
    if (family === 4) yield* slots.between(Number(first), Number(last));
  }
  // IPv6 leases are not kept in order, and a subnet's prefixes may lie anywhere.
  if (networks.values().some(({ family }) => family === 6)) yield* slots.values(6);
}

/**
 * It may be read slowly while leases change, and may give a lease twice. It gives undefined where it has looked and
 * found none, so that its reader can pause there.
 */
export function* affectedSlots(change: PolicyChange, holdings: Holdings): Generator<Slot | undefined> {
  const { slots, devices } = holdings;
  if (affectsEveryLease(change)) return yield* slots.values();

  const { before, after } = change;
  const subnets = new Set([
    ...subnetsChanged(before.topology, after.topology),
    ...subnetsChanged(after.topology, before.topology),
  ]);
  for (const [reservation, listing] of change.reservations) {
    const { clientId, duid, circuitId } = reservation;
    yield* addressesOf(reservation).map((address) => slots.get(address));
    for (const mac of reservationMacs(reservation)) yield* devices.withMac(mac);
    if (clientId !== undefined && familyOf(listing) === 4) yield* devices.withIdentifier(clientId);
    if (duid !== undefined) yield* devices.withDuid(duid);
    yield;

    // Leases are not indexed by their switch port.
    const subnet = circuitId === undefined ? undefined : after.topology.subnetOf(listing.cidr);
    for (const onLink of subnet ? after.topology.segmentOf(subnet).subnets : []) subnets.add(onLink);
  }
  for (const mac of change.blockedMacs) yield* [...devices.withMac(mac), undefined];
  yield* slotsIn(subnets, holdings);
}
