/** A client's side of RFC 2131, and what a relay adds to it. */
import { addressBytes, addressText, hexBytes, textBytes } from './addresses.ts';
import { nameBytes, readName } from './dns.ts';
import type { Reply, Sender } from './message.ts';

const types = { bootp: undefined, discover: 1, request: 3, decline: 4, release: 7 };
const replyKinds = { 2: 'offer', 5: 'ack', 6: 'nak' } as const;
/** RFC 4702 §2.1. Each has the E flag. */
const fqdnFlags = { 'server-updates': 5, 'client-updates': 4, 'no-updates': 12 };
const COOKIE_AT = 236;

export interface Message4 {
  type: keyof typeof types;
  ciaddr?: string | undefined;
  requested?: string | undefined;
  serverId?: number[] | undefined;
  wantsRapidCommit?: boolean;
  isUnicast?: boolean;
}

const option = (code: number, bytes: number[] | undefined) => (bytes ? [code, bytes.length, ...bytes] : []);

function nameOption({ name, nameOption }: Sender): number[] {
  if (name === undefined) return [];
  if (nameOption === 'host-name') return option(12, textBytes(name));
  const labels = name.includes('.') ? nameBytes(name) : nameBytes(name).slice(0, -1);
  return option(81, [fqdnFlags[nameOption], 0, 0, ...labels]);
}

export function encode4(sender: Sender, { type, ciaddr, requested, serverId, wantsRapidCommit }: Message4): Buffer {
  const { mac, clientId, userClass, relay } = sender;
  const packet = Buffer.alloc(400);
  packet.set([1, 1, 6, relay ? 1 : 0, 0, 0, 0, 1]);
  if (ciaddr) packet.set(addressBytes(ciaddr), 12);
  if (relay) packet.set(addressBytes(relay.address), 24);
  packet.set(hexBytes(mac!), 28);
  const options = [99, 130, 83, 99].concat(
    option(53, type === 'bootp' ? undefined : [types[type]]),
    option(61, clientId === null ? undefined : hexBytes(clientId)),
    option(50, requested === undefined ? undefined : addressBytes(requested)),
    option(54, serverId),
    option(55, type === 'bootp' ? undefined : [1, 3, 119]),
    option(80, wantsRapidCommit ? [] : undefined),
    option(77, userClass === undefined ? undefined : textBytes(userClass)),
    nameOption(sender),
    option(82, relay && [...option(1, textBytes(relay.circuitId)), ...option(6, textBytes(relay.subscriberId))]),
    255,
  );
  packet.set(options, COOKIE_AT);
  return packet;
}

export function decode4(packet: Buffer, { ciaddr, requested }: Message4): Reply {
  const options = new Map<number, Buffer>();
  for (let at = COOKIE_AT + 4; packet[at] !== 255; at += 2 + packet[at + 1]!)
    options.set(packet[at]!, packet.subarray(at + 2, at + 2 + packet[at + 1]!));
  const address = (code: number) => options.get(code) && addressText(options.get(code)!);
  const kind = replyKinds[(options.get(53)?.[0] ?? 5) as 2 | 5 | 6];
  const seconds = options.get(51)?.readUInt32BE() ?? Number.POSITIVE_INFINITY;
  return {
    kind,
    serverId: [...(options.get(54) ?? [])],
    grants: kind === 'nak' ? [] : [{ address: addressText(packet.subarray(16, 20)), seconds }],
    refused: kind === 'nak' ? [(requested ?? ciaddr)!] : [],
    mask: address(1),
    router: address(3),
    searchDomain: options.get(119) && readName(options.get(119)!, 0)[0],
  };
}
