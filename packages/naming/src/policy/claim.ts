/** The name that a lease asks for, from its device's leases, the configuration and the admin's rules. */
import { type NameRequest, type NameRuleRecord, recordsWritten } from '@leasehold/contract';
import { leasesOfDevice } from '@leasehold/leases';
import { firstLabel } from '@leasehold/net';
import { deviceKey } from '../records/owner-key.ts';
import { isVerbatim, ownerStyle, verbatimOwner } from '../records/owner-record.ts';
import { type Binding, type Claim, isSameFamily, isStatic } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import { claimDateOf, NO_CLAIM } from './claim-dates.ts';
import { unrenewedWish } from './unrenewed.ts';
import { askedFor, ttlFor, type Wish, wishFor } from './wish.ts';

export interface Asked {
  readonly wish: Wish;
  /** Undefined when nothing is to be published for the lease. */
  readonly claim: Claim | undefined;
  /** The device's lease in the other family, when the name comes from there. */
  readonly lender: NameRequest | undefined;
}

/** A client that wants its name kept out of DNS does not have it published for the other family either. */
function offersSentName(lease: NameRequest): boolean {
  const isOptingOut = lease.fqdnOption?.noUpdates === true && recordsWritten(lease.policy, lease.fqdnOption) === 'none';
  return askedFor(lease) !== undefined && !isOptingOut;
}

/** The device's lease in the other family that has a name to lend. One with the same hardware address goes first. */
function lenderFor(facts: Facts, lease: NameRequest, device: readonly NameRequest[]): NameRequest | undefined {
  if (device.length === 1 || lease.reservedName !== undefined) return undefined;
  const others = device
    .filter((other) => !isSameFamily(other, lease) && claimDateOf(facts, other) !== NO_CLAIM)
    .toSorted(
      (left, right) =>
        Number(right.mac === lease.mac) - Number(left.mac === lease.mac) ||
        claimDateOf(facts, right) - claimDateOf(facts, left),
    );
  const reserved = others.find(({ reservedName }) => reservedName !== undefined);
  return reserved ?? (askedFor(lease) ? undefined : others.find(offersSentName));
}

function withBorrowedName(lease: NameRequest, lender: NameRequest): NameRequest {
  if (lender.reservedName !== undefined) return { ...lease, reservedName: lender.reservedName };
  const sent = askedFor(lender);
  return { ...lease, hostname: sent && `${sent.label}.${sent.domain}` };
}

function nameIn(rule: NameRuleRecord | undefined): string | undefined {
  if (rule?.fqdn === undefined || rule.fqdn === null) return undefined;
  return rule.followsDomain ? firstLabel(rule.fqdn) : rule.fqdn;
}

/** The name that an admin gave the device of the lease at the address. */
export function ruledNameAt({ rules, leases }: Facts, address: string): string | undefined {
  const lease = rules.rows.size === 0 ? undefined : leases.requestAt(address);
  return lease && nameIn(rules.about(leasesOfDevice(lease, leases)).find(({ fqdn }) => fqdn !== null));
}

/** An imported lease keeps the owner record that its earlier server wrote, until it is renewed here. */
function ownerOf(lease: NameRequest, name: string, current: Binding | undefined): Pick<Claim, 'owner' | 'ownerRecord'> {
  if (lease.isImported && lease.inheritedOwner && name === lease.fqdnOption?.name) {
    return { owner: verbatimOwner(lease.inheritedOwner), ownerRecord: ownerStyle(lease.policy) };
  }
  if (lease.isImported && current?.fqdn === name && isVerbatim(current.owner)) return current;
  return { owner: deviceKey(lease), ownerRecord: ownerStyle(lease.policy) };
}

export function askedBy(
  facts: Facts,
  lease: NameRequest,
  ack?: Claim['ack'],
  device = leasesOfDevice(lease, facts.leases),
): Asked {
  const current = facts.bindings.live(lease.address);
  const rules = facts.rules.about(device);
  const naming = rules.find(({ fqdn }) => fqdn !== null);
  const offered = lenderFor(facts, lease, device);
  const request = offered ? withBorrowedName(lease, offered) : lease;
  let wish = unrenewedWish(request, nameIn(naming), current) ?? wishFor(request, nameIn(naming));
  const lender = wish.source === 'rule' || wish.source === 'kept' ? undefined : offered;

  // A name that is published without a lease stays the same while there is one, whatever the device's classes.
  // An address has one name, so a lease that is left at a static host's address has none.
  const standing = facts.site.standingClaims.get(lease.address);
  if (standing && isStatic(standing)) wish = { ...wish, updates: 'none' };
  else if (standing && standing.hostname === lease.reservedName) wish = { ...wish, name: standing.requestedFqdn };
  const { name, source, updates } = wish;
  if (name === undefined || updates === 'none') return { wish, claim: undefined, lender };

  const transfer = rules.find(
    ({ transferred }) => transferred !== null && firstLabel(transferred) === firstLabel(name),
  );
  const isReserved = source === 'reservation' && lender === undefined;
  const rule = isReserved ? undefined : (transfer ?? (source === 'rule' ? naming : undefined));
  const unruled = isReserved ? 'reserved-lease' : 'lease';
  const date = claimDateOf(facts, lender ?? lease);
  const { owner, ownerRecord } = ownerOf(lease, name, current);
  const claim: Claim = {
    requestedFqdn: name,
    address: lease.address,
    hardwareType: lease.hardwareType,
    mac: lease.mac,
    clientId: lease.clientId,
    hostname: lease.hostname ?? (lease.fqdnOption?.name || null),
    subnet: lease.subnet,
    classes: lease.classes,
    origin: rule === undefined ? unruled : rule === transfer ? 'transfer' : 'rule',
    since: rule?.at ?? (date === NO_CLAIM ? lease.renewedAt : date),
    onConflict: lease.policy.onConflict,
    owner,
    ownerRecord,
    ttlSeconds: ttlFor(lease.policy, lease.leaseSeconds),
    wantsForward: updates === 'both',
    renewedAt: lease.renewedAt,
    ack,
  };
  return { wish, claim, lender };
}

/**
 * A reserved name never points to an address that another device has leased. A static host's name does, since the lease
 * is most often that of the host itself, from before its address was set by hand.
 */
export function standingClaimAt({ site }: Facts, address: string, lease: NameRequest | undefined): Claim | undefined {
  const standing = site.standingClaims.get(address);
  if (standing === undefined || lease === undefined || isStatic(standing)) return standing;
  return lease.reservedName === standing.hostname ? standing : undefined;
}

/** What is claimed at an address: by its lease, or else by a static host or a reservation that is published without one. */
export function claimAt(facts: Facts, address: string): Claim | undefined {
  const lease = facts.leases.requestAt(address);
  return (lease && askedBy(facts, lease).claim) ?? standingClaimAt(facts, address, lease);
}
