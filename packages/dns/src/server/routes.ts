/** Which servers are asked about a name that the built-in zones do not answer. */
import { type Config, isExternal } from '@leasehold/contract';
import { findClosest, parentName } from '@leasehold/net';
import { RecordType } from '../record.ts';

export interface Route {
  /** The domain that it is for. The root, which is the empty text, has the general forwarders. */
  readonly domain: string;
  readonly servers: readonly string[];
  /** Routes to the same servers have the same id, and share their answers. */
  readonly id: string;
  /** We change the names at these servers, so a cached answer serves only while they do not answer. */
  readonly isUpdatedByUs?: boolean;
  /** Who is asked when these servers refuse. */
  readonly fallback?: Route | undefined;
}

export function routeTo(domain: string, servers: readonly string[], rest: Partial<Route> = {}): Route {
  return { domain, servers, id: servers.join(), ...rest };
}

/** RFC 4035 §3.1.4.1: a DS record is the parent's to give, so it is asked for where the parent is. */
export function routedName(name: string, type: number): string {
  return type === RecordType.DS ? (parentName(name) ?? '') : name;
}

export class Routes {
  /** To `dns.forwarders`. */
  readonly general: Route | undefined;
  readonly #byDomain = new Map<string, Route>();
  /** The forward zones' domains and every name above them. */
  readonly #branches = new Set<string>();

  constructor({ dns, zones }: Pick<Config, 'dns' | 'zones'>) {
    const { forwarders = [], forwardZones = [] } = dns;
    this.general = forwarders.length > 0 ? routeTo('', forwarders) : undefined;
    for (const zone of forwardZones) this.#byDomain.set(zone.name, routeTo(zone.name, zone.forwarders));
    for (const { name } of forwardZones) {
      for (let at: string | undefined = name; at !== undefined; at = parentName(at)) this.#branches.add(at);
    }

    // The shortest come first, so that each can fall back on the one above it.
    for (const { name, servers = [] } of zones.filter(isExternal).toSorted((a, b) => a.name.length - b.name.length)) {
      const given = this.#byDomain.get(name);
      const fallback = this.forDomain(name) ?? this.general;
      this.#byDomain.set(name, { ...(given ?? routeTo(name, servers, { fallback })), isUpdatedByUs: true });
    }
  }

  get all(): Route[] {
    return [...(this.general ? [this.general] : []), ...this.#byDomain.values()];
  }

  get isEmpty(): boolean {
    return this.general === undefined && this.#byDomain.size === 0;
  }

  leadsToDomain(name: string): boolean {
    return this.#branches.has(name);
  }

  /** The closest forward zone or external zone that holds the name. */
  forDomain(name: string): Route | undefined {
    return this.#byDomain.size === 0 ? undefined : findClosest(name, (at) => this.#byDomain.get(at));
  }
}
