/** Compares an external zone with the bindings: restores what is ours and missing, and reports the rest. */
import type { Drift } from '@leasehold/contract';
import { RecordType, type ResourceRecord } from '@leasehold/dns';
import { bytesEqual, nameToWire } from '@leasehold/net';
import { type Binding, hasName } from './binding.ts';
import { sides } from './conflict-book.ts';
import type { Ledger } from './ledger.ts';
import { addressesIn, occupantOf } from './occupant.ts';
import { isOwnerRecord } from './owner-record.ts';
import { describeParty, strangerParty } from './party.ts';
import { ptrName } from './zone-map.ts';

/** One name that the zone should hold, and the binding as it was before the zone was read. */
export interface Expectation {
  readonly name: string;
  readonly side: 'forward' | 'reverse';
  readonly binding: Binding;
}

export function expectationsIn(ledger: Ledger, zone: string): Expectation[] {
  const expected: Expectation[] = [];
  for (const binding of ledger.bindings.all()) {
    if (binding.role === 'holder' && binding.forward === 'held' && binding.forwardZone === zone) {
      expected.push({ name: binding.fqdn, side: 'forward', binding });
    }
    if (hasName(binding) && binding.reverse === 'held' && binding.reverseZone === zone) {
      expected.push({ name: ptrName(binding.address, zone), side: 'reverse', binding });
    }
  }
  return expected;
}

function compareForward(
  ledger: Ledger,
  binding: Binding,
  records: readonly ResourceRecord[],
  now: number,
): Drift | undefined {
  const { fqdn: name, address } = binding;
  const occupant = occupantOf(records, address, [binding.owner]);
  const addresses = addressesIn(records).filter((other) => other.includes(':') === address.includes(':'));
  if (occupant.kind === 'ours' && addresses.includes(address)) return undefined;

  const elsewhere = addresses.find((other) => ledger.bindings.live(other)?.fqdn !== name);
  if (occupant.kind === 'ours' && elsewhere !== undefined) {
    ledger.save({ ...binding, role: 'superseded', forward: 'none' });
    ledger.tell(name, binding, 'moved', `Followed the client to ${elsewhere}, which another server gave it.`, now);
    return { name, kind: 'moved', detail: `The client has moved from ${address} to ${elsewhere}.` };
  }

  // The procedure either restores the records or finds the conflict, behind its own prerequisites.
  ledger.save({ ...binding, forward: 'attempted' });
  if (occupant.kind === 'ours' || occupant.kind === 'nobody')
    return { name, kind: 'missing', detail: `The record for ${address} was missing.` };
  const stranger = occupant.kind === 'agrees' ? { kind: 'hand-made' as const, address } : occupant;
  return { name, kind: 'taken', detail: `It now belongs to ${describeParty(strangerParty(stranger, name))}.` };
}

function compareReverse(
  ledger: Ledger,
  binding: Binding,
  name: string,
  records: readonly ResourceRecord[],
): Drift | undefined {
  const pointers = records.filter(({ type }) => type === RecordType.PTR);
  const [first] = pointers;
  if (first && pointers.length === 1 && bytesEqual(first.data, nameToWire(binding.fqdn))) return undefined;
  ledger.save({ ...binding, reverse: 'attempted' });
  if (first === undefined) return { name, kind: 'missing', detail: `The PTR to ${binding.fqdn} was missing.` };
  return { name, kind: 'different', detail: `The PTR was not just ${binding.fqdn}.` };
}

/** Says nothing of a binding that has changed since the zone was read. */
export function compare(
  ledger: Ledger,
  { name, side, binding }: Expectation,
  records: readonly ResourceRecord[],
  now: number,
): Drift | undefined {
  if (ledger.bindings.latest(binding) !== binding) return undefined;
  return side === 'forward'
    ? compareForward(ledger, binding, records, now)
    : compareReverse(ledger, binding, name, records);
}

/** For a name in the zone that we do not expect. */
export function reportUnexpected(ledger: Ledger, name: string, records: readonly ResourceRecord[]): Drift | undefined {
  const addresses = addressesIn(records);
  if (addresses.length === 0 || !records.some(isOwnerRecord) || ledger.bindings.atName(name).length > 0)
    return undefined;
  return { name, kind: 'unknown-owner', detail: `A client that is not ours has it, at ${addresses.join(' and ')}.` };
}

/** Strangers leave without telling us, so each audit looks again at the names that they held. */
export function recheckStrangers(ledger: Ledger, zone: string): string[] {
  const contested = new Set([...ledger.conflicts.contestedNames(), ...ledger.bindings.awaitedNames()]);
  const names = [...contested].filter((fqdn) => {
    if (ledger.site.zones.forName(fqdn)?.name !== zone || ledger.bindings.atName(fqdn).some(hasName)) return false;
    return ledger.conflicts.liveAt(fqdn).every((conflict) => sides(conflict).winner.kind !== 'reservation');
  });
  for (const fqdn of names) ledger.rechecks.add(fqdn);
  return names;
}
