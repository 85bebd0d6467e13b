import type { ConflictOutcome, PartyRecord } from '@leasehold/contract';
import { isSameDevice } from '@leasehold/leases';
import { firstLabel } from '@leasehold/net';
import type { Occupant } from '../records/occupant.ts';
import { type Claim, isReserved, isStatic } from './binding.ts';
import type { ReservedName } from './site.ts';

export function clientParty(claim: Claim, fqdn: string | null, lastSeen: number | null): PartyRecord {
  const { mac, address, clientId, hostname, subnet, classes } = claim;
  if (isStatic(claim))
    return { kind: 'static-host', mac, address, clientId, hostname, fqdn, subnet, classes, lastSeen: null };
  const kind = isReserved(claim) ? 'reservation' : 'client';
  return { kind, mac, address, clientId, hostname, fqdn, subnet, classes, lastSeen };
}

export function reservationParty(reserved: ReservedName, fqdn: string, lastSeen: number | null): PartyRecord {
  const { identities, address, subnet, isStaticHost } = reserved;
  const { mac = null, clientId = null } = identities[0] ?? {};
  return {
    kind: isStaticHost ? 'static-host' : 'reservation',
    mac,
    address,
    clientId,
    hostname: firstLabel(fqdn),
    fqdn,
    subnet,
    classes: [],
    lastSeen: isStaticHost ? null : lastSeen,
  };
}

export function strangerParty({ kind, addresses }: Occupant, fqdn: string | null): PartyRecord {
  const address = addresses[0] ?? null;
  return { kind, mac: null, address, clientId: null, hostname: null, fqdn, subnet: null, classes: [], lastSeen: null };
}

export function isSameParty(left: PartyRecord, right: PartyRecord): boolean {
  const isAnonymous = (left.mac ?? left.clientId ?? right.mac ?? right.clientId) === null;
  return left.kind === right.kind && (isAnonymous || isSameDevice(left, right));
}

export function describeParty({ kind, mac, clientId, address }: PartyRecord): string {
  const at = address === null ? '' : ` at ${address}`;
  if (kind === 'hand-made') return address === null ? 'a hand-made record' : `a hand-made record for ${address}`;
  if (kind === 'foreign-owner') return `another server's client${at}`;
  if (kind === 'static-host') return `the static host${at}`;
  const device = mac ?? clientId ?? 'a switch port';
  return kind === 'reservation' ? `the reservation of ${device}${at}` : `${device}${at}`;
}

function consequence(outcome: ConflictOutcome, holder: PartyRecord, claimant: PartyRecord): string {
  switch (outcome) {
    case 'renamed':
      return `Policy renamed the claimant to ${claimant.fqdn}.`;
    case 'kept-owner':
      if (holder.kind === 'hand-made') return 'A hand-made record is never replaced, so the claimant has no name.';
      if (holder.kind === 'reservation') return 'A reserved name is never taken, so the claimant has no name.';
      if (holder.kind === 'static-host') return "A static host's name is never taken, so the claimant has no name.";
      return 'Policy keeps a name with its owner, so the claimant has none.';
    case 'took-over': {
      const why =
        claimant.kind !== 'client' ? 'A reserved name beats any other claim' : 'Policy lets the newest claim win';
      return `${why}, so the claimant has it now${holder.fqdn === null ? '' : ` and the holder is ${holder.fqdn}`}.`;
    }
    case 'reported':
      return 'The claimant writes its own A record, so the DNS server decides between them.';
  }
}

export function summarise(fqdn: string, outcome: ConflictOutcome, holder: PartyRecord, claimant: PartyRecord): string {
  const who = describeParty(claimant).replace(/^the /, 'The ');
  const claimed = claimant.kind === 'static-host' ? 'was given the name' : 'asked for';
  return `${who} ${claimed} ${fqdn}, which ${describeParty(holder)} held. ${consequence(outcome, holder, claimant)}`;
}
