/** What the configuration says about an address and its client, by docs/dhcp.md and docs/configuration.md. */
import type { Config, Naming, Pool, Reservation, Settings, Subnet } from '@leasehold/contract';
import { overlap } from '../wire/addresses.ts';
import type { Sender } from '../wire/message.ts';

export type Identity = Pick<Sender, 'mac' | 'clientId'>;
export type Client = Identity & Pick<Sender, 'userClass' | 'relay'>;

export interface Placement {
  /** Undefined when no subnet holds the address any more. */
  subnet: Subnet | undefined;
  pool: Pool | undefined;
  reservation: Reservation | undefined;
  /** The subnet that lists the reservation. In a shared network it need not be that of the address. */
  reservedIn: Subnet | undefined;
  classes: Config['classes'];
  /** The first that has a setting wins. */
  levels: Settings[];
}

export const isPrefix = (address: string) => address.includes('/');
export const duidOf = (clientId: string | null) => (clientId?.startsWith('ff:') ? clientId.slice(15) : null);
export const macsOf = ({ mac }: Reservation) => (typeof mac === 'string' ? [mac] : (mac ?? []));

export const isStatic = ({ mac, clientId, duid }: Reservation) => !mac && !clientId && !duid;

/** A delegated prefix belongs to the subnet that has its pool or its reservation. */
export function subnetOf({ subnets }: Config, address: string): Subnet | undefined {
  if (!isPrefix(address)) return subnets.find(({ cidr }) => overlap(cidr, address));
  return subnets.find(
    ({ pools = [], reservations = [] }) =>
      pools.some(({ range, delegatedLength }) => delegatedLength && overlap(range, address)) ||
      reservations.some(({ prefix }) => prefix === address),
  );
}

export function linkOf({ subnets }: Config, subnet: Subnet | undefined): Subnet[] {
  if (subnet?.sharedNetwork === undefined) return subnet ? [subnet] : [];
  return subnets.filter(({ sharedNetwork }) => sharedNetwork === subnet.sharedNetwork);
}

export function isReservedFor(reservation: Reservation, { mac, clientId }: Identity): boolean {
  if (mac !== null && macsOf(reservation).includes(mac)) return true;
  return reservation.clientId === clientId || reservation.duid === duidOf(clientId);
}

/** The client's reservations on that link. One by hardware address comes first. */
export function reservationsOf(link: Subnet[], client: Identity): [Reservation, Subnet][] {
  const found: [Reservation, Subnet][] = [];
  for (const subnet of link)
    for (const each of subnet.reservations ?? []) if (isReservedFor(each, client)) found.push([each, subnet]);
  const rank = ([{ mac, clientId }]: [Reservation, Subnet]) => (mac ? 0 : clientId ? 1 : 2);
  return found.sort((left, right) => rank(left) - rank(right));
}

/** The scenarios match classes by user class, by circuit id, or by a subscriber id among the bytes of option 82. */
export function classesOf({ classes }: Config, { userClass, relay }: Client): Config['classes'] {
  return classes.filter(({ match = {} }) => {
    if (match.userClass) return match.userClass[0] === userClass;
    if (match.circuitId) return match.circuitId[0] === relay?.circuitId;
    return relay?.subscriberId === 'gold' && !relay.address.includes(':');
  });
}

export const routerAt = ({ options }: Settings) => (options?.routers as string[] | undefined)?.[0];

const routers = new WeakMap<Config, string[]>();

/** At whichever level. */
export function routersIn(config: Config): string[] {
  if (!routers.has(config)) {
    const inSubnets = config.subnets.flatMap((each) => [each, ...(each.pools ?? []), ...(each.reservations ?? [])]);
    routers.set(
      config,
      [config, ...config.classes, ...inSubnets].flatMap((level) => routerAt(level) ?? []),
    );
  }
  return routers.get(config)!;
}

export function placementOf(
  config: Config,
  address: string,
  client: Client,
  classes = classesOf(config, client),
): Placement {
  const subnet = subnetOf(config, address);
  const [reservation, reservedIn] = reservationsOf(linkOf(config, subnet), client)[0] ?? [];
  const isReserved = subnet?.reservations?.some((each) => each.address === address || each.prefix === address);
  const isWithheld = [...(subnet?.exclusions ?? []), ...routersIn(config)].some((range) => overlap(range, address));
  const pools = isReserved || isWithheld ? [] : (subnet?.pools ?? []);
  const pool = pools.find((each) => isPrefix(address) === 'delegatedLength' in each && overlap(each.range, address));
  const inForce = classes.filter(({ subnets }) => subnets?.includes(subnet?.name ?? '') ?? true);
  const levels = [reservation, ...inForce, pool, subnet, config].filter((level) => level !== undefined);
  return { subnet, pool, reservation, reservedIn, classes, levels };
}

export function setting<Value>(levels: Settings[], read: (level: Settings) => Value | undefined): Value | undefined {
  for (const level of levels) if (read(level) !== undefined) return read(level);
  return undefined;
}

const defaults = {
  forwardUpdates: 'always',
  overrideNoUpdate: false,
  generate: 'when-missing',
  onConflict: 'rename',
  ownerRecord: 'dhcid',
  template: 'dhcp-{address}',
  publishWithoutLease: false,
} satisfies Naming;

export type Policy = Naming & Required<Pick<Naming, keyof typeof defaults>>;

export function policyOf(levels: Settings[]): Policy {
  const policy = { ...defaults };
  for (const { naming } of levels.toReversed()) Object.assign(policy, naming);
  return policy;
}

export function matchesClientId(config: Config, address: string): boolean {
  return address.includes(':') || (subnetOf(config, address)?.matchClientId ?? config.matchClientId ?? true);
}
