/** The XML that `Export-DhcpServer` writes. */
import { Address, AddressRange, Cidr, EntryName, Mac, type Pool, type Subnet } from '@leasehold/contract';
import { byFirstValue, formatSpan, spanOf } from '@leasehold/net';
import type { Group } from '../classes.ts';
import { macsMatching, not } from '../conditions.ts';
import { merge } from '../merge.ts';
import { prefixOf } from '../networks.ts';
import type { Plan } from '../plan.ts';
import { cannot, leaseTime, NO_SUCH_SETTING, valid } from '../problems.ts';
import { hostNameFrom } from '../reservations.ts';
import type { SourceFile } from '../sources.ts';
import { identityOf, readLease } from './leases.ts';
import { Levels, type PolicyRanges, rangesIn } from './levels.ts';
import { dnsFlagsOf, namingOf } from './options.ts';
import { type Element, parseXml } from './xml.ts';

/** Elements that are read, or that hold nothing but bookkeeping. */
const known =
  /^(?:Classes|OptionDefinitions|OptionValues|Filters|Policies|Scopes|ActivatePolicies|ConflictDetectionAttempts|ScopeId|Prefix|Name|SubnetMask|(?:Start|End)Range|LeaseDuration|(?:Preferred|Valid)LifeTime|T[12]|State|Type|MaxBootpClients|Description|SuperScopeName|ExclusionRanges|Reservations|Leases|NpsUnreachableAction)$/i;

function listTheRest({ report }: Plan, owner: Element): void {
  for (const element of owner.children.filter(({ name }) => !known.test(name))) {
    const isOff =
      element.children.length === 0
        ? /^(?:false|0|)$/.test(element.content.trim())
        : element.text('Enabled') === 'false';
    if (!isOff) report.skip(element, element.name, NO_SUCH_SETTING);
  }
}

