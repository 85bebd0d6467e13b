import {
  type Config,
  DEFAULT_DECLINE_SECONDS,
  DEFAULT_POOL_WARNING_PERCENT,
  type OptionTable,
  optionTable,
} from '@leasehold/contract';
import { contains, type Ipv4, type Ipv4Range, parseIpv4Range } from '@leasehold/net';
import { BoundedCache } from '../../bounded-cache.ts';
import { Classifier, type ClassSet } from '../../classes.ts';
import { levelsFor } from '../../levels.ts';
import type { Reserved } from '../../reservations.ts';
import { type Client, traits } from '../client.ts';
import { mergeLevels, type Profile } from './profile.ts';
import type { Pool, Subnet } from './subnet.ts';
import { Topology } from './topology.ts';

const MOST_PROFILES = 16_384;

/** Where a client's address is. A reserved address belongs to no pool. */
export interface Place {
  readonly subnet: Subnet;
  readonly pool: Pool | undefined;
}

/** A configuration, compiled once into the forms that a packet needs. */
export class Policy {
  readonly topology: Topology;
  readonly classifier: Classifier<Client>;
  readonly blocked: ReadonlySet<string | null>;
  readonly declineSeconds: number;
  readonly poolWarningPercent: number;
  readonly #config: Config;
  readonly #table: OptionTable;
  readonly #trustedRelays: readonly Ipv4Range[] | undefined;
  readonly #profiles = new BoundedCache<Profile>(MOST_PROFILES);

  constructor(config: Config) {
    const { trustedRelays = [], declineSeconds, poolWarningPercent } = config.dhcp;
    this.topology = new Topology(config);
    this.classifier = new Classifier(config.classes, traits);
    this.blocked = new Set(config.blockedClients.map(({ mac }) => mac));
    this.declineSeconds = declineSeconds ?? DEFAULT_DECLINE_SECONDS;
    this.poolWarningPercent = poolWarningPercent ?? DEFAULT_POOL_WARNING_PERCENT;
    this.#config = config;
    this.#table = optionTable(config.optionDefinitions);
    this.#trustedRelays =
      trustedRelays.length === 0 ? undefined : trustedRelays.flatMap((relay) => parseIpv4Range(relay) ?? []);
  }

  trustsRelay(giaddr: Ipv4): boolean {
    return this.#trustedRelays?.some((range) => contains(range, giaddr)) ?? true;
  }

  profile(place: Place, classes: ClassSet, reserved: Reserved<Ipv4> | undefined): Profile {
    // For most clients both additions are empty, so no text is made.
    const key =
      (place.pool?.settings.range ?? place.subnet.settings.cidr) + classes.key + (reserved?.settingsKey ?? '');
    return (
      this.#profiles.get(key) ??
      this.#profiles.keep(
        key,
        mergeLevels(
          levelsFor(this.#config, place.subnet.settings, place.pool?.settings, classes, reserved),
          this.#table,
          place.subnet,
        ),
      )
    );
  }
}
