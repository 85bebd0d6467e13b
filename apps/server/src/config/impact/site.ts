import {
  type Config,
  duidOf,
  type LeaseRecord,
  type Pool,
  type Reservation,
  reservationMacs,
  type Subnet,
} from '@leasehold/contract';
import { ZoneMap } from '@leasehold/naming';
import { addressValue, type Span, spanHolds, spanOf } from '@leasehold/net';

/** The ways in which a reservation names its client. */
function identities(reservation: Reservation): string[] {
  const { clientId, duid, circuitId } = reservation;
  return [
    ...reservationMacs(reservation).map((mac) => `mac ${mac}`),
    ...(clientId === undefined ? [] : [`id ${clientId}`]),
    ...(duid === undefined ? [] : [`duid ${duid}`]),
    ...(circuitId === undefined ? [] : [`circuit ${circuitId}`]),
  ];
}

interface Network {
  readonly subnet: Subnet;
  readonly range: Span;
  readonly pools: readonly { readonly pool: Pool; readonly range: Span }[];
  readonly exclusions: readonly Span[];
  /** By identity and by address. Made when first needed. */
  reservations?: ReadonlyMap<string, Reservation>;
}

function reservationsOf(network: Network): ReadonlyMap<string, Reservation> {
  network.reservations ??= new Map(
    (network.subnet.reservations ?? []).flatMap((entry) =>
      [identities(entry), entry.address ?? [], entry.prefix?.split('/', 1) ?? []]
        .flat()
        .map((key) => [key, entry] as const),
    ),
  );
  return network.reservations;
}

/** The subnet, pool, reservation and classes that one configuration gives a lease. */
export interface Placement {
  readonly subnet: Subnet;
  /** The pool that may give out its address. */
  readonly pool: Pool | undefined;
  /** The client's reservation, in any subnet of the link. */
  readonly reservation: Reservation | undefined;
  readonly isAddressReserved: boolean;
  /** Those of the client's classes that this configuration defines. */
  readonly classes: readonly string[];
  readonly domain: string | undefined;
}

/** A configuration, indexed for questions about leases. */
export class Site {
  readonly config: Config;
  readonly zones: ZoneMap;
  readonly blocked: ReadonlySet<string | null>;
  readonly #networks: readonly Network[];
  /**
   * The network of the last lease. Leases are read in the order of their addresses, so the next is usually in it too.
   */
  #latest: Network | undefined;

  constructor(config: Config) {
    this.config = config;
    this.zones = new ZoneMap(config.zones);
    this.blocked = new Set(config.blockedClients.map(({ mac }) => mac));
    this.#networks = config.subnets.map((subnet) => ({
      subnet,
      range: spanOf(subnet.cidr),
      pools: (subnet.pools ?? []).map((pool) => ({ pool, range: spanOf(pool.range) })),
      exclusions: (subnet.exclusions ?? []).map(spanOf),
    }));
  }

  /** Undefined when no subnet holds its address. `classes` are its client's, by their names here. */
  placementOf(lease: LeaseRecord, classes: readonly string[]): Placement | undefined {
    const address = addressValue(lease.address);
    const holds = ({ range }: { range: Span }): boolean => spanHolds(range, address);
    // A delegated prefix need not be in its subnet.
    const isHome = (each: Network): boolean =>
      lease.prefixLength === null ? holds(each) : each.pools.some(holds) || reservationsOf(each).has(lease.address);
    const network = this.#latest && isHome(this.#latest) ? this.#latest : this.#networks.find(isHome);
    this.#latest = network;
    if (network === undefined) return undefined;

    const { subnet } = network;
    const isExcluded = network.exclusions.some((range) => holds({ range }));
    const pool = isExcluded ? undefined : network.pools.find(holds)?.pool;
    const reservation = this.#reservationOf(lease, network);
    const members = this.config.classes.filter(({ name }) => classes.includes(name));
    const levels = [reservation, ...members, pool, subnet, this.config];
    return {
      subnet,
      pool,
      reservation,
      isAddressReserved: reservationsOf(network).has(lease.address),
      classes: members.map(({ name }) => name),
      domain: levels.find((level) => level?.naming?.domain !== undefined)?.naming?.domain,
    };
  }

  #reservationOf({ mac, clientId, circuitId }: LeaseRecord, network: Network): Reservation | undefined {
    const { sharedNetwork } = network.subnet;
    const link = sharedNetwork
      ? this.#networks.filter(({ subnet }) => subnet.sharedNetwork === sharedNetwork)
      : [network];
    const keys = identities({
      mac: mac ?? undefined,
      clientId: clientId ?? undefined,
      duid: duidOf(clientId) ?? undefined,
      circuitId: circuitId ?? undefined,
    });
    return keys.flatMap((key) => link.flatMap((each) => reservationsOf(each).get(key) ?? []))[0];
  }
}
