import type { Conflict, ConflictOutcome, ConflictParty, ConflictStatus, PartyKind } from '@leasehold/contract';
import type { StateLook } from '../ui/state-badge.tsx';

export const conflictStatuses: Record<ConflictStatus, StateLook> = {
  open: { label: 'Open', color: 'red', meaning: 'A device is without the name that it asks for.' },
  settled: { label: 'Settled by policy', color: 'blue', meaning: 'The name policy decided. You can decide otherwise.' },
  resolved: { label: 'Resolved', color: 'green', meaning: 'An admin decided.' },
  dismissed: { label: 'Dismissed', color: 'gray', meaning: 'An admin left it as it is.' },
  closed: { label: 'Closed', color: 'gray', meaning: 'One of the two has left, or no longer asks for the name.' },
};

export const outcomeWords: Record<ConflictOutcome, string> = {
  'kept-owner': 'The holder keeps it',
  renamed: 'The newcomer gets another name',
  'took-over': 'The newcomer takes it over',
  reported: 'The newcomer updates DNS itself',
};

export const partyKinds: Record<PartyKind, string> = {
  client: 'A device',
  reservation: 'A reservation',
  'static-host': 'A static host',
  'hand-made': 'A hand-made record',
  'foreign-owner': "Another server's client",
};

/** The actions treat the parties by who has the name now, which after a take-over is the claimant. */
export function sides({ outcome, holder, claimant }: Conflict): { named: ConflictParty; unnamed: ConflictParty } {
  return outcome === 'took-over' ? { named: claimant, unnamed: holder } : { named: holder, unnamed: claimant };
}

/** Both parties usually have the same host name, so it cannot tell them apart. */
export function partyLabel({ kind, address, mac }: ConflictParty): string {
  if (kind !== 'client') return [partyKinds[kind].toLowerCase(), address].filter(Boolean).join(' at ');
  return mac === null ? `the device at ${address}` : `the device ${mac}`;
}

/** What settles a conflict with a static host, besides the buttons. */
export function staticHostAdvice(conflict: Conflict): string | undefined {
  const { named, unnamed } = sides(conflict);
  if (conflict.actions.length === 0) return undefined;
  if (named.kind === 'static-host' && unnamed.kind === 'client') {
    return 'If both are one machine, give the device a reservation with the same host name. To free the name, rename or delete the static host.';
  }
  return unnamed.kind === 'static-host'
    ? 'Give the static host another host name, or delete the records that have this one.'
    : undefined;
}

export const LIVE_STATUSES = 'open,settled';
