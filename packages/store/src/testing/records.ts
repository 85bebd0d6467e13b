import type { BindingRecord, ConflictRecord, LeaseRecord, PartyRecord, TenureRecord } from '@leasehold/contract';

export const NOON = Date.parse('2026-03-03T12:00:00Z');

export function lease(address: string, changes: Partial<LeaseRecord> = {}): LeaseRecord {
  return {
    address,
    hardwareType: 1,
    mac: '02:00:00:00:00:01',
    clientId: null,
    hostname: null,
    state: 'active',
    startedAt: NOON,
    renewedAt: NOON,
    expiresAt: NOON + 3_600_000,
    subnet: 'office',
    pool: null,
    reserved: false,
    overflowed: false,
    classes: [],
    userClasses: [],
    vendorClass: null,
    interface: null,
    relay: null,
    circuitId: null,
    remoteId: null,
    fqdn: null,
    dnsStatus: 'none',
    dnsError: null,
    importedIn: null,
    clientFqdn: null,
    fqdnFlags: null,
    relayInformation: null,
    claimedAt: null,
    prefixLength: null,
    ...changes,
  };
}

export function tenure(address: string, changes: Partial<TenureRecord> = {}): TenureRecord {
  const { mac, clientId, hostname, fqdn, subnet, startedAt } = lease(address);
  return { address, mac, clientId, hostname, fqdn, subnet, startedAt, endedAt: NOON, ending: 'expired', ...changes };
}

export function binding(id: number): BindingRecord {
  const { address, hardwareType, mac, clientId, hostname, subnet } = lease('192.0.2.10');
  return {
    id,
    address,
    hardwareType,
    mac,
    clientId,
    hostname,
    subnet,
    fqdn: 'desk.office.example',
    requestedFqdn: 'desk.office.example',
    role: 'holder',
    classes: ['accounting'],
    origin: 'lease',
    onConflict: 'rename',
    mayTakeOver: false,
    owner: `hw:${mac}`,
    ownerRecord: 'dhcid',
    ttlSeconds: 600,
    wantsForward: true,
    forward: 'attempted',
    forwardZone: 'office.example',
    reverse: 'none',
    reverseZone: null,
    conflictId: null,
    since: NOON,
  };
}

function party(mac: string): PartyRecord {
  const unknown = { address: null, clientId: null, hostname: null, fqdn: null, subnet: null, lastSeen: null };
  return { kind: 'client', mac, classes: [], ...unknown };
}

export function conflict(id: string, changes: Partial<ConflictRecord> = {}): ConflictRecord {
  return {
    id,
    fqdn: 'desk.office.example',
    status: 'open',
    outcome: 'kept-owner',
    summary: 'Two clients want it.',
    holder: party('02:00:00:00:aa:01'),
    claimant: party('02:00:00:00:bb:02'),
    resolution: null,
    count: 1,
    firstSeen: NOON,
    lastSeen: NOON,
    ...changes,
  };
}
