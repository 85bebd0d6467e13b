import {
  type Alert,
  type Config,
  DEFAULT_AUDIT_SECONDS,
  isExternal,
  type Key,
  type Zone,
  type ZoneAudit,
  type ZoneStatus,
  type ZoneTest,
} from '@leasehold/contract';
import type { NameRegistry, Subject } from '@leasehold/naming';
import type { EngineContext } from '../context.ts';
import type { ZoneClient } from '../dns/types.ts';
import { auditZone } from './zone-audit.ts';
import { ZonePublisher } from './zone-publisher.ts';

export type OpenZoneClient = (zone: Zone, key: Key | undefined, now: () => number) => ZoneClient;

interface Entry {
  /** The servers and the key. When they change, the zone gets a new publisher. */
  readonly signature: string;
  readonly publisher: ZonePublisher;
  /** When the last audit began, on the monotonic clock. */
  auditedAt: number;
  running?: Promise<ZoneAudit>;
  lastAudit?: ZoneAudit;
}

/** A publisher and an audit schedule for each zone that other servers hold. */
export class ExternalZones {
  readonly #entries = new Map<string, Entry>();
  readonly #registry: NameRegistry;
  readonly #context: EngineContext;
  readonly #openClient: OpenZoneClient;
  #auditSeconds = DEFAULT_AUDIT_SECONDS;
  #configured: Pick<Config, 'zones' | 'keys'> | undefined;

  constructor(registry: NameRegistry, context: EngineContext, openClient: OpenZoneClient) {
    this.#registry = registry;
    this.#context = context;
    this.#openClient = openClient;
  }

  /** The registry must have the configuration first. */
  configure(config: Config): void {
    this.#auditSeconds = config.dns.auditSeconds ?? DEFAULT_AUDIT_SECONDS;
    if (config.zones === this.#configured?.zones && config.keys === this.#configured.keys) return;
    this.#configured = { zones: config.zones, keys: config.keys };
    const zones = config.zones.filter(isExternal);
    const gone = new Set(this.#entries.keys());
    let hasNew = false;

    for (const zone of zones) {
      gone.delete(zone.name);
      const key = config.keys.find(({ name }) => name === zone.key);
      const signature = JSON.stringify([zone.servers, key]);
      const earlier = this.#entries.get(zone.name);
      if (earlier?.signature === signature) continue;

      earlier?.publisher.close();
      const client = this.#openClient(zone, key, this.#context.now);
      const publisher = new ZonePublisher(zone.name, client, this.#registry, this.#context);
      // Other servers may not have what the earlier ones confirmed, so their audit is due at once.
      const auditedAt = earlier ? Number.NEGATIVE_INFINITY : performance.now();
      this.#entries.set(zone.name, { signature, publisher, auditedAt });
      hasNew = true;
    }
    for (const name of gone) {
      this.#entries.get(name)?.publisher.close();
      this.#entries.delete(name);
    }
    if (hasNew) this.#registry.announceAll();
  }

  add(zone: string, subject: Subject): void {
    this.#entries.get(zone)?.publisher.add(subject);
  }

  /** Starts the audits that are due. */
  tick(): void {
    if (this.#auditSeconds === 0) return;
    for (const [zone, { auditedAt }] of this.#entries) {
      if (performance.now() - auditedAt >= this.#auditSeconds * 1000) void this.audit(zone);
    }
  }

  /** Undefined when there is no such external zone. Callers share an audit that is under way. */
  audit(zone: string): Promise<ZoneAudit> | undefined {
    const entry = this.#entries.get(zone);
    if (entry === undefined || entry.running) return entry?.running;
    entry.auditedAt = performance.now();
    entry.running = auditZone(zone, entry.publisher.client, this.#registry, this.#context.now).then((audit) => {
      entry.running = undefined;
      entry.lastAudit = audit;
      const { checked, restored, driftTotal, error } = audit;
      const level = driftTotal > 0 || error !== null ? 'warn' : 'debug';
      this.#context.log(level, 'zone.audited', 'Compared a zone with the leases', {
        zone,
        checked,
        restored,
        driftTotal,
        error,
      });
      return audit;
    });
    return entry.running;
  }

  lastAudit(zone: string): ZoneAudit | undefined {
    return this.#entries.get(zone)?.lastAudit;
  }

  async test(zone: string): Promise<ZoneTest | undefined> {
    const publisher = this.#entries.get(zone)?.publisher;
    const result = await publisher?.client.test();
    if (result?.servers.some((server) => server.result === 'ok')) publisher?.wake();
    return result;
  }

  status(zone: string): ZoneStatus | undefined {
    return this.#entries.get(zone)?.publisher.status();
  }

  alerts(): Alert[] {
    const failing = [...this.#entries.values()]
      .map(({ publisher }) => publisher.status())
      .filter(({ health }) => health === 'failing');
    return failing.map(({ name, lastError }) => {
      return {
        kind: 'zone-failing',
        severity: 'error',
        subject: name,
        message: `Names are not reaching ${name}. ${lastError ?? ''}`,
      };
    });
  }

  close(): void {
    for (const { publisher } of this.#entries.values()) publisher.close();
    this.#entries.clear();
    this.#configured = undefined;
  }
}
