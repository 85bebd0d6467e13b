import {
  type Config,
  DEFAULT_DECLINE_SECONDS,
  DEFAULT_POOL_WARNING_PERCENT,
  isSameValue,
  type OptionTable,
  optionTable,
} from '@leasehold/contract';
import { addressFamily, type LayeredMap, spanOf } from '@leasehold/net';
import { type Address, keyOf, lengthOf, positionOf, readAddress } from '../address.ts';
import type { KnownClient } from '../client.ts';
import { BoundedCache } from '../collections/bounded-cache.ts';
import { Classifier, type ClassSet } from './classes.ts';
import { mergeLevels, type Profile } from './levels.ts';
import type { NamedAddresses } from './named.ts';
import { type Range, rangeOf } from './ranges.ts';
import type { ReservationMatch, Reservations, Reserved } from './reservations.ts';
import type { Place, Pool, Subnet } from './subnet.ts';
import type { Topology } from './topology.ts';
import { serverAddresses } from './withheld.ts';

const MOST_PROFILES = 16_384;

/** The parts that grow with the site. `compile.ts` makes each from its last version. */
export interface PolicyParts {
  readonly topology: Topology;
  readonly reservations: Reservations;
  readonly blocked: LayeredMap<string, true>;
  readonly named: NamedAddresses;
  /** How many reservations name each router. */
  readonly reservedRouters: LayeredMap<string, number>;
  /** By network: how many of a subnet's reserved prefixes are a part of that subnet. */
  readonly innerPrefixes: LayeredMap<string, number>;
}

/** A configuration, compiled into the forms that a packet needs. It never changes. */
export class Policy {
  readonly config: Config;
  readonly parts: PolicyParts;
  readonly topology: Topology;
  readonly reservations: Reservations;
  readonly classifier: Classifier;
  readonly optionTable: OptionTable;
  readonly declineSeconds: number;
  readonly poolWarningPercent: number;
  readonly #serverAddresses: ReadonlySet<Address>;
  readonly #trustedRelays: readonly Range[];
  readonly #profiles = new BoundedCache<Profile>(MOST_PROFILES);

  constructor(config: Config, parts: PolicyParts, previous?: Policy) {
    const { trustedRelays = [], declineSeconds, poolWarningPercent } = config.dhcp;
    const sameIn = (list: 'classes' | 'optionDefinitions'): Policy | undefined =>
      isSameValue(previous?.config[list], config[list]) ? previous : undefined;
    this.config = config;
    this.parts = parts;
    this.topology = parts.topology;
    this.reservations = parts.reservations;
    this.classifier = sameIn('classes')?.classifier ?? new Classifier(config.classes);
    this.optionTable = sameIn('optionDefinitions')?.optionTable ?? optionTable(config.optionDefinitions);
    this.declineSeconds = declineSeconds ?? DEFAULT_DECLINE_SECONDS;
    this.poolWarningPercent = poolWarningPercent ?? DEFAULT_POOL_WARNING_PERCENT;
    this.#serverAddresses = new Set(serverAddresses(config).map(readAddress));
    this.#trustedRelays = trustedRelays.map((text) => rangeOf(spanOf(text), addressFamily(text)));
  }

  /** A prefix need not lie inside its subnet: it belongs to the one whose reservation or pool has it. */
  subnetAt(address: Address): Subnet | undefined {
    const reserved = lengthOf(address) === null ? undefined : this.reservations.naming(address);
    return reserved ? this.topology.subnetOf(reserved.cidr) : this.topology.subnetAt(address);
  }

  /** The pool that may give out exactly this address or prefix. What is reserved belongs to no pool. */
  poolAt(address: Address): Pool | undefined {
    return this.reservations.naming(address) ? undefined : this.topology.poolAround(address);
  }

  placeOf(address: Address): Place | undefined {
    return this.poolAt(address)?.place ?? this.subnetAt(address)?.place;
  }

  /** The client's reservation in any subnet on the link of that one. */
  reservationOn(subnet: Subnet, client: KnownClient): ReservationMatch | undefined {
    return this.reservations.find(this.topology.segmentOf(subnet).subnets, client);
  }

  isBlocked({ mac, duidMac }: KnownClient): boolean {
    const { blocked } = this.parts;
    return (mac !== null && blocked.has(mac)) || (duidMac !== null && blocked.has(duidMac));
  }

  /** Whether a hand-made A or AAAA record names the address. */
  isNamed(address: Address): boolean {
    return this.parts.named.has(keyOf(address));
  }

  /** Whether the configuration gives the address to the server, on this node or another. */
  isServerAddress(address: Address): boolean {
    return this.#serverAddresses.has(address);
  }

  trustsRelay(relay: Address): boolean {
    if (this.#trustedRelays.length === 0) return true;
    const position = positionOf(relay);
    return this.#trustedRelays.some(({ first, last }) => position >= first && position <= last);
  }

  /** There is no place for an address that no subnet holds. */
  profile(place: Place | undefined, classes: ClassSet, reserved: Reserved | undefined): Profile {
    // For most clients both additions are empty, so no text is made.
    const key = (place?.pool?.key ?? place?.subnet.settings.cidr ?? '') + classes.key + (reserved?.settingsKey ?? '');
    const known = this.#profiles.get(key);
    if (known) return known;
    const standing = { subnet: place?.subnet.settings, pool: place?.pool?.settings, classes, reserved };
    return this.#profiles.keep(key, mergeLevels(this.config, standing));
  }
}
