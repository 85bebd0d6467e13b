import { addressOfPtrName, ptrName } from '@leasehold/contract';
import { type DerivedRecords, type LeasedNames, RecordType, type ResourceRecord } from '@leasehold/dns';
import { formatAddress, isWithin } from '@leasehold/net';
import { nextDate } from '../policy/claim-dates.ts';
import {
  addressRecord,
  type Binding,
  isStatic,
  isStaticBeside,
  ownerRecord,
  reverseRecords,
} from '../state/binding.ts';
import type { BindingTable, BindingView } from '../state/binding-table.ts';
import type { NameState } from '../state/name-state.ts';

const noRecords: readonly ResourceRecord[] = [];

/** The shortest TTL comes first, whichever address had the name first. */
function servedForward(view: BindingView, name: string): Binding[] {
  const served = view.atName(name).filter((binding) => binding.forward === 'served');
  if (served.length < 2) return served;
  return served.sort((left, right) => left.ttlSeconds - right.ttlSeconds || (left.address < right.address ? -1 : 1));
}

/** Those that had the name alone count too, since a new hand-made record is served before their bindings follow it. */
function staticHostsAt(view: BindingView, name: string): Binding[] {
  return view.atName(name).filter((each) => isStaticBeside(each) || (each.forward === 'served' && isStatic(each)));
}

function staticRecordsAt(view: BindingView, zone: string, name: string): readonly ResourceRecord[] {
  const hosts = staticHostsAt(view, name).filter(({ forwardZone }) => forwardZone === zone);
  if (hosts.length === 0) return noRecords;
  const ttlSeconds = hosts.reduce((least, host) => Math.min(least, host.ttlSeconds), Number.POSITIVE_INFINITY);
  return hosts.map(({ address }) => addressRecord({ fqdn: name, address, ttlSeconds }));
}

function servedReverse(view: BindingView, name: string): Binding | undefined {
  const address = addressOfPtrName(name);
  if (address === undefined) return undefined;
  return view
    .atAddress(address)
    .find(({ reverse, reverseZone }) => reverse === 'served' && ptrName(address, reverseZone ?? '') === name);
}

function recordsAt(view: BindingView, name: string, wanted?: number): readonly ResourceRecord[] {
  const forward = servedForward(view, name);
  const first = forward[0];
  if (first !== undefined) {
    // RFC 2181 §5.2: an RRset has one TTL.
    const addresses = forward.map(({ address }) =>
      addressRecord({ fqdn: name, address, ttlSeconds: first.ttlSeconds }),
    );
    // An owner record is a digest, which costs more than the rest of an answer.
    return addresses.some(({ type }) => type === wanted) ? addresses : [...addresses, ownerRecord(first)];
  }
  const reverse = servedReverse(view, name);
  return reverse === undefined ? noRecords : reverseRecords(reverse, reverse.reverseZone ?? '');
}

/** The records of built-in zones that come from bindings, as one view of the table has them. */
function derivedRecords(table: BindingTable, view: BindingView): DerivedRecords {
  return {
    at: (name, wanted) => recordsAt(view, name, wanted),
    staticAt: (zone, name) => staticRecordsAt(view, zone, name),
    hasBelow: (name) => table.hasServedBelow(name),

    *names(zone) {
      for (const name of table.keys('names')) {
        yield servedForward(view, name).some(({ forwardZone }) => forwardZone === zone) ? name : undefined;
      }
      for (const address of isWithin(zone, 'arpa') ? table.keys('addresses') : []) {
        const isHere = view
          .atAddress(address)
          .some(({ reverse, reverseZone }) => reverse === 'served' && reverseZone === zone);
        yield isHere ? ptrName(address, zone) : undefined;
      }
    },

    ownerOf({ name, type, data }) {
      const address = type === RecordType.A || type === RecordType.AAAA ? formatAddress(data) : undefined;
      const forward = servedForward(view, name).find((binding) => address === undefined || binding.address === address);
      const binding =
        forward ?? staticHostsAt(view, name).find((host) => host.address === address) ?? servedReverse(view, name);
      return (
        binding && { mac: binding.mac, address: binding.address, ...(isStatic(binding) && { isStaticHost: true }) }
      );
    },
  };
}

/** A signed update removed records of ours, so the rest are the updater's until the client renews. A static host's come back at once. */
function yieldToUpdate(state: NameState, name: string, now: number): void {
  for (const binding of servedForward(state.bindings, name)) {
    state.save({ ...binding, forward: binding.role === 'holder' ? 'yielded' : 'none', mayTakeOver: false });
    state.addToTimeline(name, binding, 'moved', 'A signed update changed its records.', now);
    state.occupied.put({ name, zone: binding.forwardZone ?? '', records: [], since: nextDate(state, now) });
  }
  const reverse = servedReverse(state.bindings, name);
  if (reverse) state.save({ ...reverse, reverse: isStatic(reverse) ? 'none' : 'skipped' });
}

/** Naming as the built-in zones see it. */
export function leasedNames(state: NameState): LeasedNames {
  return {
    committed: derivedRecords(state.bindings, state.bindings.committed),
    current: derivedRecords(state.bindings, state.bindings),
    supersede: (name, now) => yieldToUpdate(state, name, now),
    updated: (name) => void state.markedNames.add(name),
  };
}
