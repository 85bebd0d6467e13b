/** Which leases are the same device. Reservations, names, conflicts, rules and explain all go by this. */
import { duidOf, type LeaseRecord, type LeaseSource, type NameRequest } from '@leasehold/contract';

/** An identifier that more leases have belongs to a bridge or a load generator, and does not lead to other leases. */
export const MOST_LEASES_OF_A_DEVICE = 16;
const MAC_TEXT_LENGTH = 17;
/** RFC 8415 §11.2 and §11.4: a DUID-LLT and a DUID-LL of an Ethernet address. */
const DUID_OF_A_MAC = /^00:(?:01:00:01(?::..){10}|03:00:01(?::..){6})$/;

export type Identity = Pick<LeaseRecord, 'mac' | 'clientId'>;

/** A machine's interfaces and families share one DUID, each with an IAID of its own (RFC 4361 §6.1). */
function machineIdOf(clientId: string | null): string | null {
  return duidOf(clientId) ?? clientId;
}

/** The two things by which a device is recognised: its hardware address, and its DUID or other client identifier. */
export function identifiersOf({ mac, clientId }: Identity): { mac: string | null; machineId: string | null } {
  return { mac, machineId: machineIdOf(clientId) };
}

export function macInDuid(duid: string | null): string | null {
  const mac = duid !== null && DUID_OF_A_MAC.test(duid) ? duid.slice(-MAC_TEXT_LENGTH) : null;
  return mac === '00:00:00:00:00:00' ? null : mac;
}

/** A Wi-Fi repeater gives all its clients one hardware address, but their DUIDs still hold their own. */
function areOfTwoMachines(left: Identity, right: Identity): boolean {
  if (left.clientId === right.clientId) return false;
  const [one, other] = [macInDuid(duidOf(left.clientId)), macInDuid(duidOf(right.clientId))];
  return one !== null && other !== null && one !== other;
}

/** Either identifier is enough, since the client identifier changes between boot ROM, installer and system. */
export function isSameDevice(left: Identity, right: Identity): boolean {
  if (left.mac !== null && left.mac === right.mac && !areOfTwoMachines(left, right)) return true;
  return left.clientId !== null && machineIdOf(left.clientId) === machineIdOf(right.clientId);
}

/** A reservation that lists several hardware addresses says that they are one device. */
function identitiesOf(lease: NameRequest): Identity[] {
  return [lease, ...(lease.reservedMacs ?? []).map((mac) => ({ mac, clientId: null }))];
}

/**
 * All the active leases of a lease's device, that one first. One lease may link two others: an IPv4 lease with a
 * hardware address and a DUID links a boot ROM's lease to a relayed IPv6 one.
 */
export function leasesOfDevice(lease: NameRequest, source: Omit<LeaseSource, 'addresses'>): NameRequest[] {
  const found = [lease];
  // An array's iterator sees what is added meanwhile.
  for (const known of found) {
    for (const identity of identitiesOf(known)) {
      for (const address of source.sharing(identity)) {
        if (found.length === MOST_LEASES_OF_A_DEVICE) return found;
        const other = found.some((each) => each.address === address) ? undefined : source.requestAt(address);
        // Where a subnet knows clients by hardware address alone, a shared client identifier links nothing.
        if (other && isSameDevice(identity, other)) found.push(other);
      }
    }
  }
  return found;
}
