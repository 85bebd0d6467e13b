/** The name that each lease and reservation asks for, by "Which name" and "Who updates DNS" in docs/names.md. */
import type { Config, NameRuleRecord, Reservation } from '@leasehold/contract';
import { familyOf } from '../wire/addresses.ts';
import type { NameOption } from '../wire/message.ts';
import {
  devicesOf,
  Groups,
  identifierIn,
  identifiersOf,
  identifiersOfRule,
  identitiesIn,
  identityOf,
} from './devices.ts';
import type { Lease } from './ledger.ts';
import {
  classesOf,
  type Identity,
  isPrefix,
  isStatic,
  type Placement,
  type Policy,
  placementOf,
  policyOf,
} from './settings.ts';
import { note } from './statements.ts';

/** A stored rule, with the times at which the admin gave its two kinds of name. */
export type Rule = NameRuleRecord & { renamedAt: number; transferredAt: number };

export interface Member extends Lease, Placement {
  identity: Identity;
  device: string;
  policy: Policy;
}

export interface Wish {
  lease: Member;
  fqdn: string;
  isReserved: boolean;
  isTransferred: boolean;
  /** When an admin gave the device this name. */
  givenAt: number | undefined;
  claimedAt: number;
  /** False when only the PTR is written. */
  writesForward: boolean;
}

export interface ReservedName {
  reservation: Reservation;
  fqdn: string;
  policy: Policy;
  /** The devices that it is for. */
  devices: string[];
}

export interface Wishes {
  members: Member[];
  wishes: Wish[];
  reservedNames: ReservedName[];
  /** Gives the same answer for the devices that an admin has joined. */
  partyOf: (device: string) => string;
  /** Why the manual does not settle every name in this state. */
  doubts: string[];
}

const neverGiven = ['localhost', 'wpad', 'isatap'];
export const labelOf = (name: string) => name.split('.', 1)[0]!;
const complete = (name: string, domain: string) => (name.includes('.') ? name : `${name}.${domain}`);
const latest = <Item>(items: Item[], time: (item: Item) => number) => items.toSorted((a, b) => time(b) - time(a))[0];

function sentName(name: string | undefined, { generate, permittedDomains = [], deny = [] }: Policy) {
  if (name === undefined || generate === 'always') return undefined;
  const label = labelOf(name).toLowerCase().replaceAll("'", '').replaceAll(' ', '-');
  if (neverGiven.includes(label) || deny.includes(label)) return undefined;
  return permittedDomains.some((domain) => name.endsWith(`.${domain}`)) ? name : label;
}

function madeName({ address, mac, clientId, policy }: Member) {
  if (policy.generate === 'never') return undefined;
  const hardware = (mac ?? clientId!).replaceAll(':', '');
  return policy.template.replace('{address}', address.replaceAll(/[.:]/g, '-')).replace('{mac}', hardware);
}

function recordsWritten(nameOption: NameOption, { forwardUpdates, overrideNoUpdate }: Policy) {
  if (nameOption === 'no-updates' && !overrideNoUpdate) return 'none';
  if (forwardUpdates === 'never') return 'reverse';
  return forwardUpdates === 'client-choice' && nameOption === 'client-updates' ? 'reverse' : 'both';
}

function memberOf(config: Config, lease: Lease, doubts: string[]): Member {
  // "A device joins or leaves a class at its next renewal, or at once if one of its classes is renamed or deleted."
  const recorded = classesOf(lease.config, lease).map(({ name }) => name);
  const classes = config.classes.filter(({ name }) => recorded.includes(name));
  const placement = placementOf(config, lease.address, lease, classes.length === recorded.length ? classes : undefined);
  const { subnet, reservation, reservedIn, levels } = placement;
  const policy = policyOf(levels);
  const away = reservation && policyOf([reservation, reservedIn!, config]).domain;
  if (reservation?.hostname && policy.publishWithoutLease && away !== undefined) {
    if (reservation.address === lease.address) policy.domain = away;
    else if (away !== policy.domain) doubts.push('a published reservation is served from a pool with another domain');
  }
  const isKept = lease.kept !== undefined && lease.kept.age <= 1 && policy.domain !== undefined;
  if (subnet === undefined && !isKept)
    doubts.push('a lease outside every subnet did not have the name that it asked for');
  return { ...lease, ...placement, policy, identity: identityOf(config, lease), device: '' };
}

/** A name that its client wants kept out of DNS is not used in the other family. */
function offeredName({ name, nameOption, policy }: Member) {
  const isPublished = policy.domain !== undefined && recordsWritten(nameOption, policy) !== 'none';
  return nameOption === 'no-updates' && !isPublished ? undefined : name;
}

