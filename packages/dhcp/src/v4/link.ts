import type { Ipv4, Ipv4Network } from '@leasehold/net';

/** An open DHCP socket, as the server needs it. It must copy a payload that it does not send at once. */
export interface Link {
  /** Undefined for a plain socket, which serves relayed clients only. */
  readonly interfaceName: string | undefined;
  /** The packet is known to have been broadcast, so its sender is on this very link. */
  readonly isBroadcast?: boolean;
  /** Our addresses there. The array is replaced when they change. */
  readonly addresses: readonly { readonly address: Ipv4; readonly network: Ipv4Network }[];
  /** To a relay, or to a client that has its address. */
  sendTo(payload: Uint8Array, address: Ipv4, port: number): void;
  /** To 255.255.255.255 port 68, on this link only. */
  broadcast(payload: Uint8Array, from: Ipv4): void;
  /** To port 68 of a client that has no address yet. Where the link is not Ethernet, it is broadcast. */
  sendToHardware(payload: Uint8Array, from: Ipv4, to: Ipv4, hardwareAddress: Uint8Array): void;
}

/** Where a packet came in, and where from. */
export interface Arrival {
  readonly link: Link;
  readonly fromAddress: Ipv4;
  readonly fromPort: number;
}

/** `mac` is known when the answer came by ARP. */
export type ProbeResult = { readonly inUse: false } | { readonly inUse: true; readonly mac: string | undefined };

/** Asks by ARP when `link` is given, else by ICMP echo, and calls back once, later. */
export type Probe = (address: Ipv4, link: Link | undefined, done: (result: ProbeResult) => void) => void;
