/** `dhcp-range`, `dhcp-host` and `dhcp-ignore`. */
import {
  Address,
  AddressRange,
  Cidr,
  HexBytes,
  Mac,
  type Pool,
  type Reservation,
  type Subnet,
} from '@leasehold/contract';
import { addressValue, canonicalAddress, spanHolds, spanOf, toHex } from '@leasehold/net';
import type { Group } from '../classes.ts';
import { anyOf, type Condition, fieldEquals, macsMatching, matching } from '../conditions.ts';
import { prefixOf } from '../networks.ts';
import { hexBytes } from '../options.ts';
import { cannot, FOR_EVER_SECONDS, quietly, valid } from '../problems.ts';
import { hostNameFrom } from '../reservations.ts';
import { addressOfName } from './hosts.ts';
import { type Line, subjectOf, unquoted } from './lines.ts';
import { durationIn } from './options.ts';
import type { Site } from './site.ts';
import { splitTags } from './tags.ts';

const SHORTEST_LEASE_SECONDS = 120;
const usualLeaseSeconds = { 4: 3600, 6: 86_400 };

function leaseIn(words: readonly string[]): number | undefined {
  const seconds = words.map(durationIn).findLast((each) => each !== undefined);
  return seconds === undefined ? undefined : Math.min(FOR_EVER_SECONDS, Math.max(SHORTEST_LEASE_SECONDS, seconds));
}

/** Without a netmask, dnsmasq takes its interface's, which no file has. */
function networkOf({ plan, fragment }: Site, line: Line, first: string, last: string): string {
  const holds = (cidr: string): boolean =>
    [first, last].every((address) => spanHolds(spanOf(cidr), addressValue(address)));
  const known = [...fragment.subnets, ...plan.document.subnets].find(({ cidr }) => holds(cidr));
  if (known) return known.cidr;
  const cidr =
    Array.from({ length: 24 }, (_, index) => valid(Cidr, `${first}/${24 - index}`)).find(holds) ??
    cannot('it spans too much');
  plan.report.note('changed', line, `${subjectOf(line)}: it gives no netmask, so the subnet is taken to be ${cidr}`);
  return cidr;
}

/** Gives the step that restricts its pool, which must wait until all tags are known. */
export function readRange(site: Site, line: Line): (denied: readonly Group[], isKnownOnly: boolean) => void {
  const { plan, fragment, tags } = site;
  const { needs, sets, rest } = splitTags(line);
  // The old form has the tag bare, before the address.
  const tag = sets[0] ?? (canonicalAddress(rest[0] ?? '') ? undefined : rest.shift());
  const [first = '', second, third] = rest.flatMap((word) => canonicalAddress(word) ?? []);
  if (rest.includes('proxy')) cannot('Leasehold is no PXE proxy');
  if (rest.some((word) => word.startsWith('constructor:')))
    cannot("its prefix is an interface's, which no file has; add the subnet by hand");
  const family = valid(Address, first).includes(':') ? 6 : 4;
  const hasPool = second !== undefined && !rest.includes('static');
  const netmask = hasPool ? third : second;
  const length = family === 6 ? rest.find((word) => /^\d+$/.test(word) && Number(word) <= 128) : undefined;
  const cidr =
    family === 6
      ? valid(Cidr, `${first}/${length ?? 64}`)
      : netmask
        ? prefixOf(first, netmask)
        : networkOf(site, line, first, second ?? first);
  if (rest.some((word) => /^(?:ra-|slaac)/.test(word)))
    plan.report.note('changed', line, `${subjectOf(line)}: Leasehold sends no router advertisements`);

  const leaseSeconds = leaseIn(rest.filter((word) => word !== length)) ?? usualLeaseSeconds[family];
  const present = fragment.subnets.find((each) => each.cidr === cidr);
  const subnet: Subnet = present ?? plan.report.from(line, { name: cidr, cidr, leaseSeconds });
  if (present === undefined) fragment.subnets.push(subnet);
  const pool: Pool | undefined = hasPool
    ? {
        range: valid(AddressRange, `${first}-${second}`),
        ...(leaseSeconds !== subnet.leaseSeconds && { leaseSeconds }),
      }
    : undefined;
  tags.ranges.push({ subnet, pool, tag });

  return (denied, isKnownOnly) => {
    if (pool === undefined) return;
    const others = needs.filter((need) => need !== 'known');
    const restriction = site.classes.restriction(others.length > 0 ? [tags.group(others, line)] : [], denied);
    const knownClientsOnly = isKnownOnly || needs.includes('known');
    (subnet.pools ??= []).push(
      plan.report.from(line, Object.assign(pool, restriction, knownClientsOnly && { knownClientsOnly })),
    );
  };
}

