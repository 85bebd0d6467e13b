/** Stored records as the API shows them. */

import type { Conflict, ConflictAction, ConflictParty, NameEvent, NameRule } from '../api/conflicts.ts';
import type { Lease } from '../api/leases.ts';
import { duidOf, iaidOf } from './duid.ts';
import type { ConflictRecord, LeaseRecord, NameEventRecord, NameRuleRecord, PartyRecord } from './records.ts';

export function isoTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}

export type MakerOf = (mac: string | null) => string | null;

export function leaseView(record: LeaseRecord, makerOf: MakerOf): Lease {
  const { hardwareType, importedIn, clientFqdn, fqdnFlags, relayInformation, claimedAt, ...lease } = record;
  const duid = duidOf(lease.clientId);
  return {
    ...lease,
    clientId: lease.address.includes(':') ? duid : lease.clientId,
    duid,
    iaid: iaidOf(lease.clientId),
    maker: makerOf(lease.mac),
    classes: [...lease.classes],
    userClasses: [...lease.userClasses],
    startedAt: isoTime(lease.startedAt),
    renewedAt: isoTime(lease.renewedAt),
    expiresAt: isoTime(lease.expiresAt),
  };
}

export function partyView(party: PartyRecord, makerOf?: MakerOf): ConflictParty {
  return {
    ...party,
    maker: makerOf?.(party.mac) ?? null,
    classes: [...party.classes],
    lastSeen: party.lastSeen === null ? null : isoTime(party.lastSeen),
  };
}

/** The actions that make sense for a conflict as it stands. */
export function conflictActions({ status, outcome, holder, claimant }: ConflictRecord): ConflictAction[] {
  if (status === 'closed' || status === 'resolved') return [];
  const [winner, loser] = outcome === 'took-over' ? [claimant, holder] : [holder, claimant];
  const actions: ConflictAction[] = [];
  if (loser.kind === 'client') {
    const movable = winner.kind === 'client' || (winner.kind === 'foreign-owner' && outcome !== 'reported');
    if (movable) actions.push('transfer');
    actions.push('rename');
    if (winner.mac !== null || winner.clientId !== null) actions.push('same-device');
  }
  if (status !== 'dismissed') actions.push('dismiss');
  return actions;
}

export function conflictView(conflict: ConflictRecord, makerOf: MakerOf): Conflict {
  const { resolution } = conflict;
  return {
    ...conflict,
    holder: partyView(conflict.holder, makerOf),
    claimant: partyView(conflict.claimant, makerOf),
    actions: conflictActions(conflict),
    resolution: resolution && { ...resolution, at: isoTime(resolution.at) },
    firstSeen: isoTime(conflict.firstSeen),
    lastSeen: isoTime(conflict.lastSeen),
  };
}

export function nameEventView(event: NameEventRecord): NameEvent {
  return { ...event, at: isoTime(event.at) };
}

export function nameRuleView({ clientIdOnly, ...rule }: NameRuleRecord): NameRule {
  return { ...rule, followsDomain: rule.followsDomain ?? false, at: isoTime(rule.at) };
}
