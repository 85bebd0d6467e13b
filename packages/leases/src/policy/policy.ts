import {
  type Config,
  DEFAULT_DECLINE_SECONDS,
  DEFAULT_POOL_WARNING_PERCENT,
  type OptionTable,
  optionTable,
} from '@leasehold/contract';
import { addressFamily, spanOf } from '@leasehold/net';
import { type Address, positionOf, readAddress } from '../address.ts';
import type { KnownClient } from '../client.ts';
import { BoundedCache } from '../collections/bounded-cache.ts';
import { Classifier, type ClassSet } from './classes.ts';
import { mergeLevels, type Profile } from './levels.ts';
import { type Range, rangeOf } from './ranges.ts';
import { listedMacsOf, type Reserved } from './reservations.ts';
import type { Place } from './subnet.ts';
import { Topology } from './topology.ts';
import { serverAddresses } from './withheld.ts';

const MOST_PROFILES = 16_384;

/** A configuration, compiled once into the forms that a packet needs. */
export class Policy {
  readonly config: Config;
  readonly topology: Topology;
  readonly classifier: Classifier;
  readonly optionTable: OptionTable;
  readonly declineSeconds: number;
  readonly poolWarningPercent: number;
  readonly #serverAddresses: ReadonlySet<Address>;
  readonly #blocked: ReadonlySet<string | null>;
  readonly #trustedRelays: readonly Range[];
  readonly #listedMacs: ReadonlyMap<string | null, readonly string[]>;
  readonly #profiles = new BoundedCache<Profile>(MOST_PROFILES);

  constructor(config: Config) {
    const { trustedRelays = [], declineSeconds, poolWarningPercent } = config.dhcp;
    this.config = config;
    this.topology = new Topology(config);
    this.classifier = new Classifier(config.classes);
    this.optionTable = optionTable(config.optionDefinitions);
    this.declineSeconds = declineSeconds ?? DEFAULT_DECLINE_SECONDS;
    this.poolWarningPercent = poolWarningPercent ?? DEFAULT_POOL_WARNING_PERCENT;
    this.#serverAddresses = new Set(serverAddresses(config).map(readAddress));
    this.#blocked = new Set(config.blockedClients.map(({ mac }) => mac));
    this.#listedMacs = listedMacsOf(config);
    this.#trustedRelays = trustedRelays.map((text) => rangeOf(spanOf(text), addressFamily(text)));
  }

  isBlocked({ mac, duidMac }: KnownClient): boolean {
    return this.#blocked.size > 0 && (this.#blocked.has(mac) || this.#blocked.has(duidMac));
  }

  /** The hardware addresses that any reservation lists together with this one, which is among them. */
  macsListedWith(mac: string | null): readonly string[] | undefined {
    return this.#listedMacs.size === 0 ? undefined : this.#listedMacs.get(mac);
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
