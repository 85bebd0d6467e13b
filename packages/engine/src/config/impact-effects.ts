/** What a change does to one active lease. A problem that the lease already had is not counted. */
import type { LeaseRecord } from '@leasehold/contract';
import { addressOf, nameRequestOf, type Outlook, outlookOf, type Place, type Policy } from '@leasehold/leases';
import { keepsNameUnder, type NamedUnder, nameChangeOf, publishedDomainOf } from '@leasehold/naming';
import { addressValue, spanHolds, spanOf } from '@leasehold/net';
import type { Cause } from './impact-wording.ts';

/** A configuration, compiled for questions about leases and their names. */
export interface Site {
  readonly policy: Policy;
  readonly names: NamedUnder['site'];
  readonly handMadeAt: NamedUnder['handMadeAt'];
  /** Those on which any node answers. */
  readonly interfaces: ReadonlySet<string>;
}

export interface Effect {
  readonly cause: Cause;
  readonly subject: string;
}

/** Why an address or a prefix that a pool gave out is no longer one of any pool's. */
function outsidePool(lease: LeaseRecord, { pool }: Place, place: Place | undefined): Effect {
  const value = addressValue(lease.address);
  const around = place?.subnet.pools.find(({ settings }) => spanHolds(spanOf(settings.range), value));
  if (around === undefined) return { cause: 'outside-pool', subject: pool?.settings.range ?? '' };
  return {
    cause: around.prefixLength === lease.prefixLength ? 'withheld' : 'length-changed',
    subject: around.settings.range,
  };
}

function refusalEffect(
  lease: LeaseRecord,
  was: Place,
  wasReserved: boolean,
  after: Outlook,
  next: Site,
): Effect | undefined {
  const subject = was.subnet.name;
  switch (after.refusal) {
    case undefined:
      return undefined;
    case 'blocked':
      return { cause: 'blocked', subject };
    case 'has-reservation':
      return { cause: after.isEndless ? 'endless-reserved-elsewhere' : 'reserved-elsewhere', subject };
    case 'reserved-for-another':
      if (next.policy.reservations.staticHostAt(addressOf(lease)))
        return { cause: after.isEndless ? 'endless-static-host' : 'static-host', subject };
      return { cause: after.isEndless ? 'endless-replaced' : 'reserved-for-another', subject };
    case 'pool-not-allowed':
      return { cause: 'pool-closed', subject: after.place?.pool?.settings.range ?? '' };
    case 'class-changed':
      return { cause: 'class-pool', subject: after.classPool?.settings.range ?? '' };
    default: {
      // A prefix is in no subnet once its pool or its reservation has gone, though the subnet may still be there.
      const hasSubnet =
        after.place ??
        (lease.prefixLength !== null && next.policy.topology.subnetAt(was.subnet.settings.cidr.split('/', 1).join()));
      if (!hasSubnet) return { cause: 'subnet-removed', subject };
      return wasReserved ? { cause: 'reservation-removed', subject } : outsidePool(lease, was, after.place);
    }
  }
}

function addressEffect(lease: LeaseRecord, before: Outlook, after: Outlook, old: Site, next: Site): Effect | undefined {
  if (before.place === undefined || before.refusal !== undefined) return undefined;
  const effect = refusalEffect(lease, before.place, before.isReserved, after, next);
  const losesBootp = after.isEndless && lease.importedIn === null && before.isReserved && !after.isReserved;
  if (losesBootp && (effect === undefined || effect.cause === 'reservation-removed')) {
    return { cause: 'endless-shortened', subject: before.place.subnet.name };
  }

  const name = lease.interface;
  const losesInterface = name !== null && old.interfaces.has(name) && !next.interfaces.has(name);
  return effect ?? (losesInterface ? { cause: 'interface-removed', subject: name } : undefined);
}

function zoneEffects({ fqdn, address }: LeaseRecord, old: Site, next: Site): Effect[] {
  if (fqdn === null) return [];
  const effects: Effect[] = [];
  const forward = old.names.zones.forName(fqdn);
  if (forward && !next.names.zones.forName(fqdn)) effects.push({ cause: 'names-removed', subject: forward.name });
  const reverse = old.names.zones.forAddress(address);
  if (reverse && !next.names.zones.forAddress(address))
    effects.push({ cause: 'reverse-names-removed', subject: reverse.name });
  return effects;
}

/** An imported lease keeps the name that it came with until its client renews. */
function domainEffect(lease: LeaseRecord, before: Outlook, after: Outlook, named: NamedUnder): Effect | undefined {
  const { fqdn, importedIn } = lease;
  const { domain } = before;
  if (domain === undefined || !fqdn?.endsWith(`.${domain}`) || after.place === undefined) return undefined;
  const leavesFor = (other: string | undefined): boolean => other !== domain && !keepsNameUnder(named, other, fqdn);
  if (importedIn === null && leavesFor(after.domain)) return { cause: 'domain-changed', subject: domain };
  const isLeaving = before.domainAtRenewal === domain && leavesFor(after.domainAtRenewal);
  return isLeaving ? { cause: 'domain-changed-at-renewal', subject: domain } : undefined;
}

function nameEffect(lease: LeaseRecord, before: NamedUnder, after: NamedUnder): Effect | undefined {
  const cause = nameChangeOf(lease.fqdn, before, after);
  return cause && { cause, subject: lease.subnet };
}

function outlookUnder({ policy, names }: Site, lease: LeaseRecord): Outlook {
  const outlook = outlookOf(policy, lease);
  if (!outlook.isReserved) return outlook;
  const domain = publishedDomainOf(names, nameRequestOf(policy, addressOf(lease), lease, false));
  return domain === undefined ? outlook : { ...outlook, domain, domainAtRenewal: domain };
}

/** `ruledName` is the name that an admin gave the lease's device. */
export function effectsOn(lease: LeaseRecord, ruledName: string | undefined, old: Site, next: Site): Effect[] {
  function namedUnder({ policy, names, handMadeAt }: Site, { domain }: Outlook): NamedUnder {
    const request = nameRequestOf(policy, addressOf(lease), lease, false);
    return { lease: { ...request, policy: { ...request.policy, domain } }, ruledName, site: names, handMadeAt };
  }

  const [before, after] = [outlookUnder(old, lease), outlookUnder(next, lease)];
  const effects = [addressEffect(lease, before, after, old, next), ...zoneEffects(lease, old, next)];
  if (lease.fqdn !== null || lease.dnsStatus === 'conflict') {
    const named = namedUnder(next, after);
    const renaming = nameEffect(lease, namedUnder(old, before), named);
    if (renaming?.cause !== 'named-as-static-host') effects.push(domainEffect(lease, before, after, named));
    effects.push(renaming);
  }
  return effects.filter((effect) => effect !== undefined);
}