function wishOf(lease: Member, members: Member[], rules: Rule[], doubts: string[]): Wish | undefined {
  const { policy } = lease;
  if (policy.domain === undefined) return undefined;
  const written = recordsWritten(lease.name === undefined ? 'host-name' : lease.nameOption, policy);

  if (written === 'none' && !lease.subnet)
    doubts.push('a lease outside every subnet has lost what its claim rested on');
  if (written === 'none') return undefined;

  const otherFamily = members.filter(
    ({ device, address }) => device === lease.device && familyOf(address) !== familyOf(lease.address),
  );
  const lender = (read: (member: Member) => string | undefined) => {
    const lenders = otherFamily.filter(read);
    if (new Set(lenders.map(read)).size > 1) doubts.push('the other family has several names');
    if (lenders.length > 0) note('name comes from the other family');
    return latest(lenders, ({ ackedAt }) => ackedAt);
  };
  const wish = (name: string, claimedAt: number, isReserved = false, renamedAt?: number): Wish => {
    const transfers = rules.filter(({ transferred }) => transferred && labelOf(transferred) === labelOf(name));
    const times = [renamedAt ?? [], transfers.map(({ transferredAt }) => transferredAt)].flat();
    const givenAt = times.length === 0 ? undefined : Math.max(...times);
    const fqdn = complete(name, policy.domain!);
    return {
      lease,
      fqdn,
      isReserved,
      isTransferred: transfers.length > 0,
      givenAt,
      claimedAt,
      writesForward: written === 'both',
    };
  };

  const reserved = lease.reservation?.hostname ? lease : lender(({ reservation }) => reservation?.hostname);
  if (reserved && !lease.subnet) doubts.push('a lease outside every subnet is given another name');
  if (reserved) return wish(reserved.reservation!.hostname!, reserved.claimedAt, reserved === lease);

  const rule = latest(
    rules.filter(({ fqdn }) => fqdn !== null),
    ({ renamedAt }) => renamedAt,
  );
  if (rule && !lease.subnet) doubts.push('a lease outside every subnet is given another name');
  if (rule) return wish(rule.followsDomain ? labelOf(rule.fqdn!) : rule.fqdn!, lease.claimedAt, false, rule.renamedAt);

  if (lease.subnet === undefined && lease.kept) {
    if (
      written !== (lease.kept.writesForward ? 'both' : 'reverse') ||
      (lease.name === undefined && otherFamily.length > 0)
    )
      doubts.push('a lease outside every subnet has lost what its claim rested on');
    return wish(lease.kept.fqdn, lease.claimedAt);
  }

  const sending = lease.name === undefined ? lender(offeredName) : lease;
  const sent = sentName(sending?.name, policy);
  if (sent) return wish(sent, sending!.claimedAt);
  const made = madeName(lease);
  return made === undefined ? undefined : wish(made, lease.claimedAt);
}

export function wishesOf(config: Config, leases: Lease[], rules: Rule[]): Wishes {
  const doubts: string[] = [];
  const members = leases.filter(({ address }) => !isPrefix(address)).map((lease) => memberOf(config, lease, doubts));
  const devices = devicesOf(config, members);
  for (const member of members) member.device = devices.of(identifiersOf(member.identity)[0]!);

  const parties = new Groups(devices);
  for (const rule of rules) if (rule.sameAs) parties.join([...identifiersOfRule(rule), identifierIn(rule.sameAs)]);

  const reservedNames: ReservedName[] = [];
  for (const subnet of config.subnets) {
    for (const reservation of subnet.reservations ?? []) {
      const policy = policyOf([reservation, subnet, config]);
      // "Its name always resolves", whatever the levels above it say.
      if (isStatic(reservation)) Object.assign(policy, { publishWithoutLease: true, forwardUpdates: 'always' });
      if (reservation.hostname === undefined || policy.domain === undefined) continue;
      const identifiers = identitiesIn(reservation).flatMap(identifiersOf);
      const served = members.filter((member) => member.reservation === reservation).map(({ device }) => device);
      const fqdn = complete(reservation.hostname, policy.domain);
      reservedNames.push({
        reservation,
        fqdn,
        policy,
        devices: [...identifiers.map((each) => devices.of(each)), ...served],
      });
    }
  }

  const wishes = members.flatMap((member) => {
    const own = rules.filter((rule) => identifiersOfRule(rule).some((each) => devices.of(each) === member.device));
    if (own.length > 1) doubts.push('devices that each had a rule have become one');
    // "The address goes by the static host's name at once, and the lease has none."
    if (reservedNames.some(({ reservation }) => isStatic(reservation) && reservation.address === member.address))
      return [];
    return wishOf(member, members, own, doubts) ?? [];
  });
  return { members, wishes, reservedNames, partyOf: (device) => parties.of(device), doubts };
}
