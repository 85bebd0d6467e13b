/** Makes the policy of a new configuration from that of the last. Only what differs is compiled. */
import {
  type Config,
  type ConfigDifference,
  differenceOf,
  emptyConfig,
  familyOf,
  isSameValue,
  LinkSettings,
  listDifference,
  type Reservation,
  routersIn,
  type SubnetDifference,
  type Subnet as SubnetSettings,
} from '@leasehold/contract';
import { addTo, LayeredMap, spanOf, spansOverlap, type Work } from '@leasehold/net';
import type { AddressKey } from '../address.ts';
import { changeNamed } from './named.ts';
import { Policy, type PolicyParts } from './policy.ts';
import { Reservations } from './reservations.ts';
import { Subnet } from './subnet.ts';
import { Topology } from './topology.ts';
import { readSubnets, Withheld } from './withheld.ts';

/** A reservation, in the version of its subnet that lists it. */
export type Listed = readonly [reservation: Reservation, subnet: SubnetSettings];

export interface PolicyChange {
  readonly before: Policy;
  readonly after: Policy;
  readonly difference: ConfigDifference;
  /** The reservations that have gone or come. One that has changed has done both. */
  readonly reservations: readonly Listed[];
  /** The hardware addresses that have been blocked, or are blocked no longer. */
  readonly blockedMacs: readonly string[];
  /** The addresses that a hand-made record has come to name, or that none names any longer. */
  readonly namedAddresses: readonly AddressKey[];
}

export const emptyPolicy = new Policy(emptyConfig, {
  topology: new Topology([], new Withheld(emptyConfig)),
  reservations: new Reservations(),
  blocked: new LayeredMap(),
  named: new LayeredMap(),
  reservedRouters: new LayeredMap(),
  innerPrefixes: new LayeredMap(),
});

const linkKeys = Object.keys(LinkSettings.shape) as (keyof LinkSettings)[];

function* listChanged({ subnets }: ConfigDifference): Work<{ gone: Listed[]; come: Listed[] }> {
  const gone: Listed[] = [];
  const come: Listed[] = [];
  for (const { before, after, reservations } of subnets) {
    if (before) for (const reservation of reservations.gone) gone.push([reservation, before]);
    if (after) for (const reservation of reservations.come) come.push([reservation, after]);
    yield;
  }
  return { gone, come };
}

type Counts = Pick<PolicyParts, 'reservedRouters' | 'innerPrefixes'>;

function* recount(previous: Counts, gone: readonly Listed[], come: readonly Listed[]): Work<Counts> {
  const routers = previous.reservedRouters.edit();
  const inner = previous.innerPrefixes.edit();
  for (const [list, change] of [[gone, -1] as const, [come, 1] as const]) {
    for (const [reservation, { cidr }] of list) {
      const { options, prefix } = reservation;
      if (options === undefined && prefix === undefined) continue;
      for (const router of routersIn(reservation)) addTo(routers, router, change);
      if (prefix !== undefined && spansOverlap(spanOf(prefix), spanOf(cidr))) addTo(inner, cidr, change);
      yield;
    }
  }
  return { reservedRouters: yield* routers.finish(), innerPrefixes: yield* inner.finish() };
}

/** Whether the subnet delegates parts of itself, so that its reserved addresses decide which of those can be given. */
function isDelegationDisturbed({ after, reservations }: SubnetDifference, { innerPrefixes }: Counts): boolean {
  if (after === undefined || familyOf(after) === 4) return false;
  const delegatesFromItself =
    innerPrefixes.has(after.cidr) ||
    (after.pools ?? []).some(
      ({ range, delegatedLength }) => delegatedLength !== undefined && spansOverlap(spanOf(range), spanOf(after.cidr)),
    );
  return delegatesFromItself && [...reservations.gone, ...reservations.come].some(({ address }) => address);
}

function* compileTopology(previous: Policy, difference: ConfigDifference, counts: Counts): Work<Topology> {
  const { before, after, subnets: changes } = difference;
  const stale = new Set(
    changes.filter((each) => each.isChanged || isDelegationDisturbed(each, counts)).map((each) => each.after),
  );
  const namesOtherHosts =
    difference.areSettingsChanged ||
    counts.reservedRouters !== previous.parts.reservedRouters ||
    !isSameValue(before.classes, after.classes) ||
    !isSameValue(before.nodes, after.nodes);
  if (stale.size === 0 && !difference.areSubnetsChanged && !namesOtherHosts) return previous.topology;

  yield* readSubnets(after.subnets);
  const withheld = new Withheld(after, counts.reservedRouters.keys());
  const hasSameLinks = linkKeys.every((key) => before[key] === after[key]);
  const subnets: Subnet[] = [];
  for (const settings of after.subnets) {
    yield;
    const known = hasSameLinks && !stale.has(settings) ? previous.topology.subnetOf(settings.cidr) : undefined;
    const isAsBefore = known?.pools.every(({ span }) => withheld.isSameIn(span, previous.topology.withheld));
    subnets.push(known && isAsBefore ? known : new Subnet(settings, after, withheld));
  }
  return new Topology(subnets, withheld);
}

/** The reservations that have stayed, but whose prefixes can now be delegated or can no longer be. */
function* findReopened(previous: Policy, config: Config, { withheld }: Topology): Work<Listed[]> {
  const found: Listed[] = [];
  for (const subnet of config.subnets.filter((each) => familyOf(each) === 6)) {
    for (const reservation of subnet.reservations ?? []) {
      const { prefix } = reservation;
      const known = prefix === undefined ? undefined : previous.reservations.naming(prefix);
      if (prefix === undefined || known?.settings !== reservation || known.cidr !== subnet.cidr) continue;
      if ((known.prefix === prefix) !== (withheld.obstacleTo(prefix, subnet) === undefined))
        found.push([reservation, subnet]);
      yield;
    }
  }
  return found;
}

function* compileReservations(
  previous: Reservations,
  gone: readonly Listed[],
  come: readonly Listed[],
  withheld: Withheld,
): Work<Reservations> {
  const edit = previous.edit();
  for (const [reservation, subnet] of gone) yield edit.remove(reservation, subnet);
  for (const [reservation, subnet] of come) {
    const { prefix } = reservation;
    yield edit.add(reservation, subnet, prefix !== undefined && withheld.obstacleTo(prefix, subnet) === undefined);
  }
  return yield* edit.finish();
}

export function* changePolicy(before: Policy, config: Config): Work<PolicyChange> {
  const difference = yield* differenceOf(before.config, config);
  const { gone, come } = yield* listChanged(difference);
  const counts = yield* recount(before.parts, gone, come);
  const topology = yield* compileTopology(before, difference, counts);
  const reopened = topology === before.topology ? [] : yield* findReopened(before, config, topology);
  const reservations = yield* compileReservations(
    before.reservations,
    gone.concat(reopened),
    come.concat(reopened),
    topology.withheld,
  );

  const blockedClients = yield* listDifference(before.config.blockedClients, config.blockedClients);
  const blocked = before.parts.blocked.edit();
  for (const { mac } of blockedClients.gone) yield blocked.set(mac, undefined);
  for (const { mac } of blockedClients.come) yield blocked.set(mac, true);
  const { named, changed } = yield* changeNamed(before.parts.named, before.config.zones, config.zones);

  return {
    before,
    after: new Policy(config, { ...counts, topology, reservations, named, blocked: yield* blocked.finish() }, before),
    difference,
    reservations: gone.concat(come, reopened),
    blockedMacs: blockedClients.gone.concat(blockedClients.come).map(({ mac }) => mac),
    namedAddresses: changed,
  };
}
