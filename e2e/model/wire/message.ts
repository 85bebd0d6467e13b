/** What a client says and is told, in the same words for both families. */

/** `host-name` is option 12. The others are option 81 or 39, with the S flag, with no flag, and with the N flag. */
export type NameOption = 'host-name' | 'server-updates' | 'client-updates' | 'no-updates';

export interface Relay {
  /** Its address on the client's link. */
  address: string;
  circuitId: string;
  subscriberId: string;
}

export interface Sender {
  /** Null for a DHCPv6 client whose hardware address the server has no way to learn. */
  mac: string | null;
  /** For DHCPv6, its IAID and DUID in the form of RFC 4361 §6.1. */
  clientId: string | null;
  name: string | undefined;
  nameOption: NameOption;
  userClass: string | undefined;
  relay: Relay | undefined;
}

/** An address, or a prefix with its length after a slash. */
export interface Grant {
  address: string;
  seconds: number;
}

export interface Reply {
  kind: 'offer' | 'ack' | 'nak';
  serverId: number[];
  grants: Grant[];
  /** What the client must stop using. */
  refused: string[];
  mask?: string | undefined;
  router?: string | undefined;
  searchDomain: string | undefined;
}
