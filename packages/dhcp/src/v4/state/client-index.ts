import type { LeaseRecord } from '@leasehold/contract';
import { TextMap } from '@leasehold/net';
import type { Identity } from '../client.ts';
import type { Slot } from './holdings.ts';

function outranks(lease: LeaseRecord, other: LeaseRecord): boolean {
  const isActive = lease.state === 'active';
  return isActive === (other.state === 'active') ? lease.renewedAt >= other.renewedAt : isActive;
}

function enter(index: TextMap<Slot>, identifier: string | null, slot: Slot): void {
  if (identifier === null) return;
  const other = index.get(identifier);
  if (other === undefined || outranks(slot.lease, other.lease)) index.set(identifier, slot);
}

function leave(index: TextMap<Slot>, identifier: string | null, slot: Slot): void {
  if (identifier !== null && index.get(identifier) === slot) index.delete(identifier);
}

/** For one subnet: the active or else the latest lease of each client identifier and each hardware address. */
export class ClientIndex {
  /** Active leases of clients whose class pools were full. */
  overflowed = 0;
  readonly #byClientId = new TextMap<Slot>();
  readonly #byMac = new TextMap<Slot>();

  byClientId({ clientId }: Identity): Slot | undefined {
    return clientId === null ? undefined : this.#byClientId.get(clientId);
  }

  byMac({ mac }: Identity): Slot | undefined {
    return mac === null ? undefined : this.#byMac.get(mac);
  }

  add(slot: Slot): void {
    if (slot.lease.state === 'active' && slot.lease.overflowed) this.overflowed++;
    this.recall(slot);
  }

  /** Lets a lease that a newer one had hidden be found again. */
  recall(slot: Slot): void {
    if (slot.lease.state === 'declined') return;
    enter(this.#byClientId, slot.lease.clientId, slot);
    enter(this.#byMac, slot.lease.mac, slot);
  }

  /** `next` is what the slot is about to hold. An entry that it would only make again is left in place. */
  remove(slot: Slot, next: LeaseRecord | undefined): void {
    const { state, overflowed, clientId, mac } = slot.lease;
    const staying = next?.state === 'declined' ? undefined : next;
    if (state === 'active' && overflowed) this.overflowed--;
    if (staying?.clientId !== clientId) leave(this.#byClientId, clientId, slot);
    if (staying?.mac !== mac) leave(this.#byMac, mac, slot);
  }
}
