import { type DerivedRecords, RecordType, type ResourceRecord } from '@leasehold/dns';
import { formatAddress } from '@leasehold/net';
import { addressRecord, type Binding, ownerRecord, reverseRecords } from './binding.ts';
import type { BindingTable, BindingView } from './binding-table.ts';
import { addressOfPtrName, ptrName } from './zone-map.ts';

const noRecords: readonly ResourceRecord[] = [];

export function servedForward(view: BindingView, name: string): Binding[] {
  return view.atName(name).filter((binding) => binding.forward === 'served');
}

export function servedReverse(view: BindingView, name: string): Binding | undefined {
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
export function derivedRecords(table: BindingTable, view: BindingView): DerivedRecords {
  return {
    at: (name, wanted) => recordsAt(view, name, wanted),
    hasBelow: (name) => table.hasServedBelow(name),

    names(zone) {
      const names = new Set<string>();
      for (const { fqdn, address, forwardZone, reverseZone } of table.allVersions()) {
        if (forwardZone === zone && servedForward(view, fqdn).length > 0) names.add(fqdn);
        if (reverseZone === zone && servedReverse(view, ptrName(address, zone))) names.add(ptrName(address, zone));
      }
      return names;
    },

    ownerOf({ name, type, data }) {
      const address = type === RecordType.A || type === RecordType.AAAA ? formatAddress(data) : undefined;
      const forward = servedForward(view, name).find((binding) => address === undefined || binding.address === address);
      const binding = forward ?? servedReverse(view, name);
      return binding && { mac: binding.mac, address: binding.address };
    },
  };
}
