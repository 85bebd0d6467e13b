/** The configuration of a plan. It is valid and in canonical form, which a test of its own checks. */
import type { Config, Pool, Reservation, Settings, Subnet } from '@leasehold/contract';
import { type Family, reverseName } from '../wire/addresses.ts';
import { type DnsRecord, Type } from '../wire/dns.ts';
import { duidOf, machineNames, macOf } from './machines.ts';
import type { Extra, NetworkName, Plan, ReservationPlan } from './plan.ts';

export const zoneNames = {
  office: 'office.example',
  lab: 'lab.example',
  reverse4: '18.198.in-addr.arpa',
  reverse6: '8.b.d.0.1.0.0.2.ip6.arpa',
};

/** The number of the server that each external zone is on. */
export type ServerNumbers = Record<keyof typeof zoneNames, number>;

/** Leaves out the keys that have no value. */
function defined<Value extends object>(value: Value): Value {
  const kept: Partial<Value> = {};
  for (const key in value) if (value[key] !== undefined) kept[key] = value[key];
  return kept as Value;
}

function hostAt({ sharing }: Plan, network: NetworkName, family: Family, host: number): string {
  const number = { lan: 1, far: 2, extra: sharing.number }[network];
  if (family === 4) return `198.18.${number}.${host}`;
  return `2001:db8:${number === 4 ? '8000' : number}::${host === 0 ? '' : host}`;
}

/** `router` is what this level sets as its router, where it can set one. */
function settingsOf(extra: Extra, level: string, router: string | undefined): Settings {
  switch (extra) {
    case 'domain':
      return { naming: { domain: 'lab.example' } };
    case 'options':
      return { options: { 'domain-search': [`${level}.test`] }, leaseSeconds: 600 };
    case 'router':
      return router === undefined || router.includes(':') ? {} : { options: { routers: [router] } };
    case 'take-over':
    case 'keep-owner':
      return { naming: { onConflict: extra } };
    case 'owner':
      return { naming: { ownerRecord: 'isc-txt' } };
    case 'published':
      return { naming: { publishWithoutLease: true } };
    default:
      return {};
  }
}

function identifierOf({ machine, by }: ReservationPlan, family: Family): Reservation {
  const next = machineNames[(machineNames.indexOf(machine!) + 1) % machineNames.length]!;
  if (by === 'nothing') return {};
  if (by === 'two-macs') return { mac: [macOf(machine!), macOf(next)] };
  if (by === 'client-id' && family === 4) return { clientId: `01:${macOf(machine!)}` };
  return by === 'mac' ? { mac: macOf(machine!) } : { duid: duidOf(machine!, by === 'uuid' ? 'uuid' : 'mac') };
}

function reservationsOf(plan: Plan, network: NetworkName, family: Family): Reservation[] {
  const wanted = [plan.first, plan.second].filter(
    (each) =>
      each.machine &&
      each.network === network &&
      each.families.includes(family) &&
      (each.by !== 'nothing' || each.host),
  );
  const [first, second] = wanted.map((each) =>
    defined({
      ...identifierOf(each, family),
      address: each.host === undefined ? undefined : hostAt(plan, network, family, each.host),
      prefix:
        family === 6 && each.hasPrefix && network === 'lan' ? `2001:db8:8000::/${plan.lan.delegatedLength}` : undefined,
      hostname: each.hostname,
      ...settingsOf(each.extra, 'reservation', hostAt(plan, network, family, 12)),
    }),
  );
  const keysOf = ({ mac, clientId, duid, address, prefix }: Reservation) =>
    [mac, clientId, duid, address, prefix].flat();
  const collides = second && keysOf(second).some((key) => key !== undefined && keysOf(first!).includes(key));
  return [first, collides ? undefined : second].filter((each) => each !== undefined);
}

function subnetOf(plan: Plan, network: NetworkName, family: Family): Subnet {
  const own = plan[network];
  const at = (host: number) => hostAt(plan, network, family, host);
  const className = own.classPool && plan[own.classPool].match ? own.classPool : undefined;
  const pools: Pool[] = [
    defined({
      range: [...new Set(own.pool)].map(at).join('-'),
      denyClasses: className && own.isDenied ? [className] : undefined,
      ...settingsOf(own.poolExtra, `pool.${network}`, at(11)),
    }),
  ];
  if (className) pools.push({ range: `${at(20)}-${at(21)}`, classes: [className] });
  const exclusions = own.exclusion === undefined ? [] : [`${at(own.exclusion)}-${at(own.exclusion + 1)}`];

  // The prefix pool of `far` lies inside its subnet, where an exclusion can reach it.
  if (family === 6 && network !== 'extra')
    pools.push({
      range: network === 'lan' ? '2001:db8:8000::/55' : '2001:db8:2:200::/55',
      delegatedLength: own.delegatedLength,
    });
  if (family === 6 && network === 'far' && own.exclusion !== undefined) exclusions.push('2001:db8:2:210::/64');

  const { link, number } = plan.sharing;
  const isInPrefixPool = family === 6 && network === 'extra' && number === 4;
  const settings = settingsOf(own.extra, network, undefined);
  const routers: Settings['options'] = family === 4 ? { routers: [at(own.router)] } : {};
  return defined({
    name: `${network}-${family}`,
    cidr: `${at(0)}/${family === 4 ? own.maskLength : network === 'far' ? 48 : 64}`,
    sharedNetwork: link && plan.extra.isPresent && [link, 'extra'].includes(network) ? `shared-${family}` : undefined,
    matchClientId: family === 4 ? own.matchClientId : undefined,
    ...settings,
    options: { ...routers, ...settings.options },
    exclusions,
    pools: isInPrefixPool ? [] : pools,
    reservations: isInPrefixPool ? [] : reservationsOf(plan, network, family),
  });
}