const isMac = (word: string): boolean => /^(?:[\da-f]{1,2}|\*)(?:[:-](?:[\da-f]{1,2}|\*)){5}$/i.test(word);

/** Gives the clients to refuse, when they cannot go on the block list. */
export function readHost(site: Site, line: Line): Group | undefined {
  const { plan, fragment, tags } = site;
  const { needs, sets, rest } = splitTags(line);
  const words = rest.filter((word) => word !== '' && word !== 'id:*');
  const macs = words.filter(isMac);
  const id = words.find((word) => word.startsWith('id:'))?.slice(3);
  const idBytes = id === undefined ? undefined : id.includes(':') ? hexBytes(id) : Buffer.from(unquoted(id));
  const addresses = words.flatMap((word) => canonicalAddress(word.replace(/^\[(.*)\]$/, '$1')) ?? []);
  const isName = (word: string): boolean =>
    !isMac(word) && !/^(?:id:|\[|ignore$)/.test(word) && !canonicalAddress(word) && durationIn(word) === undefined;
  const hostname = hostNameFrom(plan.report, line, unquoted(words.find(isName) ?? ''));

  const tests: Condition[] = [
    ...macs.map((mac) => macsMatching([mac])),
    ...(idBytes ? [fieldEquals({ source: { code: 61 }, offset: 0 }, idBytes)] : []),
  ];
  const condition = anyOf(tests.length === 0 && hostname ? [matching({ hostname: [hostname] })] : tests);
  tags.set(['known', ...sets], needs.length > 0 ? undefined : condition);
  const isExact = tests.length > 0 && !macs.some((mac) => mac.includes('*'));
  if (words.includes('ignore')) {
    if (!isExact || idBytes) return { name: `ignored ${macs[0] ?? id ?? hostname}`, place: line, condition };
    for (const mac of macs) fragment.blockedClients.push(plan.report.from(line, { mac: valid(Mac, mac) }));
    return undefined;
  }
  if (!isExact || needs.length > 0) {
    plan.withheld.push(...addresses);
    if (addresses.length === 0 && sets.length > 0 && needs.length === 0) return undefined;
    cannot(
      'a reservation needs a whole hardware address or a client identifier, and cannot depend on a tag; its address is only kept out of the pools',
    );
  }

  const leaseSeconds = leaseIn(words);
  const named = addresses.length > 0 ? addresses : [addressOfName(plan, hostname)];
  for (const address of named) {
    const reservation: Reservation = {
      ...(macs.length > 0 && { mac: macs.length === 1 ? valid(Mac, macs[0]) : macs.map((mac) => valid(Mac, mac)) }),
      ...(idBytes && { [address?.includes(':') ? 'duid' : 'clientId']: valid(HexBytes, toHex(idBytes)) }),
      ...(address && { address }),
      ...(hostname && { hostname }),
      ...(leaseSeconds && { leaseSeconds }),
    };
    plan.reservations.push({ place: line, reservation, isHost: true, family: address?.includes(':') ? 6 : 4 });
  }
  return undefined;
}

/** The clients that the line refuses. With a condition that is undefined, no pool is kept. */
export function readIgnored({ tags, plan }: Site, line: Line): Group {
  const { needs, rest } = splitTags(line);
  const all = [...needs, ...rest.map((tag) => tag.replace(/^#/, '!'))];
  const { ranges, others } = tags.locate(all);
  if (ranges) plan.report.note('changed', line, `${subjectOf(line)}: those clients are kept out of every pool`);
  return quietly(() => tags.group(others, line)) ?? { name: all.join(), place: line, condition: undefined };
}
