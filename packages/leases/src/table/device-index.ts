import { duidOf, type LeaseRecord } from '@leasehold/contract';
import { TextMap } from '@leasehold/net';
import { type Identity, identifiersOf, MOST_LEASES_OF_A_DEVICE, macInDuid } from '../device.ts';
import type { Slot } from './slot.ts';

const MOST_IN_A_LIST = 2 * MOST_LEASES_OF_A_DEVICE;
const none: readonly never[] = [];

function isActiveAddress({ lease }: Slot): boolean {
  return lease.state === 'active' && lease.prefixLength === null;
}

/** The leases of an identifier that very many share, sorted into groups so that no search has to read them all. */
class Crowd {
  readonly activeAddresses = new Set<Slot>();
  readonly groups = new Map<string | null, Set<Slot>>();
}

/** Leases by one kind of identifier. Nearly every identifier has one lease, which then costs no list. */
class SlotIndex {
  readonly #entries = new TextMap<Slot | Slot[] | Crowd>();
  readonly #groupOf: (slot: Slot) => string | null;

  constructor(groupOf: (slot: Slot) => string | null) {
    this.#groupOf = groupOf;
  }

  add(identifier: string | null, slot: Slot): void {
    if (identifier === null) return;
    const entry = this.#entries.get(identifier);
    if (entry === undefined) return this.#entries.set(identifier, slot);
    if (entry instanceof Crowd) return this.#join(entry, slot);
    const slots = [slot].concat(entry);
    if (slots.length <= MOST_IN_A_LIST) return this.#entries.set(identifier, slots);
    const crowd = new Crowd();
    for (const member of slots) this.#join(crowd, member);
    this.#entries.set(identifier, crowd);
  }

  remove(identifier: string | null, slot: Slot): void {
    if (identifier === null) return;
    const entry = this.#entries.get(identifier);
    if (entry instanceof Crowd) {
      this.#leave(entry, slot);
      if (entry.groups.size === 0) this.#entries.delete(identifier);
      return;
    }
    const others = Array.isArray(entry) ? entry.filter((other) => other !== slot) : none;
    if (others[0] === undefined) this.#entries.delete(identifier);
    else this.#entries.set(identifier, others.length === 1 ? others[0] : [...others]);
  }

  /** The identifier's leases in that group, and perhaps a few of its others. */
  candidates(identifier: string | null, group: string | null): Iterable<Slot> {
    const entry = identifier === null ? undefined : this.#entries.get(identifier);
    if (entry === undefined) return none;
    if (entry instanceof Crowd) return entry.groups.get(group) ?? none;
    return Array.isArray(entry) ? entry : [entry];
  }

  all(identifier: string | null): readonly Slot[] {
    const entry = identifier === null ? undefined : this.#entries.get(identifier);
    if (entry instanceof Crowd) return [...entry.groups.values()].flatMap((group) => [...group]);
    return entry === undefined ? none : [entry].flat();
  }

  /** None when they are too many for one device. */
  activeAddresses(identifier: string | null): readonly Slot[] {
    const entry = identifier === null ? undefined : this.#entries.get(identifier);
    if (entry === undefined) return none;
    if (entry instanceof Crowd) {
      return entry.activeAddresses.size > MOST_LEASES_OF_A_DEVICE ? none : [...entry.activeAddresses];
    }
    const slots = (Array.isArray(entry) ? entry : [entry]).filter(isActiveAddress);
    return slots.length > MOST_LEASES_OF_A_DEVICE ? none : slots;
  }

  #join({ groups, activeAddresses }: Crowd, slot: Slot): void {
    const group = this.#groupOf(slot);
    groups.set(group, (groups.get(group) ?? new Set()).add(slot));
    if (isActiveAddress(slot)) activeAddresses.add(slot);
  }

  #leave({ groups, activeAddresses }: Crowd, slot: Slot): void {
    const group = this.#groupOf(slot);
    const members = groups.get(group);
    members?.delete(slot);
    if (members?.size === 0) groups.delete(group);
    activeAddresses.delete(slot);
  }
}

type MacGroup = 'ipv6' | 'with-client-id' | 'without-client-id';

function macGroupOf({ key, lease }: Slot): MacGroup {
  if (typeof key === 'string') return 'ipv6';
  return lease.clientId === null ? 'without-client-id' : 'with-client-id';
}

/** A DHCPv6 client may have made its DUID of another interface's hardware address, which a reservation may name. */
function otherMacOf({ key, lease }: Slot): string | null {
  const mac = typeof key === 'string' ? macInDuid(duidOf(lease.clientId)) : null;
  return mac === lease.mac ? null : mac;
}

/**
 * The leases of every subnet and both families, by the identifiers of their device. Ended leases are here too, so
 * that a client can come back to its address.
 */
export class DeviceIndex {
  readonly #byMac = new SlotIndex(macGroupOf);
  readonly #byMachineId = new SlotIndex(({ lease }) => lease.clientId);
  readonly #byOtherMac = new SlotIndex(() => null);

  /** Whether a slot's entries stay as they are when its lease is replaced, as they do at a renewal. */
  static isUnchanged(before: LeaseRecord, after: LeaseRecord): boolean {
    return before.state === after.state && before.mac === after.mac && before.clientId === after.clientId;
  }

  add(slot: Slot): void {
    if (slot.lease.state === 'declined') return;
    const { mac, machineId } = identifiersOf(slot.lease);
    this.#byMac.add(mac, slot);
    this.#byMachineId.add(machineId, slot);
    this.#byOtherMac.add(otherMacOf(slot), slot);
  }

  /** The slot must still hold the lease with which it was added. */
  remove(slot: Slot): void {
    if (slot.lease.state === 'declined') return;
    const { mac, machineId } = identifiersOf(slot.lease);
    this.#byMac.remove(mac, slot);
    this.#byMachineId.remove(machineId, slot);
    this.#byOtherMac.remove(otherMacOf(slot), slot);
  }

  /** Every lease that has this client identifier, and perhaps a few others of the device. */
  byClientId(identity: Identity): Iterable<Slot> {
    return this.#byMachineId.candidates(identifiersOf(identity).machineId, identity.clientId);
  }

  /** Every lease of that group that has this hardware address, and perhaps a few others that have it. */
  byMac({ mac }: Identity, group: MacGroup): Iterable<Slot> {
    return this.#byMac.candidates(mac, group);
  }

  /** Every lease that a reservation of this hardware address could be for. */
  withMac(mac: string): readonly Slot[] {
    return this.#byMac.all(mac).concat(this.#byOtherMac.all(mac));
  }

  /** Every lease that has this client identifier, and perhaps others of its machine. */
  withIdentifier(clientId: string): readonly Slot[] {
    return this.#byMachineId.all(identifiersOf({ mac: null, clientId }).machineId);
  }

  withDuid(duid: string): readonly Slot[] {
    return this.#byMachineId.all(duid);
  }

  /** The active leases of addresses that have either identifier. */
  sharing(identity: Identity): Slot[] {
    const { mac, machineId } = identifiersOf(identity);
    const byMac = this.#byMac.activeAddresses(mac);
    return byMac.concat(this.#byMachineId.activeAddresses(machineId).filter((slot) => !byMac.includes(slot)));
  }
}