function classesOf(plan: Plan): Config['classes'] {
  const matches = {
    'user-class': { userClass: ['staff'] },
    'circuit-id': { circuitId: ['port-1'] },
    'subscriber-id': { options: [{ code: 82, values: [{ wildcard: '*gold*' }] }] },
  };
  return (['staff', 'gold'] as const).flatMap((name) => {
    const { match, network, extra } = plan[name];
    if (match === undefined) return [];
    const limit = network && plan[network].isPresent ? network : undefined;
    const subnets = limit && [`${limit}-4`, `${limit}-6`];
    return defined({
      name,
      match: matches[match],
      subnets,
      ...settingsOf(extra, name, hostAt(plan, limit ?? 'lan', 4, 10)),
    });
  });
}

export function handMadeRecords({ records, zones }: Plan): DnsRecord[] {
  const names = { box: 'box.office.example', nas: 'nas.office.example', reverse: reverseName('198.18.1.10') };
  return Object.entries(records).flatMap(([key, text]) => {
    if (text === undefined || zones[key === 'reverse' ? 'reverse4' : 'office'] === 'absent') return [];
    const [type, data] = text.split(' ') as [keyof typeof Type, string];
    return { name: names[key as keyof typeof names], type: Type[type], data };
  });
}

function zonesOf(plan: Plan, servers: ServerNumbers): Config['zones'] {
  const typeName = (type: number) => Object.entries(Type).find(([, number]) => number === type)![0];
  const handMade = handMadeRecords(plan);
  return (Object.entries(zoneNames) as [keyof ServerNumbers, string][]).flatMap(([key, name]) => {
    if (plan.zones[key] === 'absent') return [];
    if (plan.zones[key] !== 'built-in') return { name, servers: [`198.18.9.${servers[key]}:53`] };
    const records = handMade
      .filter((record) => record.name.endsWith(name))
      .map((record) => ({
        name: record.name.slice(0, -name.length - 1),
        type: typeName(record.type),
        data: record.data,
      }));
    return { name, allowTransfer: ['127.0.0.1'], records };
  });
}

/**
 * An address that a hand-made record names is leased last, but Leasehold cannot see the records of an external zone.
 * A built-in zone names the same addresses at its own name, so that a scenario gives the same leases in both kinds.
 */
function standInZones(plan: Plan): Config['zones'] {
  if (plan.zones.office === 'absent' || plan.zones.office === 'built-in') return [];
  const named = new Set(Object.values(plan.records).filter((text) => text?.startsWith('A')));
  const records = [...named].map((text) => ({ name: '@', type: text!.split(' ')[0]!, data: text!.split(' ')[1]! }));
  return [{ name: 'stand-in.test', allowTransfer: ['127.0.0.1'], records }];
}

export function documentOf(plan: Plan, servers: ServerNumbers): Config {
  const { leaseSeconds, rapidCommit, matchClientId, auditSeconds, router } = plan.top;
  const order: NetworkName[] = plan.sharing.isFirst ? ['extra', 'lan', 'far'] : ['lan', 'far', 'extra'];
  const networks = order.filter((network) => plan[network].isPresent);
  const routers: Settings['options'] = router === undefined ? {} : { routers: [hostAt(plan, 'lan', 4, router)] };
  return {
    dhcp: { interfaces: ['eth0'], declineSeconds: 600 },
    dns: { auditSeconds },
    leaseSeconds,
    rapidCommit,
    matchClientId,
    options: { 'domain-search': ['top.test'], ...routers },
    naming: defined(plan.naming),
    classes: classesOf(plan),
    subnets: networks.flatMap((network) => [subnetOf(plan, network, 4), subnetOf(plan, network, 6)]),
    zones: [...zonesOf(plan, servers), ...standInZones(plan)],
    keys: [],
    optionDefinitions: [],
    blockedClients: [],
    webhooks: [],
    nodes: [],
  };
}
