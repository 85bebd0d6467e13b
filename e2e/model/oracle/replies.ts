/** What must hold of a reply by itself: the second half of statement 1, and statement 3. */
import type { Config } from '@leasehold/contract';
import { maskOf, overlap } from '../wire/addresses.ts';
import type { Grant, Reply } from '../wire/message.ts';
import {
  type Client,
  isPrefix,
  linkOf,
  placementOf,
  reservationsOf,
  routerAt,
  routersIn,
  setting,
  subnetOf,
} from './settings.ts';
import { fail, note, requireSame } from './statements.ts';

/** `taken` has the addresses of the server and the relay. `linkAddress` is one on the client's link. */
export function checkNewlyGiven(
  config: Config,
  address: string,
  client: Client,
  taken: string[],
  linkAddress?: string,
) {
  const home = subnetOf(config, address);
  if (home === undefined) fail(1, `${address} was given, and belongs to no subnet.`);
  if (linkAddress && !linkOf(config, subnetOf(config, linkAddress)).includes(home))
    fail(1, `${address} was given on a link that ${home.name} is not on.`);

  const own = reservationsOf(linkOf(config, home), client).map(([reservation]) => reservation);
  if (own.some((each) => each.address === address || each.prefix === address)) return note('reserved address given');
  const reserved = config.subnets.flatMap(({ reservations = [] }) =>
    reservations.filter((each) => !own.includes(each)),
  );
  const setAside = {
    'an exclusion': config.subnets.flatMap(({ exclusions = [] }) => exclusions),
    'another subnet': config.subnets.filter((subnet) => subnet !== home).map(({ cidr }) => cidr),
    "another device's reservation": reserved.flatMap((each) => [each.address ?? [], each.prefix ?? []].flat()),
    'a router': routersIn(config),
    'the server or the relay': taken,
  };
  const { pool } = placementOf(config, address, client);
  for (const [what, ranges] of Object.entries(setAside)) {
    const clash = ranges.find((range) => overlap(range, address));
    if (clash) fail(1, `${address} was given, and overlaps ${what}: ${clash}.`);
    if (pool && ranges.some((range) => overlap(range, pool.range))) note(`pool holds ${what}`);
  }
  if (pool === undefined) fail(1, `${address} was given, and is in no pool.`);
  if (isPrefix(address) && address.split('/')[1] !== String(pool.delegatedLength))
    fail(1, `${address} was given from a pool of /${pool.delegatedLength}.`);
}

export function checkOptions(config: Config, reply: Reply, grant: Grant, client: Client): void {
  const { address, seconds } = grant;
  const { subnet, levels } = placementOf(config, address, client);
  if (subnet === undefined) fail(3, `${address} was given, and belongs to no subnet.`);
  const expected: string[] = [];
  const found: string[] = [];
  const compare = (name: string, wanted: unknown, got: unknown) => {
    expected.push(`${name} ${String(wanted)}`);
    found.push(`${name} ${String(got)}`);
  };

  // A BOOTP reply has no lease time, and only the options of RFC 1497.
  const isBootp = seconds === Number.POSITIVE_INFINITY;
  if (!isBootp)
    compare(
      'lease time',
      setting(levels, (level) => level.leaseSeconds),
      seconds,
    );
  // One DHCPv6 reply has one set of options, and those go by the address when there is also a prefix.
  if (!isBootp && (!isPrefix(address) || reply.grants.length === 1)) {
    const searched = setting(levels, ({ options }) => options?.['domain-search'] as string[] | undefined);
    compare('search domain', searched?.[0], reply.searchDomain);
  }
  if (!address.includes(':')) {
    // A class or a reservation may follow its client into a subnet where its router is of no use.
    const suited = levels.filter(
      (level) => level === config || (subnetOf(config, routerAt(level) ?? address) ?? subnet) === subnet,
    );
    if (suited.length < levels.length) note('router left out in another subnet');
    compare('mask', maskOf(subnet.cidr), reply.mask);
    compare('router', setting(suited, routerAt), reply.router);
  }
  requireSame(3, `The options that came with ${address}:`, expected, found);
}
