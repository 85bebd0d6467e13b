/** What becomes of a lease that another server gave, whatever its family. */
import {
  clientIdFor,
  type ImportedLease,
  type LeaseRecord,
  type NameRequest,
  type NamingPolicy,
  unnamed,
} from '@leasehold/contract';
import { parentName } from '@leasehold/net';

export type Adoption = 'added' | 'unchanged' | 'inUse';

const none: readonly never[] = [];

export function storedClientId({ clientId, iaid }: ImportedLease): string | null {
  return clientId === null || iaid === null ? clientId : clientIdFor(iaid, clientId);
}

/** What we know ourselves outranks a file, which may be old. */
export function adoptionOf(imported: ImportedLease, present: LeaseRecord | undefined): Adoption {
  if (present === undefined) return 'added';
  const isSameClient =
    (present.mac !== null && present.mac === imported.mac) ||
    (present.clientId !== null && present.clientId === storedClientId(imported));
  if (present.state === 'released' || present.state === 'expired') {
    return present.renewedAt >= Date.parse(imported.startedAt) ? 'unchanged' : 'added';
  }
  if (present.importedIn === null) return isSameClient ? 'unchanged' : 'inUse';
  const isLater = Date.parse(imported.expiresAt) > present.expiresAt && imported.state === 'active';
  return isLater && (isSameClient || Date.parse(imported.startedAt) > present.renewedAt) ? 'added' : 'unchanged';
}

export function adoptedLease(
  imported: ImportedLease,
  place: Pick<LeaseRecord, 'subnet' | 'pool' | 'reserved'>,
  importedIn: number,
  name = unnamed,
): LeaseRecord {
  const startedAt = Date.parse(imported.startedAt);
  return {
    address: imported.address,
    prefixLength: imported.prefixLength,
    hardwareType: imported.hardwareType,
    mac: imported.mac,
    clientId: storedClientId(imported),
    hostname: imported.hostname,
    state: imported.state,
    startedAt,
    renewedAt: startedAt,
    expiresAt: Date.parse(imported.expiresAt),
    subnet: place.subnet,
    pool: place.pool,
    reserved: place.reserved,
    overflowed: false,
    classes: none,
    userClasses: none,
    vendorClass: imported.vendorClass,
    interface: null,
    relay: null,
    circuitId: imported.circuitId,
    remoteId: imported.remoteId,
    fqdn: name.fqdn,
    dnsStatus: name.dnsStatus,
    dnsError: name.dnsError,
    importedIn,
    clientFqdn: null,
    fqdnFlags: null,
    relayInformation: null,
    claimedAt: null,
  };
}

function ownerOf({ ownerRecord }: ImportedLease): Uint8Array | undefined {
  if (ownerRecord === null) return undefined;
  const { type, data } = ownerRecord;
  return type === 'DHCID'
    ? Buffer.from(data, 'base64')
    : Buffer.concat([Uint8Array.of(data.length), Buffer.from(data)]);
}

/** Asks for the very name that the lease has, whatever policy would give it. Policy has its turn at the renewal. */
export function inheritedName(
  imported: ImportedLease,
  terms: Pick<NameRequest, 'subnet' | 'clientId' | 'policy' | 'reservedName' | 'leaseSeconds'>,
): NameRequest | undefined {
  const { address, hardwareType, mac, hostname, fqdn, ownerRecord, clientUpdates, state } = imported;
  if (fqdn === null || state !== 'active') return undefined;
  const domain = parentName(fqdn);
  const policy: NamingPolicy = {
    ...terms.policy,
    generate: 'never',
    forwardUpdates: terms.policy.forwardUpdates === 'never' || clientUpdates ? 'never' : 'always',
    permittedDomains: domain === undefined ? [] : [domain],
    ...(ownerRecord && { ownerRecord: ownerRecord.type === 'TXT' ? 'isc-txt' : 'dhcid' }),
  };
  return {
    ...terms,
    address,
    hardwareType,
    mac,
    classes: none,
    policy,
    fqdnOption: { name: fqdn, serverUpdates: true, noUpdates: false },
    hostname: hostname ?? undefined,
    arrived: true,
    renewedAt: Date.parse(imported.startedAt),
    claimedAt: null,
    isImported: true,
    isOutsideSubnets: false,
    inheritedOwner: ownerOf(imported),
  };
}
