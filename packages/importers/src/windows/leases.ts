import { toHex } from '@leasehold/net';
import { NEVER } from '../lease-book.ts';
import { hexBytes } from '../options.ts';
import type { Plan } from '../plan.ts';
import { wholeNumber } from '../problems.ts';
import type { Element } from './xml.ts';

/** Windows drops the type from a client identifier. Six bytes are then a MAC, and a long one is an IAID and a DUID. */
export function identityOf(entry: Element): { mac: string } | { clientId: string } | { duid: string } {
  if (entry.text('ClientDuid')) return { duid: toHex(hexBytes(entry.text('ClientDuid')), ':') };
  const bytes = hexBytes(entry.text('ClientId'));
  const hex = toHex(bytes, ':');
  const holdsDuid = bytes.length >= 10 && bytes[4] === 0 && (bytes[5] ?? 0) >= 1 && (bytes[5] ?? 0) <= 4;
  return bytes.length === 6 ? { mac: hex } : { clientId: holdsDuid ? `ff:${hex}` : hex };
}

export function readLease({ report, leases }: Plan, lease: Element): void {
  const address = lease.text('IPAddress');
  const state = lease.text('AddressState');
  if (state.endsWith('Reservation')) {
    report.noteOnce('info', lease, 'the lease is of a reserved address, which its reservation keeps');
    return;
  }
  report.attempt(lease, `lease ${address}`, () => {
    const isActive = state === 'Active' || state === '';
    const identity: { mac?: string; clientId?: string; duid?: string } = isActive ? identityOf(lease) : {};
    const [name, records, expiry] = ['HostName', 'DnsRR', 'LeaseExpiryTime'].map((key) => lease.text(key));
    leases.add(lease, {
      address,
      state: isActive ? 'active' : state === 'Declined' ? 'declined' : 'ended',
      mac: identity.mac,
      clientId: identity.clientId ?? identity.duid,
      iaid: wholeNumber(lease.text('IAID') || 0),
      hostname: name?.split('.', 1)[0],
      fqdn: records === 'NoRegistration' ? null : name,
      clientUpdates: records === 'PTR',
      expiresAt: expiry ? Date.parse(expiry.replace(/(?<=:\d\d)$/, 'Z')) : NEVER,
    });
  });
}
