import {
  type Config,
  DEFAULT_DECLINE_SECONDS,
  DEFAULT_POOL_WARNING_PERCENT,
  familyOf,
  type NamingPolicy,
  type OptionSpec,
  type OptionTable,
  type OptionValue,
  optionTable,
  resolveNaming,
  SEARCH_LIST,
  type SettingSource,
} from '@leasehold/contract';
import { addressValue, byFirstValue, parseSpan, type Span, SpanIndex, spanHolds, spanOf } from '@leasehold/net';
import { BoundedCache } from '../bounded-cache.ts';
import { Classifier, type ClassSet } from '../classes.ts';
import type { TimeSettings } from '../lease-times.ts';
import { first, type Level, levelsFor, timesOf } from '../levels.ts';
import type { Reserved } from '../reservations.ts';
import { type Client, traits } from './client.ts';
import type { Link6 } from './link.ts';
import { type Pool, Subnet } from './subnet.ts';
import { OptionCode } from './wire/message.ts';
import { encodeOptionValue6 } from './wire/option-value.ts';

const MOST_PROFILES = 16_384;

/** Where an address or a prefix is. A reserved one belongs to no pool. */
export interface Place {
  readonly subnet: Subnet;
  readonly pool: Pool | undefined;
}

interface SetOption {
  readonly name: string;
  readonly value: OptionValue;
  readonly source: SettingSource;
  readonly parts: readonly Uint8Array[];
}

/** The settings of all levels, merged and encoded, for one kind of client in one place. */
export interface Profile {
  readonly options: ReadonlyMap<number, SetOption>;
  readonly alwaysSend: readonly number[];
  readonly times: TimeSettings;
  readonly preferredSeconds: number | undefined;
  readonly leaseSecondsSource: SettingSource | undefined;
  readonly naming: NamingPolicy;
}

function specOf(name: string, table: OptionTable): OptionSpec | undefined {
  const spec = table.get(name);
  if (name === SEARCH_LIST && spec?.type === 'domain-list') return { ...spec, code: OptionCode.searchList };
  return spec?.family === 6 ? spec : undefined;
}

function mergeLevels(levels: readonly Level[], table: OptionTable): Profile {
  const options = new Map<number, SetOption>();
  for (const { source, settings } of levels) {
    // At one level, the list that is only for IPv6 outranks the one for both.
    for (const [name, value] of Object.entries(settings.options ?? {}).sort(
      ([left], [right]) => Number(left === SEARCH_LIST) - Number(right === SEARCH_LIST),
    )) {
      const spec = specOf(name, table);
      if (spec && !options.has(spec.code))
        options.set(spec.code, { name, value, source, parts: encodeOptionValue6(spec, value) });
    }
  }
  return {
    options,
    alwaysSend: levels
      .flatMap(({ settings }) => settings.alwaysSend ?? [])
      .flatMap((name) => specOf(name, table)?.code ?? []),
    times: timesOf(levels),
    preferredSeconds: first(levels, (settings) => settings.preferredSeconds),
    leaseSecondsSource: levels.find(({ settings }) => settings.leaseSeconds !== undefined)?.source,
    // The 1999 draft knew only DHCPv4. RFC 4704 §4.1 has the flags of RFC 4702.
    naming: { ...resolveNaming(levels.map(({ settings }) => settings.naming)), fqdnFlags: 'rfc4702' },
  };
}

/** The IPv6 part of a configuration, compiled once into the forms that a packet needs. */
export class Policy {
  readonly subnets: readonly Subnet[];
  readonly classifier: Classifier<Client>;
  readonly blocked: ReadonlySet<string | null>;
  readonly declineSeconds: number;
  readonly poolWarningPercent: number;
  readonly #config: Config;
  readonly #table: OptionTable;
  readonly #bySpan: SpanIndex<Subnet>;
  readonly #pools: SpanIndex<Span & { pool: Pool }>;
  /** By reserved prefix. */
  readonly #delegations = new Map<string, Subnet>();
  readonly #links: ReadonlyMap<string | Subnet, Subnet[]>;
  readonly #trustedRelays: readonly Span[];
  readonly #attached = new WeakMap<Link6['addresses'], Subnet[]>();
  #latest: { address: string; prefixLength: number | null; place: Place | undefined } | undefined;
  readonly #profiles = new BoundedCache<Profile>(MOST_PROFILES);

