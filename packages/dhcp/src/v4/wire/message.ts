import { type Ipv4, ipv4 } from '@leasehold/net';

export const SERVER_PORT = 67;
export const CLIENT_PORT = 68;
export const NO_ADDRESS = ipv4(0);
export const BROADCAST_FLAG = 0x80_00;
export const ETHERNET = 1;

export const Op = { request: 1, reply: 2 } as const;

/** RFC 2132 §9.6. */
export const MessageType = {
  DISCOVER: 1,
  OFFER: 2,
  REQUEST: 3,
  DECLINE: 4,
  ACK: 5,
  NAK: 6,
  RELEASE: 7,
  INFORM: 8,
} as const;

/** The options that the protocol's own logic reads or writes. Those that an admin sets are in the option table. */
export const OptionCode = {
  pad: 0,
  subnetMask: 1,
  routers: 3,
  domainNameServers: 6,
  hostName: 12,
  domainName: 15,
  vendorOptions: 43,
  requestedAddress: 50,
  leaseTime: 51,
  overload: 52,
  messageType: 53,
  serverId: 54,
  parameterList: 55,
  message: 56,
  maxMessageSize: 57,
  renewalTime: 58,
  rebindingTime: 59,
  vendorClass: 60,
  clientId: 61,
  tftpServerName: 66,
  bootFileName: 67,
  userClass: 77,
  rapidCommit: 80,
  clientFqdn: 81,
  relayInformation: 82,
  architecture: 93,
  ipv6OnlyPreferred: 108,
  autoConfigure: 116,
  subnetSelection: 118,
  domainSearch: 119,
  classlessRoutes: 121,
  enterpriseOptions: 125,
  microsoftRoutes: 249,
  end: 255,
} as const;

/** Where each field starts (RFC 2131 §2, figure 1). */
export const Offset = {
  op: 0,
  htype: 1,
  hlen: 2,
  hops: 3,
  xid: 4,
  secs: 8,
  flags: 10,
  ciaddr: 12,
  yiaddr: 16,
  siaddr: 20,
  giaddr: 24,
  chaddr: 28,
  sname: 44,
  file: 108,
  cookie: 236,
  options: 240,
} as const;

export const MAGIC_COOKIE = 0x63_82_53_63;
/** Relays may drop anything shorter (RFC 1542 §2.1). */
export const MIN_MESSAGE_BYTES = 300;
/** What every client must accept: 576 bytes less the IP and UDP headers (RFC 2131 §2). */
export const DEFAULT_MAX_MESSAGE_BYTES = 548;

/** The bits of option 52 (RFC 2132 §9.3). */
export const Overload = { file: 1, sname: 2 } as const;

/** Each option whole, however it is split on the wire. Earlier ones come first and are the last to be dropped. */
export type Options = ReadonlyMap<number, Uint8Array>;

export interface Message {
  readonly op: number;
  readonly htype: number;
  readonly hops: number;
  readonly xid: number;
  readonly secs: number;
  readonly flags: number;
  readonly ciaddr: Ipv4;
  readonly yiaddr: Ipv4;
  readonly siaddr: Ipv4;
  readonly giaddr: Ipv4;
  /** `hlen` bytes. */
  readonly chaddr: Uint8Array;
  readonly sname: string;
  readonly file: string;
  readonly options: Options;
}

export type Header = Omit<Message, 'options'>;

/** Undefined for BOOTP. */
export function messageType(message: Message): number | undefined {
  return message.options.get(OptionCode.messageType)?.[0];
}

export interface ClientFields extends Partial<Header> {
  readonly chaddr: Uint8Array;
  readonly options?: Iterable<readonly [code: number, value: Uint8Array]>;
}

/** A message from a client on Ethernet, with zero in every field that is not given. With no type, it is BOOTP. */
export function clientMessage(type: number | undefined, { options = [], ...fields }: ClientFields): Message {
  const typeOption = type === undefined ? [] : [[OptionCode.messageType, Uint8Array.of(type)] as const];
  return {
    op: Op.request,
    htype: ETHERNET,
    hops: 0,
    xid: 0,
    secs: 0,
    flags: 0,
    ciaddr: NO_ADDRESS,
    yiaddr: NO_ADDRESS,
    siaddr: NO_ADDRESS,
    giaddr: NO_ADDRESS,
    sname: '',
    file: '',
    ...fields,
    options: new Map([...typeOption, ...options]),
  };
}
