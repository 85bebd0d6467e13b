/** Warnings for settings that are accepted, but have no effect where they stand. */
import { addressValue, SpanIndex, spanOf } from '@leasehold/net';
import { isBootUrl, isSentInBothFamilies, UEFI_VENDOR_CLASS } from '../options/standard6.ts';
import { type OptionTable, optionTable } from '../options/table.ts';
import { otherFamilyKeys } from './check-settings.ts';
import type { Config } from './document.ts';
import type { FieldPath, Findings } from './findings.ts';
import type { Scope } from './scope.ts';
import { Settings } from './settings.ts';
import { familyOf, isStaticHost, type Pool, type Reservation, type Subnet } from './subnet.ts';

/** The one family that a level serves, and how to say so. */
interface Reach {
  readonly family: 4 | 6;
  readonly where: string;
}

const settingKeys = Object.keys(Settings.shape) as (keyof Settings)[];

function checkFamily(settings: Settings, path: FieldPath, reach: Reach, table: OptionTable, findings: Findings): void {
  const { family, where } = reach;
  const warn = (at: FieldPath, what: string): void =>
    findings.warn([...path, ...at], `${what} is only for DHCPv${family === 4 ? 6 : 4}, so it has no effect ${where}`);
  const isForeign = (name: string): boolean => (table.get(name)?.family ?? 4) !== family;

  for (const key of otherFamilyKeys[family])
    if (key !== 'boot' && Reflect.get(settings, key) !== undefined) warn([key], key);
  for (const [name, value] of Object.entries(settings.options ?? {})) {
    if (isForeign(name) && !isSentInBothFamilies(name, value)) warn(['options', name], `the option ${name}`);
  }
  for (const [index, name] of (settings.alwaysSend ?? []).entries()) {
    const mayBeSent = name === UEFI_VENDOR_CLASS || isSentInBothFamilies(name, undefined);
    if (table.has(name) && isForeign(name) && !mayBeSent) warn(['alwaysSend', index], `the option ${name}`);
  }
  if (family === 4) return;

  const { nextServer, serverName, file } = settings.boot ?? {};
  if (nextServer !== undefined) warn(['boot', 'nextServer'], 'nextServer');
  if (serverName !== undefined) warn(['boot', 'serverName'], 'serverName');
  if (file !== undefined && !isBootUrl(file))
    warn(['boot', 'file'], 'a boot file that is not a URL with a name or an IPv6 address');
  if (settings.naming?.fqdnFlags === 'draft') warn(['naming', 'fqdnFlags'], 'the draft');
}

/** The top level, or a class that is limited to some subnets, may reach only one family. */
function reachOf(subnets: readonly Subnet[], whose: string): Reach | undefined {
  const [family, another] = new Set(subnets.map(familyOf));
  return family === undefined || another ? undefined : { family, where: `while ${whose} are all IPv${family}` };
}

/** `publishWithoutLease` is for a reservation whose device is away, and that is in no pool and no class. */
function checkAway({ naming }: Settings, path: FieldPath, noun: string, findings: Findings): void {
  if (naming?.publishWithoutLease === undefined) return;
  const message = `a device with no lease is in no ${noun}; set this on its reservation, its subnet or the top level`;
  findings.warn([...path, 'naming', 'publishWithoutLease'], message);
}

/** The keys of `naming` that say how a name is published. The others say how a DHCP client comes by one. */
export const staticNamingKeys: ReadonlySet<string> = new Set([
  'domain',
  'ttlSeconds',
  'forwardUpdates',
  'ownerRecord',
  'keyProtocol',
  'keyAlgorithm',
]);

function checkStaticHost(host: Reservation, path: FieldPath, findings: Findings): void {
  // Validation has refused it already.
  if (host.address === undefined) return;
  const warn = (at: FieldPath, consequence: string): void =>
    findings.warn(
      [...path, ...at],
      `with no identifier this is a static host, which does not use DHCP, so ${consequence}`,
    );

  if (host.prefix !== undefined) warn(['prefix'], 'the prefix is delegated to nobody');
  for (const key of settingKeys) {
    if (key !== 'naming' && host[key] !== undefined) warn([key], `${key} has no effect`);
  }
  for (const key of Object.keys(host.naming ?? {})) {
    if (!staticNamingKeys.has(key)) warn(['naming', key], `${key} has no effect`);
    else if (host.hostname === undefined)
      findings.warn([...path, 'naming', key], `this static host has no hostname, so ${key} has no effect`);
  }
}

/** What the pool sets and the reservation does not, by the names that an admin wrote. */
function missedSettings(pool: Pool, reservation: Reservation): string[] {
  return settingKeys.flatMap((key) => {
    const [value, own] = [pool[key], reservation[key]];
    if (typeof value !== 'object' || Array.isArray(value)) return value !== undefined && own === undefined ? key : [];
    return Object.keys(value).flatMap((inner) => (own instanceof Object && inner in own ? [] : `${key}.${inner}`));
  });
}

