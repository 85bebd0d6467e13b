import type { Alert, Config, EngineState, Listener, ServedRecord, ZoneTest } from '@leasehold/contract';
import type {
  BuiltInZones,
  Client,
  LeasedNames,
  LocalZones,
  ResourceRecord,
  Update,
  ZonesChange,
} from '@leasehold/dns';
import type { Work } from '@leasehold/net';
import type { DnsCommands } from '../commands.ts';
import type { EngineContext } from '../context.ts';
import type { Timing } from './forwarding/inquiry.ts';

export interface DnsDependencies extends EngineContext {
  readonly stored: Pick<EngineState, 'updatedNames' | 'zoneSerials'>;
  readonly leased: LeasedNames;
  /** What the device that has leased this address is called. */
  readonly deviceAt: (address: string) => string | null;
  readonly timing?: Timing | undefined;
  /** Has the active node answer a signed update. Undefined when it could not be reached. */
  readonly forwardUpdate?: ((bytes: Uint8Array, client: Client) => Promise<Uint8Array | undefined>) | undefined;
}

/** Answers for the built-in zones, and forwards other names. */
export interface DnsService {
  readonly zones: LocalZones & Pick<BuiltInZones, 'adopt' | 'compiled' | 'follow' | 'heldKeys'>;
  /** Compiles the zones, and changes nothing. `site` is the configuration before this node's overrides. */
  prepare(config: Config, site?: Config): Work<ZonesChange>;
  switchTo(change: ZonesChange): void;
  /** Takes the settings other than the zones at once, and resolves when the sockets are open. */
  serve(config: Config): Promise<void>;
  /** Answers an update that a standby has forwarded to this node. */
  readonly answerUpdate: (bytes: Uint8Array, client: Client) => Promise<Uint8Array | undefined>;
  /** Undefined when there is no such built-in zone. */
  serial(zone: string): number | undefined;
  /** Name by name. It may be read slowly. */
  records(zone: string): Iterable<ServedRecord[]> | undefined;
  readonly commands: DnsCommands;
  listeners(): Listener[];
  alerts(): Alert[];
  close(): Promise<void>;
}

/** `error` names the server and the cause, in words for an admin. */
export type Reply<Value> = ({ readonly ok: true } & Value) | { readonly ok: false; readonly error: string };

/**
 * Talks to an external zone's servers: signs afresh, verifies replies, uses TCP when needed, and moves
 * on to the next server when one fails. Calls may overlap. They end within seconds and never reject.
 */
export interface ZoneClient {
  /**
   * Not ok when no server gave an answer about the update itself: silence, a bad signature, NOTAUTH.
   * Any other RCODE is ok, REFUSED and SERVFAIL included once every server has said so.
   */
  update(update: Update): Promise<Reply<{ rcode: number }>>;
  /** The records of the answer section that stand at exactly that name. NXDOMAIN gives none. */
  query(name: string, type: number): Promise<Reply<{ records: ResourceRecord[] }>>;
  transfer(): Promise<Reply<{ records: ResourceRecord[] }>>;
  /** Tries each server with an update that changes nothing. */
  test(): Promise<ZoneTest>;
  close(): void;
}
