/** DHCPv6 messages (RFC 8415 §8 and §9). Options stay bytes until they are asked for. */
import { asBuffer } from '@leasehold/leases';

export const MessageType = {
  SOLICIT: 1,
  ADVERTISE: 2,
  REQUEST: 3,
  CONFIRM: 4,
  RENEW: 5,
  REBIND: 6,
  REPLY: 7,
  RELEASE: 8,
  DECLINE: 9,
  'INFORMATION-REQUEST': 11,
  'RELAY-FORWARD': 12,
  'RELAY-REPLY': 13,
} as const;

export const OptionCode = {
  clientId: 1,
  serverId: 2,
  iaNa: 3,
  iaTa: 4,
  iaAddress: 5,
  optionRequest: 6,
  preference: 7,
  relayMessage: 9,
  status: 13,
  rapidCommit: 14,
  userClass: 15,
  vendorClass: 16,
  interfaceId: 18,
  searchList: 24,
  iaPd: 25,
  iaPrefix: 26,
  refreshTime: 32,
  remoteId: 37,
  clientFqdn: 39,
  ntpServer: 56,
  bootFileUrl: 59,
  architecture: 61,
  linkLayerAddress: 79,
  relaySourcePort: 135,
} as const;

/** RFC 8415 §21.13. */
export const Status = {
  Success: 0,
  NoAddrsAvail: 2,
  NoBinding: 3,
  NotOnLink: 4,
  UseMulticast: 5,
  NoPrefixAvail: 6,
} as const;

/** RFC 3315 allowed this many, and relays that follow it still do. RFC 8415 §7.6 lowers it to 8, for relays to enforce. */
export const MOST_RELAYS = 32;

export type Option = readonly [code: number, value: Uint8Array];

export interface Relay {
  readonly hopCount: number;
  readonly linkAddress: Uint8Array;
  readonly peerAddress: Uint8Array;
  /** Without the message that it carries. */
  readonly options: readonly Option[];
}

export interface Message {
  readonly type: number;
  readonly transactionId: number;
  readonly options: readonly Option[];
  /** The one nearest the server comes first. */
  readonly relays: readonly Relay[];
}

export type Decoded = { ok: true; value: Message } | { ok: false; reason: string };

const HEADER_BYTES = 4;
const RELAY_HEADER_BYTES = 34;

export function findOption(options: readonly Option[], code: number): Uint8Array | undefined {
  return options.find((option) => option[0] === code)?.[1];
}

/** Undefined when one runs past the end. */
export function decodeOptions(bytes: Uint8Array, start = 0): Option[] | undefined {
  const buffer = asBuffer(bytes);
  const options: Option[] = [];
  let at = start;
  while (at + 4 <= buffer.length) {
    const end = at + 4 + buffer.readUInt16BE(at + 2);
    options.push([buffer.readUInt16BE(at), buffer.subarray(at + 4, end)]);
    at = end;
  }
  return at === buffer.length ? options : undefined;
}

/** Leaves room for a header before them, for the caller to fill in. */
export function encodeOptions(options: readonly Option[], headerBytes = 0): Buffer {
  const bytes = Buffer.allocUnsafe(options.reduce((sum, option) => sum + 4 + option[1].length, headerBytes));
  let at = headerBytes;
  for (const [code, value] of options) {
    bytes.writeUInt16BE(code, at);
    bytes.writeUInt16BE(value.length, at + 2);
    bytes.set(value, at + 4);
    at += 4 + value.length;
  }
  return bytes;
}

export function looksLikeSolicit(packet: Uint8Array): boolean {
  if (packet[0] !== MessageType['RELAY-FORWARD']) return packet[0] === MessageType.SOLICIT;
  return (
    findOption(decodeOptions(packet, RELAY_HEADER_BYTES) ?? [], OptionCode.relayMessage)?.[0] === MessageType.SOLICIT
  );
}

function isServers(type: number): boolean {
  return type === MessageType.ADVERTISE || type === MessageType.REPLY;
}

/** Never throws. */
export function decodeMessage(packet: Uint8Array): Decoded {
  const relays: Relay[] = [];
  let isOnWayBack = false;
  for (let bytes = asBuffer(packet); ; ) {
    const [type = 0, hopCount = 0] = bytes;
    const isRelay = type === MessageType['RELAY-FORWARD'] || type === MessageType['RELAY-REPLY'];
    const options = decodeOptions(bytes, isRelay ? RELAY_HEADER_BYTES : HEADER_BYTES);
    if (options === undefined) return { ok: false, reason: 'it is cut short, or an option runs past its end' };
    // RFC 8415 §16.14
    if (isOnWayBack && !isRelay && !isServers(type))
      return { ok: false, reason: "a client's message is inside a Relay-reply" };
    isOnWayBack ||= type === MessageType['RELAY-REPLY'];
    if (!isRelay) return { ok: true, value: { type, transactionId: bytes.readUIntBE(1, 3), options, relays } };

    const inner = findOption(options, OptionCode.relayMessage);
    if (inner === undefined) return { ok: false, reason: 'a relay passed on no message' };
    if (relays.length === MOST_RELAYS) return { ok: false, reason: `it has passed more than ${MOST_RELAYS} relays` };
    const own = options.filter(([code]) => code !== OptionCode.relayMessage);
    relays.push({ hopCount, linkAddress: bytes.subarray(2, 18), peerAddress: bytes.subarray(18, 34), options: own });
    bytes = asBuffer(inner);
  }
}

/** A server's message goes in Relay-reply messages, and a client's in Relay-forward ones. */
export function encodeMessage({ type, transactionId, options, relays }: Message): Buffer {
  let bytes = encodeOptions(options, HEADER_BYTES);
  bytes[0] = type;
  bytes.writeUIntBE(transactionId, 1, 3);
  for (const relay of relays.toReversed()) {
    bytes = encodeOptions([...relay.options, [OptionCode.relayMessage, bytes]], RELAY_HEADER_BYTES);
    bytes[0] = MessageType[isServers(type) ? 'RELAY-REPLY' : 'RELAY-FORWARD'];
    bytes[1] = relay.hopCount;
    bytes.set(relay.linkAddress, 2);
    bytes.set(relay.peerAddress, 18);
  }
  return bytes;
}
