/** What one association of a Solicit, Request, Renew or Rebind gets. */
import {
  type Address,
  allocate,
  holdsAnywhere,
  lengthOf,
  reservedPlacement,
  subnetOnLink,
  termsOf,
  type Wish,
} from '@leasehold/leases';
import { MessageType, Status } from '../wire/message.ts';
import { type Facts, isExtending, type MessageFacts } from './facts.ts';
import type { Answer } from './verdict.ts';

function wishOf({ client, held, named, association, inventory }: Facts): Wish {
  const { holdings } = inventory;
  const isFamiliar = (each: Address): boolean =>
    each === held?.address || holdings.offer(each)?.clientId === client.clientId;
  const address = named.find(isFamiliar) ?? named.find((each) => holdings.status(each) === 'unused') ?? named[0];
  const hint = association.items.find((item) => item.address === '::' && item.prefixLength)?.prefixLength;
  const prefixLength = hint ?? (address === undefined ? null : lengthOf(address)) ?? undefined;
  // RFC 8168 §3.5: a renewal extends the prefix that the client has, whatever length it would rather have.
  const isKeeping = isExtending(client) && held?.lease.state === 'active';
  return { address: isKeeping ? held.address : address, prefixLength, isInUse: isExtending(client) };
}

/**
 * RFC 8415 §18.3.5: every server hears a Rebind, so one that does not know the client makes it no lease. One that
 * does is the client's server, and answers an association that the client has added since.
 */
function mayBindAnew(facts: Facts, message: MessageFacts): boolean {
  if (typeof reservedPlacement(facts) === 'object') return true;
  return message.associations.some(({ held }) => held) && facts.named.every((each) => subnetOnLink(facts, each));
}

function refuseRebind(facts: Facts): Answer {
  const { named, isForPrefix, inventory, client } = facts;
  // A prefix that we never gave it may be another server's, and right for this link.
  const revoked = named.filter(
    (each) =>
      !subnetOnLink(facts, each) && (!isForPrefix || inventory.holdings.lease(each)?.clientId === client.clientId),
  );
  if (revoked.length === 0) return { facts, status: Status.NoBinding, reason: 'no-binding' };
  return { facts, revoked, endings: revoked.filter((each) => holdsAnywhere(facts, each)), reason: 'wrong-network' };
}

export function assign(facts: Facts, message: MessageFacts): Answer {
  const { client, held, named, association, isForPrefix } = facts;
  const { type } = client.message;

  // RFC 8415 §18.3.2. The client then asks again without those addresses (§18.2.10.1).
  const offLink =
    type === MessageType.REQUEST && !isForPrefix ? named.filter((each) => !subnetOnLink(facts, each)) : [];
  if (offLink.length > 0) {
    const endings = offLink.filter((each) => holdsAnywhere(facts, each));
    return { facts, endings, status: Status.NotOnLink, reason: 'wrong-network' };
  }
  if (type === MessageType.REBIND && held === undefined && !mayBindAnew(facts, message)) return refuseRebind(facts);

  const allocation = allocate(facts, wishOf(facts));
  const given = typeof allocation === 'object' ? allocation.placement.address : undefined;
  const active = held?.lease.state === 'active' ? [held.address] : [];
  // RFC 8415 §18.3.4: what it may no longer have comes back with no time left.
  const givenUp = [...new Set(isExtending(client) ? [...named, ...active] : active)].filter((each) => each !== given);
  const revoked = isExtending(client) ? givenUp : [];
  const endings = givenUp.filter((each) => holdsAnywhere(facts, each));
  if (typeof allocation === 'string') {
    return {
      facts,
      revoked,
      endings,
      status: isForPrefix ? Status.NoPrefixAvail : Status.NoAddrsAvail,
      reason: allocation,
    };
  }

  const { placement } = allocation;
  const reason = isExtending(client) && given === active[0] ? 'renewed' : allocation.reason;
  message.taken.push(placement.address);
  return {
    facts,
    reason,
    revoked,
    endings,
    terms: termsOf(facts, { placement, reason }, association.items[0]?.validSeconds),
  };
}
