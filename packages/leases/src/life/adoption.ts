/** What becomes of a lease that another server gave. */
import { clientIdFor, type ImportedLease, type LeaseRecord, type NameRequest } from '@leasehold/contract';
import { addressOf, fromKey } from '../address.ts';
import { FqdnBit, holderOf } from '../client.ts';
import { type DraftLease, declinedLease } from '../decide/lease-record.ts';
import type { Policy } from '../policy/policy.ts';
import type { Place } from '../policy/subnet.ts';
import type { Holdings } from '../table/holdings.ts';
import { hasEnded } from '../table/lease-changes.ts';
import { isLive } from '../table/slot.ts';

export type Adoption = 'added' | 'unchanged' | 'inUse';

function storedClientId({ clientId, iaid }: ImportedLease): string | null {
  return clientId === null || iaid === null ? clientId : clientIdFor(iaid, clientId);
}

/** What we know ourselves outranks a file, which may be old. */
function adoptionOver(imported: ImportedLease, present: LeaseRecord): Adoption {
  const isSameClient =
    (present.mac !== null && present.mac === imported.mac) ||
    (present.clientId !== null && present.clientId === storedClientId(imported));
  if (hasEnded(present)) return present.renewedAt >= Date.parse(imported.startedAt) ? 'unchanged' : 'added';
  if (present.importedIn === null) return isSameClient ? 'unchanged' : 'inUse';
  const isLater = Date.parse(imported.expiresAt) > present.expiresAt && imported.state === 'active';
  return isLater && (isSameClient || Date.parse(imported.startedAt) > present.renewedAt) ? 'added' : 'unchanged';
}

export function adoptionOf(imported: ImportedLease, holdings: Holdings): Adoption {
  const address = addressOf(imported);
  const slot = holdings.slots.get(address);
  const adoption = slot ? adoptionOver(imported, slot.lease) : 'added';
  const replaced = slot && isLive(slot) ? fromKey(slot.key) : undefined;
  return adoption === 'added' && holdings.prefixes.isOverlapped(address, replaced) ? 'inUse' : adoption;
}

export function adoptedLease(imported: ImportedLease, place: Place, policy: Policy, importedIn: number): DraftLease {
  const address = addressOf(imported);
  const lease: DraftLease = {
    ...declinedLease(
      address,
      { ...place, isReserved: false },
      imported.mac,
      Date.parse(imported.startedAt),
      Date.parse(imported.expiresAt),
    ),
    hardwareType: imported.hardwareType,
    clientId: storedClientId(imported),
    hostname: imported.hostname,
    clientFqdn: imported.fqdn,
    fqdnFlags: imported.clientUpdates ? 0 : FqdnBit.serverUpdates,
    state: imported.state,
    vendorClass: imported.vendorClass,
    circuitId: imported.circuitId,
    remoteId: imported.remoteId,
    importedIn,
  };
  const reserved = policy.reservations.ofDevice(place.subnet, holderOf(lease))?.reserved;
  lease.reserved = reserved?.address === address || reserved?.prefix === address;
  return lease;
}

/** Only the import knows which owner record the other server wrote, so it says so in the first claim. */
export function withInheritedOwner(request: NameRequest, { ownerRecord }: ImportedLease): NameRequest {
  if (ownerRecord === null) return request;
  const { type, data } = ownerRecord;
  return {
    ...request,
    policy: { ...request.policy, ownerRecord: type === 'TXT' ? 'isc-txt' : 'dhcid' },
    inheritedOwner:
      type === 'DHCID' ? Buffer.from(data, 'base64') : Buffer.concat([Uint8Array.of(data.length), Buffer.from(data)]),
  };
}