  constructor(config: Config) {
    const own = config.subnets.filter((subnet) => familyOf(subnet) === 6);
    const prefixesOf = ({ reservations = [] }: Subnet['settings']): string[] =>
      reservations.flatMap(({ prefix }) => prefix ?? []);
    const reservedPrefixes = own.flatMap(prefixesOf).map(spanOf).sort(byFirstValue);
    this.subnets = own.map((settings) => new Subnet(settings, config, reservedPrefixes));
    this.classifier = new Classifier(own.length > 0 ? config.classes : [], traits);
    this.blocked = new Set(config.blockedClients.map(({ mac }) => mac));
    this.declineSeconds = config.dhcp.declineSeconds ?? DEFAULT_DECLINE_SECONDS;
    this.poolWarningPercent = config.dhcp.poolWarningPercent ?? DEFAULT_POOL_WARNING_PERCENT;
    this.#config = config;
    this.#table = optionTable(config.optionDefinitions);
    this.#bySpan = new SpanIndex(this.subnets, ({ span }) => span);
    this.#pools = new SpanIndex(
      this.pools.flatMap((pool) => pool.ranges.map((range) => ({ ...range, pool }))),
      (range) => range,
    );
    this.#links = Map.groupBy(this.subnets, (subnet) => subnet.settings.sharedNetwork ?? subnet);
    this.#trustedRelays = (config.dhcp.trustedRelays ?? []).flatMap((text) => parseSpan(text) ?? []);
    for (const subnet of this.subnets)
      for (const prefix of prefixesOf(subnet.settings)) this.#delegations.set(prefix, subnet);
  }

  get pools(): Pool[] {
    return this.subnets.flatMap(({ pools }) => pools);
  }

  /** The one subnet of the whole configuration, if it is an IPv6 one. */
  get onlySubnet(): Subnet | undefined {
    return this.#config.subnets.length === 1 ? this.subnets[0] : undefined;
  }

  trustsRelay(value: bigint): boolean {
    return this.#trustedRelays.length === 0 || this.#trustedRelays.some((span) => spanHolds(span, value));
  }

  /** The subnets of the link that the address is on. */
  linkAt(value: bigint): readonly Subnet[] {
    const subnet = this.#bySpan.at(value);
    return (subnet && this.#links.get(subnet.settings.sharedNetwork ?? subnet)) ?? [];
  }

  /** The subnets of direct clients: those that hold an address of the interface or name it, and all that they share. */
  attachedTo({ interfaceName, addresses }: Link6): readonly Subnet[] {
    let subnets = this.#attached.get(addresses);
    if (subnets === undefined) {
      const named = this.subnets
        .filter(({ settings }) => settings.interface === interfaceName)
        .map(({ span }) => span.first);
      subnets = [...new Set([...addresses.map(addressValue), ...named].flatMap((value) => this.linkAt(value)))];
      this.#attached.set(addresses, subnets);
    }
    return subnets;
  }

  /** One address is usually asked about several times running. */
  placeOf(address: string, prefixLength: number | null): Place | undefined {
    if (this.#latest?.address !== address || this.#latest.prefixLength !== prefixLength) {
      this.#latest = { address, prefixLength, place: this.#find(address, prefixLength) };
    }
    return this.#latest.place;
  }

  #find(address: string, prefixLength: number | null): Place | undefined {
    const value = addressValue(address);
    const found = this.#pools.at(value)?.pool;
    if (found?.prefixLength === prefixLength && value % found.step === 0n) return { subnet: found.subnet, pool: found };
    const subnet = prefixLength === null ? this.#bySpan.at(value) : this.#delegations.get(`${address}/${prefixLength}`);
    return subnet && { subnet, pool: undefined };
  }

  profile({ subnet, pool }: Place, classes: ClassSet, reserved: Reserved<string> | undefined): Profile {
    const key = (pool ? pool.settings.range : subnet.name) + classes.key + (reserved?.settingsKey ?? '');
    return (
      this.#profiles.get(key) ??
      this.#profiles.keep(
        key,
        mergeLevels(levelsFor(this.#config, subnet.settings, pool?.settings, classes, reserved), this.#table),
      )
    );
  }
}