/** .NET's `[DAYS.]HH:MM:SS`. */
function durationIn(text: string): number {
  const [, days = '0', hours, minutes, seconds] =
    /^(?:(\d+)\.)?(\d+):(\d+):(\d+)(?:\.\d+)?$/.exec(text) ?? cannot(`"${text}" is not a duration`);
  return leaseTime(((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds) || -1);
}

interface Filters {
  /** The only clients that may be served, if the allow list is on. */
  readonly allowed: Group | undefined;
  /** Those that are denied by a pattern. The others go on the block list. */
  readonly denied: readonly Group[];
}

function readFilters({ plan, server, fragment }: Levels): Filters {
  const [filters] = server.all('Filters');
  const listed = (list: string): Element[] =>
    filters?.all('Filter').filter((filter) => filter.text('List') === list) ?? [];
  const group = (name: string, entries: Element[]): Group => ({
    name,
    place: filters ?? server,
    condition: plan.report.attempt(filters ?? server, name, () =>
      macsMatching(entries.map((entry) => entry.text('MacAddress'))),
    ),
  });
  const isOn = (list: string): boolean => filters?.text(list) === 'true';
  for (const filter of ['Allow', 'Deny'].filter((list) => !isOn(list)).flatMap(listed))
    plan.report.noteOnce('skipped', filter, 'the list that this filter is on is switched off');

  const denied = isOn('Deny')
    ? Map.groupBy(listed('Deny'), (filter) => Mac.safeParse(filter.text('MacAddress')).data)
    : new Map<undefined, Element[]>();
  for (const [mac, [filter]] of denied) {
    if (mac && filter)
      fragment.blockedClients.push(
        plan.report.from(filter, { mac, ...(filter.text('Description') && { comment: filter.text('Description') }) }),
      );
  }
  const patterns = denied.get(undefined);
  return {
    allowed: isOn('Allow') ? group('allow list', listed('Allow')) : undefined,
    denied: patterns ? [group('deny list', patterns)] : [],
  };
}

/** The scope's range, cut up at the ranges of its policies. */
function poolsOf(
  { classes }: Levels,
  range: string,
  policies: readonly PolicyRanges[],
  { allowed, denied }: Filters,
): Pool[] {
  const whole = spanOf(range);
  const taken = policies
    .flatMap(({ group, ranges }) => ranges.map((text) => ({ ...spanOf(text), group })))
    .sort(byFirstValue);
  const strangers = allowed && {
    ...allowed,
    name: 'not on the allow list',
    condition: allowed.condition && not(allowed.condition),
  };
  const pools: Pool[] = [];
  const addOpen = (first: bigint, last: bigint): unknown =>
    first <= last &&
    pools.push({ range: formatSpan({ first, last }), ...classes.restriction(allowed ? [allowed] : [], denied) });
  let next = whole.first;
  for (const span of taken) {
    addOpen(next, span.first - 1n);
    pools.push({
      range: formatSpan(span),
      ...classes.restriction([span.group], strangers ? [...denied, strangers] : denied),
    });
    next = span.last + 1n;
  }
  addOpen(next, whole.last);
  return pools;
}

function readReservation(levels: Levels, entry: Element): void {
  const { report, reservations } = levels.plan;
  const hostname = hostNameFrom(report, entry, entry.text('Name'));
  const comment = entry.text('Description').slice(0, 1000);
  const reservation = {
    ...identityOf(entry),
    address: valid(Address, entry.text('IPAddress')),
    ...(hostname && { hostname }),
    ...(comment && { comment }),
    ...levels.optionsOf(entry),
  };
  reservations.push({ place: entry, reservation });
}

function readScope(levels: Levels, scope: Element, filters: Filters): void {
  const { plan, server, fragment } = levels;
  const { report } = plan;
  const isIpv6 = server.name === 'IPv6';
  const cidr = isIpv6
    ? valid(Cidr, `${scope.text('Prefix')}/64`)
    : prefixOf(scope.text('ScopeId'), scope.text('SubnetMask'));
  const given = EntryName.safeParse(scope.text('Name')).data;
  const name = given === undefined || fragment.subnets.some((other) => other.name === given) ? cidr : given;
  const [comment, sharedNetwork] = [scope.text('Description').slice(0, 1000), scope.text('SuperScopeName')];
  const exclusions = rangesIn(scope, 'ExclusionRanges');
  const subnet: Subnet = {
    name,
    cidr,
    ...(comment && { comment }),
    ...(sharedNetwork && { sharedNetwork }),
    ...(exclusions.length > 0 && { exclusions }),
  };
  const times = {
    leaseSeconds: /^(?:LeaseDuration|ValidLifeTime)$/i,
    preferredSeconds: /^PreferredLifeTime$/i,
    renewSeconds: /^T1$/,
    rebindSeconds: /^T2$/,
  };
  for (const [key, pattern] of Object.entries(times)) {
    const element = scope.children.find((child) => pattern.test(child.name));
    if (element) Object.assign(subnet, { [key]: durationIn(element.content.trim()) });
  }

  const policies = levels.readPolicies(scope, name);
  Object.assign(subnet, levels.readOptions(scope, name));
  const domain = subnet.options?.['domain-name'] ?? fragment.options?.['domain-name'];
  const naming = namingOf(dnsFlagsOf(scope) ?? dnsFlagsOf(server));
  if (naming && typeof domain === 'string' && !isIpv6) subnet.naming = { domain, ...naming };
  report.attempt(scope, `the range of scope ${name}`, () => {
    if (scope.text('State').toLowerCase() === 'inactive') cannot('the scope is not active, so it gets no pool');
    const range = isIpv6 ? cidr : valid(AddressRange, `${scope.text('StartRange')}-${scope.text('EndRange')}`);
    subnet.pools = poolsOf(levels, range, policies, filters).map((pool) => report.from(scope, pool));
  });
  fragment.subnets.push(report.from(scope, subnet));
  for (const entry of scope.all('Reservations', 'Reservation'))
    report.attempt(entry, `reservation ${entry.text('IPAddress')}`, () => readReservation(levels, entry));
  listTheRest(plan, scope);
}

export function readWindowsExport(plan: Plan, file: SourceFile): void {
  const root = parseXml(file, (lease) => readLease(plan, lease));
  for (const server of ['IPv4', 'IPv6'].flatMap((name) => root.all('DHCPServer', name))) {
    const levels = new Levels(plan, server);
    const { fragment } = levels;
    const filters = readFilters(levels);
    if (Number(server.text('ConflictDetectionAttempts')) > 0) fragment.probe = true;
    Object.assign(fragment, levels.readOptions(server));
    const ofServer = fragment.classes.splice(0);
    for (const scope of server.all('Scopes', 'Scope'))
      plan.report.attempt(scope, `scope ${scope.text('Name')}`, () => readScope(levels, scope, filters));
    // The first wins: a scope's policies, the server's, a scope's options, the server's.
    levels.readPolicies(server);
    fragment.classes.push(...ofServer);
    levels.classes.rankBelowSubnets(ofServer);
    if (fragment.subnets.some(({ naming }) => naming)) {
      plan.report.note(
        'info',
        server,
        "the export names no DNS server, and Active Directory's secure updates need GSS-TSIG, which Leasehold lacks; add a zone for names to be published",
      );
    }
    listTheRest(plan, server);
    merge(plan, fragment);
  }
}
