import type { Alert, DhcpSettings, Listener } from '@leasehold/contract';
import type { Link, ProbeResult } from '@leasehold/dhcp';
import type { Ipv4 } from '@leasehold/net';
import type { Outcome } from '../commands.ts';

export type { Link, ProbeResult };

export type PacketHandler = (packet: Buffer, link: Link, fromAddress: Ipv4, fromPort: number) => void;

export interface LinkEvents {
  readonly onPacket: PacketHandler;
  /** False once another node may have taken over. A reply that waited until then is not sent. */
  readonly maySend: () => boolean;
  /** `code` is such as ENETUNREACH, and `to` is the address that the reply was for. */
  readonly onSendFailure: (code: string, to: string) => void;
}

/** The sockets of a listener. */
export interface OpenLink {
  addresses: Link['addresses'];
  close(): Promise<void>;
}

export interface Links {
  /** Opens and closes sockets to match. Those that cannot open yet are tried again every second. `families` are those served on the interfaces. */
  configure(settings: DhcpSettings, families: readonly (4 | 6)[]): Promise<void>;
  listeners(): Listener[];
  /** One for each listener that has lately been unable to send a reply. */
  alerts(): Alert[];
  /**
   * Whether anything answers at the address: by ARP when `link` is given, else by ICMP echo. It takes
   * half a second at most, many can run at once, and it never rejects.
   */
  probe(address: Ipv4, link: Link | undefined): Promise<ProbeResult>;
  /**
   * Broadcasts what `request` builds from the interface's hardware address, as a client would, and
   * gives every datagram that comes to port 68 within two seconds. The interface need not be served.
   */
  askAsClient(
    interfaceName: string,
    request: (hardwareAddress: Uint8Array) => Uint8Array,
  ): Promise<Outcome<{ from: Ipv4; payload: Uint8Array }[]>>;
  close(): Promise<void>;
}
