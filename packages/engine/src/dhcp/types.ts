import type {
  Alert,
  Changes,
  Config,
  EngineState,
  Exchange,
  ExplainRequest,
  Explanation,
  HeldKeys,
  ImportedLease,
  LeaseName,
  LeaseRecord,
  LeaseSource,
  Listener,
  NameService,
  OtherServer,
  PoolUsage,
  SeenUserClass,
} from '@leasehold/contract';
import type { Adoption, Inventory, LeaseCore } from '@leasehold/leases';
import type { AddressCommands, Outcome, SightingCommands } from '../commands.ts';
import type { EngineContext } from '../context.ts';
import type { Host } from '../host.ts';
import type { Ipv6Events } from '../links/ipv6-link.ts';
import type { Links, PacketHandler } from '../links/types.ts';

export interface DhcpDependencies extends EngineContext, Pick<Host, 'listInterfaces'> {
  readonly stored: Pick<EngineState, 'leases' | 'userClasses' | 'identities'>;
  readonly names: NameService;
  readonly openLinks: (onPacket: PacketHandler, onPacket6: Ipv6Events['onPacket6']) => Links;
}

type Reconfiguring = 'prepare' | 'switchTo' | 'affectedBy' | 'reviewAll' | 'sourceUnder' | 'inventoryUnder';

/** Answers DHCP. It has no timer for expiry: the engine calls `tick`. */
export interface DhcpService extends Pick<LeaseCore, Reconfiguring> {
  /** The active leases as naming reads them, under the configuration in force. */
  readonly source: LeaseSource;
  readonly commands: AddressCommands & SightingCommands;
  /** Opens and closes sockets as the configuration and the node's role require. A standby has none. */
  serve(config: Config): Promise<void>;
  follow(changes: Changes): void;
  heldKeys(): HeldKeys;
  /** Ends a bounded number of the leases and offers that are due. True when more are. */
  tick(): boolean;

  lease(address: string): LeaseRecord | undefined;
  /** It may be read slowly while leases change. */
  leases(): Iterable<LeaseRecord>;
  /** Ends an active lease or frees a declined address, and gives the record as it now is. */
  endLease(address: string): LeaseRecord | undefined;
  /** Whether a lease that another server gave may be taken on. */
  adoptionOf(lease: ImportedLease): Adoption;
  /** Takes on a lease that another server gave, in place of whatever is at its address. */
  adopt(lease: ImportedLease, revision: number): void;
  /** Drops such a lease, as if it had never been here. */
  forget(address: string): void;
  /** Records a later change to an active lease's name. It is journalled only if the name differs. */
  setName(address: string, name: LeaseName): void;

  /** With a draft, decides against it and the live leases, and asks `names` in place of the live service. */
  explain(
    request: ExplainRequest,
    draft?: { inventory: Inventory; names: Pick<NameService, 'explain'> },
  ): Outcome<Explanation>;
  /** Newest first. */
  exchanges(mac?: string): Exchange[];
  userClasses(): SeenUserClass[];
  findServers(interfaceName: string): Promise<Outcome<OtherServer[]>>;

  activeLeases(): number;
  pools(): PoolUsage[];
  listeners(): Listener[];
  alerts(): Alert[];
  close(): Promise<void>;
}
