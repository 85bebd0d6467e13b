/** Where a packet came in. */
export interface Link6 {
  /** Undefined for a plain socket, which serves only relays. */
  readonly interfaceName: string | undefined;
  /** The server's own, without the link-local ones. */
  readonly addresses: readonly string[];
}

export interface Arrival6 {
  readonly link: Link6;
  readonly fromAddress: string;
  readonly fromPort: number;
  readonly isMulticast: boolean;
  /** The source MAC of the frame, in lower case with colons. Set only for a client that is on the link itself. */
  readonly senderMac?: string | undefined;
  /** Sends to where the packet came from, at that port. */
  reply(payload: Uint8Array, port: number): void;
}
