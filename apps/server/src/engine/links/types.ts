import type { DhcpSettings, Listener } from '@leasehold/contract';
import type { Ipv4, Ipv4Network } from '@leasehold/net';
import type { Outcome } from '../commands.ts';

/** An open DHCP socket: one of `dhcp.interfaces`, or one of `dhcp.listen`. */
export interface Link {
  /** The interface. Undefined for a plain socket, which serves relayed clients only. */
  readonly interfaceName: string | undefined;
  /** Our addresses there, first one first. The array is replaced when they change. */
  readonly addresses: readonly { readonly address: Ipv4; readonly network: Ipv4Network }[];
  /** To a relay, or to a client that has its address. */
  sendTo(payload: Uint8Array, address: Ipv4, port: number): void;
  /** To 255.255.255.255 port 68, on this link only. */
  broadcast(payload: Uint8Array, from: Ipv4): void;
  /** To port 68 of a client that has no address yet. Where the link is not Ethernet, it is broadcast. */
  sendToHardware(payload: Uint8Array, from: Ipv4, to: Ipv4, hardwareAddress: Uint8Array): void;
}

export type PacketHandler = (packet: Buffer, link: Link, fromAddress: string, fromPort: number) => void;

/** `mac` is known when the answer came by ARP. */
export type ProbeResult = { readonly inUse: false } | { readonly inUse: true; readonly mac: string | undefined };

export interface Links {
  /** Opens and closes sockets to match. Those that cannot open yet are tried again every second. */
  configure(settings: DhcpSettings): Promise<void>;
  listeners(): Listener[];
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
