/** Who answers for a name once the built-in zones have had their say. */
import { formatAddress, formatEndpoint, isWithin } from '@leasehold/net';
import { targetOf } from '../rdata/wire.ts';
import { isAddressRecord, Rcode, RecordType, type ResourceRecord } from '../record.ts';
import type { ZoneView } from '../zone/view.ts';
import type { Outside } from './resolve.ts';
import { type Route, routedName, routeTo } from './routes.ts';
import { isBareHost, privateAnswer, reservedAnswer, type SpecialAnswer } from './special-names.ts';
import type { ServerState } from './state.ts';

const DNS_PORT = 53;
const MOST_GLUE = 8;

/** For one question of a client whose questions may be forwarded. */
export class Destinations implements Outside {
  readonly #state: ServerState;
  readonly #type: number;

  constructor(state: ServerState, type: number) {
    this.#state = state;
    this.#type = type;
  }

  canAsk(name: string): boolean {
    const destination = this.of(name);
    return destination !== undefined && 'servers' in destination;
  }

  hasAtOrBelow(name: string): boolean {
    return this.#state.access.routes.leadsToDomain(name);
  }

  sharedDomain({ zone }: ZoneView, name: string): string | undefined {
    const domain = this.#state.access.routes.forDomain(routedName(name, this.#type))?.domain;
    if (domain !== undefined && isWithin(domain, zone.name)) return domain;
    return zone.config.unknownNames === 'forward' && this.canAsk(name) ? zone.name : undefined;
  }

  /** `delegation` has the NS records of the cut that the name is under. A domain that the admin named comes before all defaults. */
  of(name: string, delegation: readonly ResourceRecord[] = []): Route | SpecialAnswer | undefined {
    const { routes, keepPrivate } = this.#state.access;
    const named = routes.forDomain(routedName(name, this.#type));
    const special = named
      ? undefined
      : (reservedAnswer(name, this.#type) ?? (keepPrivate ? privateAnswer(name, this.#type) : undefined));
    const usual = named ?? (special ? undefined : routes.general);
    const cut = delegation[0]?.name;
    if (cut !== undefined && !(named && isWithin(named.domain, cut))) {
      const servers = this.#addressesOf(delegation);
      if (servers.length > 0) return routeTo(cut, servers, { fallback: usual });
    }
    // An external zone that refuses must not lead a private name to the general forwarders.
    const mustStay = keepPrivate && named?.fallback?.domain === '' && privateAnswer(name, this.#type) !== undefined;
    return mustStay ? { ...named, fallback: undefined } : (special ?? usual);
  }

  /** As dnsmasq does: the addresses of the first lease or static host that has this name in one of the site's domains. */
  bareAnswer(name: string): SpecialAnswer | undefined {
    const { zones, access } = this.#state;
    if (access.bareDomains.length === 0 || !isBareHost(name, this.#type) || reservedAnswer(name, this.#type))
      return undefined;
    for (const domain of access.bareDomains) {
      const full = `${name}.${domain}`;
      const view = zones.zoneHolding(full);
      const addresses = view?.at(full).filter(isAddressRecord) ?? [];
      const handMade = view?.isFixed(full) ? view.fixedAt(full).filter(isAddressRecord) : [];
      if (addresses.length === handMade.length) continue;
      const answers = addresses
        .filter(({ type }) => this.#type === type || this.#type === RecordType.ANY)
        .map((record) => ({ ...record, name }));
      return { rcode: Rcode.NOERROR, answers, authorities: [] };
    }
    return undefined;
  }

  /** Only the addresses that our own zones have, since we resolve nothing from the root. */
  #addressesOf(nameServers: readonly ResourceRecord[]): string[] {
    const { zones } = this.#state;
    return nameServers
      .flatMap((record) => targetOf(record) ?? [])
      .flatMap((server) => zones.zoneHolding(server)?.at(server).filter(isAddressRecord) ?? [])
      .toSorted((left, right) => left.type - right.type)
      .slice(0, MOST_GLUE)
      .map(({ data }) => formatEndpoint({ address: formatAddress(data), port: DNS_PORT }));
  }
}