function checkReservedInPools({ pools = [], reservations = [] }: Subnet, path: FieldPath, findings: Findings): void {
  const withSettings = pools.filter((pool) => settingKeys.some((key) => pool[key] !== undefined));
  if (withSettings.length === 0) return;
  const places = new Map(pools.map((pool, place) => [pool, place]));
  const index = new SpanIndex(withSettings, ({ range }) => spanOf(range));
  const warned = new Set<Pool>();
  for (const reservation of reservations) {
    if (isStaticHost(reservation)) continue;
    for (const text of [reservation.address, reservation.prefix].filter((each) => each !== undefined)) {
      const pool = index.at(addressValue(text.split('/', 1).join()));
      const missed = pool === undefined || warned.has(pool) ? [] : missedSettings(pool, reservation);
      if (pool === undefined || missed.length === 0) continue;
      warned.add(pool);
      const message = `what is reserved belongs to no pool, so ${text} does not get this pool's ${missed.join(', ')}`;
      findings.warn([...path, 'pools', places.get(pool) ?? 0], message);
    }
  }
}

function checkSubnet(subnet: Subnet, path: FieldPath, table: OptionTable, scope: Scope, findings: Findings): void {
  const family = familyOf(subnet);
  const reach = { family, where: `in an IPv${family} subnet` };
  checkFamily(subnet, path, reach, table, findings);
  for (const [index, reservation] of scope.reservationsOf(subnet).entries()) {
    const at = [...path, 'reservations', index];
    if (isStaticHost(reservation)) checkStaticHost(reservation, at, findings);
    else checkFamily(reservation, at, reach, table, findings);
  }
  for (const [index, pool] of (subnet.pools ?? []).entries()) {
    const at = [...path, 'pools', index];
    checkFamily(pool, at, reach, table, findings);
    if (pool.delegatedLength === undefined) checkAway(pool, at, 'pool', findings);
    else if (Object.keys(pool.naming ?? {}).length > 0)
      findings.warn([...at, 'naming'], 'a delegated prefix has no name');
  }
  checkReservedInPools(subnet, path, findings);
}

/** A subnet ties every one of its addresses with every one of its ids. Pairs beyond this many draw no warning. */
const MOST_TIES = 1_000_000;

/** A relay can be tied to one link only, and the subnet that is listed first has it. */
function checkRelayTies({ subnets }: Config, findings: Findings): void {
  const tied = new Map<string, Subnet>();
  let count = 0;
  for (const [index, subnet] of subnets.entries()) {
    if (subnet.relayAddresses === undefined && subnet.relayInterfaceIds === undefined) continue;
    const { relayAddresses = [], relayInterfaceIds = [], sharedNetwork } = subnet;
    if (familyOf(subnet) === 4 || relayAddresses.length + relayInterfaceIds.length === 0) continue;
    const orAny = (list: readonly string[]): readonly string[] => (list.length > 0 ? list : ['']);
    count += orAny(relayAddresses).length * orAny(relayInterfaceIds).length;
    if (count > MOST_TIES) return;
    const ties = orAny(relayAddresses).flatMap((address) => orAny(relayInterfaceIds).map((id) => `${address} ${id}`));
    const rival = ties
      .map((tie) => tied.get(tie))
      .find((other) => other && (other.sharedNetwork ?? other) !== sharedNetwork);
    const key = relayInterfaceIds.length > 0 ? 'relayInterfaceIds' : 'relayAddresses';
    if (rival)
      findings.warn(['subnets', index, key], `the subnet "${rival.name}" names the same relay, and gets its clients`);
    for (const tie of ties) if (!tied.has(tie)) tied.set(tie, subnet);
  }
}

export function checkEffect(config: Config, findings: Findings, scope: Scope): void {
  const table = optionTable(config.optionDefinitions);
  const everywhere = reachOf(config.subnets, 'the subnets');
  if (everywhere) checkFamily(config, [], everywhere, table, findings);

  let byName: Map<string, Subnet[]> | undefined;
  for (const [index, entry] of config.classes.entries()) {
    const own = (entry.subnets ?? []).flatMap(
      (name) => (byName ??= Map.groupBy(config.subnets, (each) => each.name)).get(name)?.[0] ?? [],
    );
    const reach = reachOf(own, 'its subnets');
    if (reach) checkFamily(entry, ['classes', index], reach, table, findings);
    checkAway(entry, ['classes', index], 'class', findings);
  }

  for (const [index, subnet] of scope.subnets.entries())
    checkSubnet(subnet, ['subnets', index], table, scope, findings);
  checkRelayTies(config, findings);
}
